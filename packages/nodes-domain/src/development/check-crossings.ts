import {
  cross,
  crossings,
  cyclic,
  distance,
  dot,
  InputError,
  largest,
  leastBy,
  lerp,
  norm,
  placeName,
  subtract,
  sum,
  unit,
  type PolygonPlace,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { crossedTip } from "@ribbonflow/geometry/domains";
import { cornersOf, sideName, sideOfSample, type LoopSamples } from "@ribbonflow/geometry/ribbons";

/** Stretches of the boundary that pass nearer than this fraction of its length meet. */
const CONTACT = 1e-5;

/** Throws if the boundary crosses or touches itself in space: no domain could then be filled without a fold. */
export function checkCrossings(loops: readonly LoopSamples[]): void {
  const { points, lengths } = loops[0];
  const [u, v] = widestView(points);
  const views = loops.map((loop) =>
    loop.points.map((point): Vec2 => [
      dot(subtract(point, points[0]), u),
      dot(subtract(point, points[0]), v),
    ]),
  );
  const pointAt = ({ loop, index, t }: PolygonPlace): Vec3 =>
    lerp(loops[loop].points[index], cyclic(loops[loop].points, index + 1), t);
  const nameOf = ({ loop, index }: PolygonPlace): string =>
    sideName(loop, sideOfSample(loops[loop], index), loops.length);
  const contact = CONTACT * sum(lengths);
  const met = crossings(views).find(
    ([a, b]) =>
      distance(pointAt(a), pointAt(b)) < contact &&
      !nearCorner(a, b) &&
      !crossedTip(views[a.loop], cornersOf(loops[a.loop]), [a, b]),
  );
  if (!met) return;
  const [first, second] = met.map(nameOf).sort();
  const place = placeName(pointAt(met[0]), 4);
  throw new InputError(
    `${first} crosses or touches ${first === second ? "itself" : second} near ${place}`,
    "Move them apart, or split the patch in two there.",
  );

  /** The chords of two sides that leave a cusp together may cross where the sides do not. */
  function nearCorner(a: PolygonPlace, b: PolygonPlace): boolean {
    const count = loops[a.loop].points.length;
    const steps = (from: number, to: number): number =>
      Math.min(Math.abs(from - to), count - Math.abs(from - to));
    return (
      a.loop === b.loop &&
      loops[a.loop].sides.some(({ first }) => largest([steps(a.index, first), steps(b.index, first)]) <= 3)
    );
  }
}

/** Two perpendicular directions in which the points spread widely. */
function widestView(points: readonly Vec3[]): [Vec3, Vec3] {
  const spokes = points.map((point) => subtract(point, points[0]));
  const u = unit(leastBy(spokes, (spoke) => -norm(spoke)));
  const widest = leastBy(spokes, (spoke) => -norm(cross(spoke, u)));
  return [u, unit(cross(cross(u, widest), u))];
}
