import { fenceStage, patchStages, RIBBONS_STAGE } from "./patch-stages";
import type { Pipeline } from "./pipeline";
import type { Order } from "./recipe";

type PatchOrder = Pick<Order<never>, "scheme" | "vertices">;

export function patchFromRibbons(pipeline: Pipeline, { scheme, vertices }: PatchOrder): void {
  for (const stage of [RIBBONS_STAGE, ...patchStages(scheme, vertices)]) pipeline.put(stage);
}

/** For curves that form one loop. */
export function patchFromCurves(pipeline: Pipeline, { scheme, vertices }: PatchOrder): void {
  for (const stage of [fenceStage(scheme), RIBBONS_STAGE, ...patchStages(scheme, vertices, true)])
    pipeline.put(stage);
}
