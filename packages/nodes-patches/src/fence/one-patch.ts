import type { Curves } from "@ribbonflow/geometry/splines";
import { InputError } from "@ribbonflow/geometry";
import { chainsOf, closesOnceAtMost, DEFAULT_GAP, isOneLoop } from "@ribbonflow/geometry/networks";
import { perimeterFirst } from "./nesting";
import { withoutOvershoots } from "./overshoots";
import { sidesOfCurves } from "./sides-of-curves";

const quiet = (): void => {};

/** Whether the curves bound one patch, once any stubs are cut off: one loop, and perhaps holes in it. */
export function isOnePatch(input: Curves): boolean {
  if (input.faces) return isOneLoop(input);
  const chains = chainsOf(input.curves);
  if (closesOnceAtMost(chains)) return true;
  const trimmed = withoutOvershoots(input.curves, DEFAULT_GAP, quiet);
  const isCut = trimmed.some((curve, i) => curve !== input.curves[i]);
  const branches = (isCut ? chainsOf(trimmed) : chains) === undefined;
  if (branches) return false;
  try {
    perimeterFirst(
      sidesOfCurves(input.curves, { tolerance: DEFAULT_GAP, cornerAngle: 0.1, warn: quiet }),
      false,
      quiet,
    );
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
