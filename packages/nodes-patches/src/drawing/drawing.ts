// What was drawn by hand is kept as steps, and not as their result, so it follows a change of the curves before it.
import type { Displacements } from "@ribbonflow/engine";
import { add, cyclic, diagonal, distance, groupBy, InputError, ZERO, type Vec3 } from "@ribbonflow/geometry";
import { firstAtEachPlace } from "@ribbonflow/geometry/meshes";
import { netMoves, reportUnknown, type ControlNet } from "@ribbonflow/geometry/ribbons";
import {
  curveThrough,
  halvesOf,
  ownPoints,
  ringThrough,
  roundedOff,
  straight,
  withOwnPoints,
  withoutCorner,
  withoutPoint,
  withPointAt,
  type Drawn,
} from "./drawn-curves";

export interface Drawing {
  readonly curves: readonly Drawn[];
  readonly points: readonly Vec3[];
}

export type Step =
  | { readonly do: "loop" | "line" | "pin"; readonly points: readonly Vec3[]; readonly smooth?: boolean }
  | { readonly do: "insert" | "split"; readonly curve: number; readonly at: number }
  | { readonly do: "delete"; readonly keys: readonly string[] }
  | { readonly do: "move"; readonly moves: Displacements };

type Warn = (message: string) => void;

/** As a fraction of the diagonal: ends this near each other make a corner. */
const SAME_CORNER = 1e-6;

/** The key of a control point is `CURVE/POINT`, and that of a loose one `pin/POINT`. */
export const netOf = ({ curves, points }: Drawing): ControlNet => ({
  points: [
    ...curves.flatMap((curve, c) =>
      ownPoints(curve).map((position, i) => ({ key: `${c}/${i}`, position, layer: 0 })),
    ),
    ...points.map((position, i) => ({ key: `pin/${i}`, position, layer: 0 })),
  ],
  edges: curves.flatMap((curve, c) => {
    const keys = ownPoints(curve).map((_, i) => `${c}/${i}`);
    return keys.map((key, i) => [cyclic(keys, i - 1), key] as const).slice(curve.isRing ? 0 : 1);
  }),
});

function sharedEnds({ curves }: Drawing): [string, string][] {
  const ends = curves.flatMap(({ points, isRing }, c) =>
    isRing ? [] : [0, points.length - 1].map((i) => ({ key: `${c}/${i}`, position: points[i] })),
  );
  const firsts = firstAtEachPlace(Float64Array.from(ends.flatMap(({ position }) => position)), SAME_CORNER);
  return ends.flatMap(({ key }, end) => (firsts[end] === end ? [] : [[ends[firsts[end]].key, key]]));
}

export function moved(drawing: Drawing, displacements: Displacements, warn: Warn): Drawing {
  if (Object.keys(displacements).length === 0) return drawing;
  const { moves, unknown } = netMoves(netOf(drawing), displacements, sharedEnds(drawing));
  reportUnknown(unknown, warn);
  const shifted = (points: readonly Vec3[], owner: string | number): Vec3[] =>
    points.map((point, i) => add(point, moves.get(`${owner}/${i}`) ?? ZERO));
  return {
    curves: drawing.curves.map((curve, c) => withOwnPoints(curve, shifted(ownPoints(curve), c))),
    points: shifted(drawing.points, "pin"),
  };
}

/** The curves that end at a corner become one. Where there are not two, each just loses its end. */
function withoutEnd(curves: readonly Drawn[], isThere: (point: Vec3) => boolean): Drawn[] {
  const arriving = curves.flatMap(({ points, isRing }, curve) =>
    isRing
      ? []
      : [points, points.toReversed()].filter((run) => isThere(run.at(-1)!)).map((run) => ({ curve, run })),
  );
  const [first, second] = arriving;
  return curves.flatMap((curve, c) => {
    if (!arriving.some((end) => end.curve === c)) return curve;
    if (arriving.length !== 2) return withoutPoint(curve, curve.points.findIndex(isThere)) ?? [];
    if (first.curve === second.curve) return roundedOff(curve) ?? [];
    return c === first.curve ? withoutCorner(first.run, second.run) : [];
  });
}

function without(drawing: Drawing, keys: readonly string[], warn: Warn): Drawing {
  const net = netOf(drawing).points;
  const places = new Map(net.map(({ key, position }) => [key, position]));
  reportUnknown(
    keys.filter((key) => !places.has(key)),
    warn,
  );
  const doomed = groupBy(
    keys.filter((key) => places.has(key)),
    (key) => key.split("/")[0],
  );
  const corners: Vec3[] = [];
  const thinned = drawing.curves.flatMap((curve, c) => {
    const own = ownPoints(curve);
    const indices = [...own.keys()].filter((i) => doomed.get(`${c}`)?.includes(`${c}/${i}`)).reverse();
    if (indices.length === own.length) return [];
    const isEnd = (i: number): boolean => !curve.isRing && (i === 0 || i === own.length - 1);
    corners.push(...indices.filter(isEnd).map((i) => own[i]));
    const inner = indices.filter((i) => !isEnd(i));
    return inner.reduce<Drawn | undefined>((rest, i) => rest && withoutPoint(rest, i), curve) ?? [];
  });
  const near = SAME_CORNER * diagonal([...places.values()]);
  return {
    curves: corners.reduce(
      (rest, corner) => withoutEnd(rest, (point) => distance(point, corner) <= near),
      thinned,
    ),
    points: drawing.points.filter((_, i) => !keys.includes(`pin/${i}`)),
  };
}

function curvesThrough(points: readonly Vec3[], isClosed: boolean, isSmooth: boolean): Drawn[] {
  const sides = points
    .map((point, i) => straight(point, cyclic(points, i + 1)))
    .slice(0, isClosed ? undefined : -1);
  const empty = sides.findIndex(({ points: [from, , , to] }) => distance(from, to) === 0);
  if (empty >= 0)
    throw new InputError(
      `points ${empty + 1} and ${((empty + 1) % points.length) + 1} of a drawn curve are the same`,
      "Leave one of them out.",
    );
  return isSmooth ? [(isClosed ? ringThrough : curveThrough)(points)] : sides;
}

export function afterStep(drawing: Drawing, step: Step, warn: Warn): Drawing {
  const { curves, points } = drawing;
  switch (step.do) {
    case "pin":
      return { curves, points: [...points, ...step.points] };
    case "loop":
    case "line":
      return {
        points,
        curves: [...curves, ...curvesThrough(step.points, step.do === "loop", Boolean(step.smooth))],
      };
    case "move":
      return moved(drawing, step.moves, warn);
    case "delete":
      return without(drawing, step.keys, warn);
  }
  const curve = curves.at(step.curve);
  if (!curve) warn(`a step of the drawing is left out, since there is no curve ${step.curve + 1} now`);
  const pieces = !curve ? [] : step.do === "split" ? halvesOf(curve, step.at) : [withPointAt(curve, step.at)];
  return { points, curves: curves.toSpliced(step.curve, 1, ...pieces) };
}
