import type { CadFile } from "@ribbonflow/registry";
import { withKernel } from "../../../packages/nodes-cad/src/kernel/kernel";
import { freeEdges, openLoops } from "../../../packages/nodes-cad/src/kernel/open-loops";
import { sew, wholeAndLoose } from "../../../packages/nodes-cad/src/kernel/sew";
import { assemble, measureOf, sizeOf } from "../../../packages/nodes-cad/src/kernel/shapes";
import { shapeFromStep } from "../../../packages/nodes-cad/src/kernel/step-transfer";

/** Of the diagonal. It is generous, since the filling strays from its edges. */
const SEWING = 1e-3;

/** The volume once OpenCascade's filling has closed each loop, with G0 and its defaults; NaN if that fails. */
export const filledVolume = (file: CadFile): Promise<number> =>
  withKernel((oc) => {
    const shape = shapeFromStep(oc, file);
    const lids = openLoops(oc, shape).map((loop) => {
      const filling = new oc.BRepOffsetAPI_MakeFilling();
      for (const { edge } of loop) filling.Add(edge, "GeomAbs_C0", true);
      filling.Build();
      return filling.Shape();
    });
    const { whole, loose } = wholeAndLoose(oc, shape);
    const closed = assemble(oc, "Compound", [
      ...whole,
      ...sew(oc, [...loose, ...lids], SEWING * sizeOf(oc, shape)),
    ]);
    return freeEdges(oc, closed).length > 0 ? NaN : measureOf(oc, closed, "Volume") * file.unit ** 3;
  }).catch(() => NaN);
