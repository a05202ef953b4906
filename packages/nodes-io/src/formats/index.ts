import { definePlugin } from "@ribbonflow/registry";
import { cgbReader } from "./cgb";
import { curvesJsonReader } from "./curves-json";
import { gbpReader } from "./gbp";
import { gbsReader } from "./gbs";
import { lopReader } from "./lop";
import { mgbsReader } from "./mgbs";
import { mlpReader } from "./mlp";
import { ngbsReader } from "./ngbs";
import { objWriter } from "./obj-writer";
import { ribbonsJsonReader } from "./ribbons-json";

export const formats = definePlugin({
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
  ],
  writers: [objWriter],
});
