import { token } from "@ribbonflow/engine";
import type { Fence, Ribbon } from "@ribbonflow/geometry/ribbons";
import type { Curve, Curves } from "@ribbonflow/geometry/splines";

type Loops = readonly (readonly Curve[])[];

/** A loop that lies within the outline of another. */
export interface Guest {
  readonly host: number;
  readonly isHole: boolean;
  /** It lies well off its host's patch, so the other reading is sensible too. */
  readonly isDoubtful: boolean;
}

/** What the stages of one patch know of bare loops, for models that have such loops among their faces. */
export interface LoopFencer {
  /** Whether the curves bound one patch, once any stubs are cut off: one loop, and perhaps holes in it. */
  isOnePatch(curves: Curves): boolean;
  /** Those of the `candidates` that lie within another loop. Unless `isAnyNear`, a hole lies near its host's patch. */
  guests(loops: Loops, candidates: readonly number[], isAnyNear: boolean): Map<number, Guest>;
  /** Ribbons in the fairest planes, or for the first loop in the `given` ones. A loop may come back turned round. */
  ribbons(loops: Loops, given?: readonly Fence[]): { sides: readonly Ribbon[]; isTurned: boolean }[];
}

export const LOOP_FENCER = token<LoopFencer>("loop-fencer");
