import type { Patch, SparseSolver } from "@ribbonflow/registry";
import { frameOf } from "./frame";
import { grownNet, type NetLimits } from "./grow-net";
import { guideTargets } from "./guide-targets";
import { interiorTargets } from "./interior-targets";
import { shrunkNet } from "./shrink-net";
import type { Steps } from "./steps";
import { BoundaryTargets, type SideAngles, type Tolerances } from "./targets";
import { trials } from "./trials";
import { trimmedPatch } from "./trims";

export interface FitSettings extends Tolerances, NetLimits {
  readonly search: "lean" | "halving";
  /** The angle that is allowed along the creases of a model, if that is more. */
  readonly creaseAngle?: number;
}

/**
 * The patch with a trimmed spline, whose net grows until it meets the tolerances and then sheds the knots that
 * it can spare. `continuity[loop][side]` is the order to which that side is held.
 */
export function* fitPatch(
  patch: Patch,
  continuity: readonly (readonly number[])[],
  settings: FitSettings,
  solver: SparseSolver,
  sideAngles?: SideAngles,
): Steps<Patch> {
  const frame = frameOf(patch);
  const targets = new BoundaryTargets(patch, frame, settings, continuity, sideAngles);
  const interior = interiorTargets(patch, frame).concat(guideTargets(patch, frame));
  const isLean = settings.search === "lean";
  const tryNet = trials({ targets, interior, tolerances: settings, isLean, solver });
  const grown = yield* grownNet(tryNet, frame.extent, settings, isLean);
  const { surface } = isLean && grown.excess <= 1 ? yield* shrunkNet(tryNet, grown) : grown;
  return trimmedPatch(patch, frame, surface, targets, settings.gap);
}
