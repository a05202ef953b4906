import { definePlugin, type Plugin } from "@ribbonflow/registry";
import { cgbReader } from "./cgb";
import { curvesJsonReader } from "./curves-json";
import { gbpReader } from "./gbp";
import { gbsReader } from "./gbs";
import { glbWriter } from "./glb";
import { lopReader } from "./lop";
import { mgbsReader } from "./mgbs";
import { mgbsWriter } from "./mgbs-writer";
import { mlpReader } from "./mlp";
import { ngbsReader } from "./ngbs";
import { objCageReader, objCurvesReader } from "./obj";
import { objWriter } from "./obj-writer";
import { offWriter } from "./off";
import { plyWriter } from "./ply";
import { pointListReader } from "./point-list";
import { doubting, objMeshReader } from "./reading/meshes/obj";
import { offReader } from "./reading/meshes/off";
import { plyReader } from "./reading/meshes/ply";
import { stlReader } from "./reading/meshes/stl";
import { rhinoReader } from "./rhino";
import { ribbonsJsonReader, ribbonsJsonWriter } from "./ribbons-json";
import { stlWriter } from "./stl";

const formats = definePlugin({
  id: "ribbonflow.formats",
  api: 1,
  readers: [
    ribbonsJsonReader,
    gbsReader,
    cgbReader,
    mgbsReader,
    ngbsReader,
    mlpReader,
    gbpReader,
    curvesJsonReader,
    lopReader,
    objCurvesReader,
    doubting(objCageReader),
    objMeshReader,
    stlReader,
    plyReader,
    offReader,
    pointListReader,
    rhinoReader,
  ],
  writers: [glbWriter, objWriter, stlWriter, plyWriter, offWriter, ribbonsJsonWriter, mgbsWriter],
});

export const plugins: readonly Plugin[] = [formats];
