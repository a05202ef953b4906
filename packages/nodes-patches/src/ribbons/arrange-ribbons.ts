import { InputError } from "@ribbonflow/geometry";
import { boundaryDiagonal, sideName, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { chainSides, type NamedSide } from "./chain-sides";
import { checkShape, checkStructure } from "./check-ribbon";
import { orientLoops } from "./orient-loops";
import { quarters, standardRibbon } from "./split-ribbon";

/** Ends this near, as a fraction of the diagonal, are one point. Welding moves each by half as much. */
export const COINCIDENT = 1e-6;

const namedLoops = ({ loops }: Ribbons): NamedSide[][] =>
  loops.map((sides, loop) =>
    sides.map((ribbon, side) => ({ ribbon, name: sideName(loop, side, loops.length) })),
  );

/** Throws unless every side is a ribbon that does not collapse. Returns the diagonal of the boundary. */
export function checkRibbons(ribbons: Ribbons): number {
  const sides = namedLoops(ribbons).flat();
  if (sides.length === 0)
    throw new InputError("the input has no sides", "Give at least one closed loop of ribbons.");
  for (const { ribbon, name } of sides) checkStructure(ribbon, name);
  const size = boundaryDiagonal(ribbons);
  for (const { ribbon, name } of sides) checkShape(ribbon, name, size);
  return size;
}

/**
 * Checks ribbons given in any order and direction, and brings them into the form that `Ribbons` describes.
 * Those that have that form already keep their order and direction.
 */
export function arrangeRibbons(loose: Ribbons, tolerance: number, warn: (message: string) => void): Ribbons {
  const size = checkRibbons(loose);
  const gaps = { welded: COINCIDENT * size, allowed: Math.max(tolerance, COINCIDENT) * size, warn };
  const chained = namedLoops(loose).flatMap((sides) =>
    chainSides(
      sides.map((side) => ({ ...side, ribbon: standardRibbon(side.ribbon) })),
      gaps,
    ),
  );
  // A lone side is its own neighbour, or has none: either way nothing would make its h rise.
  const loops = orientLoops(chained).map((loop) =>
    loop.length === 1 && (!loop[0].periodic || chained.length === 1) ? quarters(loop[0]) : loop,
  );
  const shaped = (all: Ribbons["loops"]): number =>
    all.flat().filter(({ ribbonPoints }) => ribbonPoints).length;
  if (shaped(loops) < shaped(loose.loops))
    warn("a side was split or clamped, so the ribbon control points stored for it are not used");
  return { ...loose, loops };
}
