import { times } from "@ribbonflow/geometry";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import { withKernel } from "../../../packages/nodes-cad/src/kernel/kernel";
import { subshapes } from "../../../packages/nodes-cad/src/kernel/shapes";
import { FILLING_SETTINGS, supportFaces, surfaceOfFace, type Accuracy, type Filling } from "./filling";

/** The default. */
const PLATE_DEGREE = 3;

/** A G1 filling of checked ribbons by the WebAssembly build from npm. */
export const npmFilling = (ribbons: Ribbons, accuracy: Accuracy = "default", runs = 1): Promise<Filling> =>
  withKernel((oc) => {
    const { pointsPerCurve, iterations, maxDegree, maxSegments } = FILLING_SETTINGS[accuracy];
    const results = times(runs, () => {
      const faces = subshapes(oc, oc.BRepToolsWrapper.Read(supportFaces(ribbons)), "FACE");
      const start = performance.now();
      const filling = new oc.BRepOffsetAPI_MakeFilling(PLATE_DEGREE, pointsPerCurve, iterations);
      filling.SetApproxParam(maxDegree, maxSegments);
      for (const face of faces)
        filling.Add(oc.TopoDS.Edge(subshapes(oc, face, "EDGE")[0]), oc.TopoDS.Face(face), "GeomAbs_G1", true);
      filling.Build();
      return { milliseconds: performance.now() - start, face: filling.Shape() };
    });
    return {
      milliseconds: results.map(({ milliseconds }) => milliseconds),
      surface: surfaceOfFace(oc.BRepToolsWrapper.Write(results[0].face)),
    };
  });
