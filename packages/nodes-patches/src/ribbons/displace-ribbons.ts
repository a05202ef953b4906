import type { Displacements } from "@ribbonflow/engine";
import { add, diagonal, distance, lerp, memoize, modulo, ZERO, type Vec3 } from "@ribbonflow/geometry";
import {
  CENTER_KEY,
  controlNet,
  controlRows,
  mirroredMoves,
  movesOn,
  NetGraph,
  reportUnknown,
  ribbonPointKey,
  shiftedNet,
  type Mirrored,
  type Ribbon,
  type Ribbons,
} from "@ribbonflow/geometry/ribbons";
import { COINCIDENT } from "./arrange-ribbons";

/** Checked ribbons with their control points moved. Moves of points that do not exist are reported. */
export function displaceRibbons(
  ribbons: Mirrored<Ribbons>,
  displacements: Displacements,
  warn: (message: string) => void,
): Ribbons {
  if (Object.keys(displacements).length === 0) return ribbons;
  const given = movesOn(graphOf(ribbons), displacements);
  const { moves, parts, unknown } = ribbons.mirror
    ? mirroredMoves(given, controlNet(ribbons), ribbons.mirror, warn)
    : given;
  reportUnknown(unknown, warn);
  const moveOf = (key: string): Vec3 => moves.get(key) ?? ZERO;
  const { loops, center, interior } = ribbons;
  return {
    ...ribbons,
    loops: loops.map((sides, loop) =>
      sides.map((ribbon, side) =>
        movedRibbon(ribbon, (k, j) => moveOf(ribbonPointKey(loop, side, k, j, ribbon.controls))),
      ),
    ),
    ...(center && { center: add(center, moveOf(CENTER_KEY)) }),
    ...(interior && { interior: shiftedNet(interior, parts) }),
  };
}

function movedRibbon(ribbon: Ribbon, moveOf: (row: number, column: number) => Vec3): Ribbon {
  const { rows, crossDegree, controls } = ribbon;
  const degrees = controls?.crossDegrees;
  const step = (k: number, j: number): Vec3 =>
    k === 1 && degrees ? lerp(moveOf(0, j), moveOf(1, j), degrees[j] / crossDegree) : moveOf(k, j);
  return { ...ribbon, rows: rows.map((row, k) => row.map((point, j) => add(point, step(k, j)))) };
}

/** Kept through a drag, with the falloffs that it has solved for. */
const graphOf = memoize(
  (ribbons: Ribbons) =>
    new NetGraph(
      controlNet(ribbons),
      sharedPoints(ribbons),
      new Set(ribbons.interior?.points.map(({ key }) => key)),
    ),
);

/** Pairs of keys that name one point: every corner, and the points near it in which both ribbons agree. */
function sharedPoints({ loops }: Ribbons): [string, string][] {
  const near = COINCIDENT * diagonal(loops.flat().flatMap(({ rows }) => rows[0]));
  const pairs: [string, string][] = [];
  loops.forEach((sides, loop) =>
    sides.forEach((ribbon, side) => {
      if (ribbon.periodic) return;
      const before = modulo(side - 1, sides.length);
      const otherRows = controlRows(sides[before]);
      const last = otherRows[0].length - 1;
      controlRows(ribbon).forEach((row, k) =>
        otherRows.forEach((otherRow, j) => {
          const [point, other] = [row[j], otherRow[last - k]];
          if (point && other && (j + k === 0 || distance(point, other) <= near))
            pairs.push([
              ribbonPointKey(loop, side, k, j, ribbon.controls),
              ribbonPointKey(loop, before, j, last - k, sides[before].controls),
            ]);
        }),
      );
    }),
  );
  return pairs;
}
