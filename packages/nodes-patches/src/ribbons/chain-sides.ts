import {
  cyclic,
  distance,
  InputError,
  leastBy,
  lerp,
  placeName,
  rounded,
  type Vec3,
} from "@ribbonflow/geometry";
import { reverseRibbon, type Ribbon } from "@ribbonflow/geometry/ribbons";

/** A ribbon, and what messages call it: its place in the input. */
export interface NamedSide {
  readonly ribbon: Ribbon;
  readonly name: string;
}

export interface Gaps {
  /** Ends nearer than this become one point. */
  readonly welded: number;
  /** Ends nearer than this form a corner. */
  readonly allowed: number;
  warn(message: string): void;
}

const startOf = ({ ribbon }: NamedSide): Vec3 => ribbon.rows[0][0];
const endOf = ({ ribbon }: NamedSide): Vec3 => cyclic(ribbon.rows[0], -1);

/**
 * Joins clamped sides end to start into closed loops; a periodic side is a loop by itself. Each loop begins
 * with its first side in the input, which keeps its direction.
 */
export function chainSides(sides: readonly NamedSide[], gaps: Gaps): Ribbon[][] {
  const unused = [...sides];
  const loops: Ribbon[][] = [];
  while (unused.length > 0) {
    const first = unused.shift()!;
    loops.push(first.ribbon.periodic ? [first.ribbon] : weldCorners(takeLoop(first, unused, gaps), gaps));
  }
  return loops;
}

/** Follows the nearest ends from the first side until it is reached again, and takes them out of `unused`. */
function takeLoop(first: NamedSide, unused: NamedSide[], gaps: Gaps): NamedSide[] {
  const loop = [first];
  for (;;) {
    const last = cyclic(loop, -1);
    const end = endOf(last);
    const open = unused.filter(({ ribbon }) => !ribbon.periodic);
    const ways = [
      ...open.map((side) => ({ side, reversed: false, gap: distance(end, startOf(side)) })),
      ...open.map((side) => ({ side, reversed: true, gap: distance(end, endOf(side)) })),
      { side: first, reversed: false, gap: distance(end, startOf(first)) },
    ];
    const { side, reversed, gap } = leastBy(ways, (way) => way.gap);
    if (gap > gaps.allowed)
      throw new InputError(
        `the boundary is open at ${placeName(end, 4)}: ${last.name} ends there, and the nearest end, ` +
          `of ${side.name}, is ${rounded(gap, 4)} away`,
        "Add the missing side or make the ends meet. To accept the gap, raise ribbons.tolerance.",
      );
    if (side === first) return loop;
    unused.splice(unused.indexOf(side), 1);
    loop.push(reversed ? { ...side, ribbon: reverseRibbon(side.ribbon) } : side);
  }
}

/** A wider gap stays open, since closing it would move the boundary off the given curves. */
function weldCorners(loop: readonly NamedSide[], { welded, warn }: Gaps): Ribbon[] {
  const corners = loop.map((side, i) => {
    const previous = cyclic(loop, i - 1);
    const gap = distance(endOf(previous), startOf(side));
    if (gap <= welded) return lerp(endOf(previous), startOf(side), 0.5);
    warn(`${previous.name} and ${side.name} end ${rounded(gap, 4)} apart; the mesh bridges the gap`);
    return undefined;
  });
  return loop.map((side, i) => {
    const [boundary, ...inner] = side.ribbon.rows;
    const [start, end] = [corners[i] ?? startOf(side), cyclic(corners, i + 1) ?? endOf(side)];
    return { ...side.ribbon, rows: [[start, ...boundary.slice(1, -1), end], ...inner] };
  });
}
