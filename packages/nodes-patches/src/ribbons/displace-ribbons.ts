import type { Displacements } from "@ribbonflow/engine";
import { cyclic } from "@ribbonflow/geometry/arrays";
import { NetGraph } from "@ribbonflow/geometry/net-graph";
import { movesOn } from "@ribbonflow/geometry/net-moves";
import { controlNet, ribbonPointKey, type Ribbons } from "@ribbonflow/geometry/ribbon";
import { add, diagonal, distance, type Vec3 } from "@ribbonflow/geometry/vectors";
import { COINCIDENT } from "./arrange-ribbons";

const LISTED_KEYS = 8;

/** Checked ribbons with their control points moved. Moves of points that do not exist are reported. */
export function displaceRibbons(
  ribbons: Ribbons,
  displacements: Displacements,
  warn: (message: string) => void,
): Ribbons {
  if (Object.keys(displacements).length === 0) return ribbons;
  const { moves, unknown } = movesOn(graphOf(ribbons), displacements);
  if (unknown.length > 0)
    warn(
      `${unknown.length === 1 ? "1 edit names" : `${unknown.length} edits name`} no control point of this patch: ` +
        `${unknown.slice(0, LISTED_KEYS).join(", ")}${unknown.length > LISTED_KEYS ? ", …" : ""}. ` +
        "Such edits are kept, and apply again when their points return.",
    );
  const moved = (key: string, point: Vec3): Vec3 => (moves.has(key) ? add(point, moves.get(key)!) : point);
  const { loops, interior } = ribbons;
  return {
    ...ribbons,
    loops: loops.map((sides, loop) =>
      sides.map((ribbon, side) => ({
        ...ribbon,
        rows: ribbon.rows.map((row, k) =>
          row.map((point, j) => moved(ribbonPointKey(loop, side, k, j), point)),
        ),
      })),
    ),
    ...(interior && {
      interior: {
        ...interior,
        points: interior.points.map((point) => ({ ...point, position: moved(point.key, point.position) })),
      },
    }),
  };
}

const graphs = new WeakMap<Ribbons, NetGraph>();

/** Kept through a drag, with the falloffs that it has solved for. */
function graphOf(ribbons: Ribbons): NetGraph {
  if (!graphs.has(ribbons)) {
    const interior = new Set(ribbons.interior?.points.map(({ key }) => key));
    graphs.set(ribbons, new NetGraph(controlNet(ribbons), sharedPoints(ribbons), interior));
  }
  return graphs.get(ribbons)!;
}

/** Pairs of keys that name one point: every corner, and the points near it in which both ribbons agree. */
function sharedPoints({ loops }: Ribbons): [string, string][] {
  const near = COINCIDENT * diagonal(loops.flat().flatMap(({ rows }) => rows[0]));
  const pairs: [string, string][] = [];
  loops.forEach((sides, loop) =>
    sides.forEach(({ rows, periodic }, side) => {
      if (periodic) return;
      const before = (side + sides.length - 1) % sides.length;
      const last = cyclic(sides, before).rows[0].length - 1;
      rows.forEach((row, k) =>
        sides[before].rows.forEach((otherRow, j) => {
          const [point, other] = [row[j], otherRow[last - k]];
          if (point && other && (j + k === 0 || distance(point, other) <= near))
            pairs.push([ribbonPointKey(loop, side, k, j), ribbonPointKey(loop, before, j, last - k)]);
        }),
      );
    }),
  );
  return pairs;
}
