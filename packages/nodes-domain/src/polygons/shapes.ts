/** Convex polygons for a loop of curves. Side i runs from corner i to corner i + 1, anticlockwise. */
import {
  cyclic,
  leastBy,
  planeCentroid,
  planeDistance,
  sum,
  times,
  turnAt,
  type Vec2,
} from "@ribbonflow/geometry";

/** What a polygon should imitate: each side's length, and the inner angle at its start. */
export interface Proportions {
  readonly lengths: readonly number[];
  readonly angles: readonly number[];
}

/** A regular polygon serves while lengths and angles are each within 20% of it, as a root mean square. */
const REGULAR_DISTORTION = 0.2 ** 2;
/** Parameters degenerate at a corner that turns by less than this share of a regular polygon's turn. */
const LEAST_TURN = 0.05;

const onCircle = (fractions: readonly number[]): Vec2[] =>
  fractions.map((fraction) => [Math.cos(2 * Math.PI * fraction), Math.sin(2 * Math.PI * fraction)]);

/** The share of the perimeter that lies before each corner. */
const perimeterShares = (lengths: readonly number[]): number[] =>
  lengths.map((_, i) => sum(lengths.slice(0, i)) / sum(lengths));

const proportionsOf = (polygon: readonly Vec2[]): Proportions => ({
  lengths: polygon.map((corner, i) => planeDistance(corner, cyclic(polygon, i + 1))),
  angles: polygon.map(
    (corner, i) => Math.PI - turnAt(cyclic(polygon, i - 1), corner, cyclic(polygon, i + 1)),
  ),
});

/** The mean squared relative errors of a polygon's lengths and angles (transfinite paper, section 4.2). */
function distortions(polygon: readonly Vec2[], wanted: Proportions): [length: number, angle: number] {
  const { lengths, angles } = proportionsOf(polygon);
  const distortion = (inSpace: readonly number[], inPlane: readonly number[]): number => {
    const ratio = sum(inSpace) / sum(inPlane);
    return sum(inSpace.map((value, i) => (value / (inPlane[i] * ratio) - 1) ** 2)) / polygon.length;
  };
  return [distortion(wanted.lengths, lengths), distortion(wanted.angles, angles)];
}

function isConvex(polygon: readonly Vec2[]): boolean {
  const turns = proportionsOf(polygon).angles.map((angle) => Math.PI - angle);
  const least = (LEAST_TURN * 2 * Math.PI) / polygon.length;
  return turns.every((turn) => turn > least && turn < Math.PI - least) && sum(turns) < 3 * Math.PI;
}

/** Centred on the origin, with the farthest corner on the unit circle. */
function fitted(polygon: readonly Vec2[]): Vec2[] {
  const [u0, v0] = planeCentroid(polygon);
  const radius = Math.max(...polygon.map(([u, v]) => Math.hypot(u - u0, v - v0)));
  return polygon.map(([u, v]) => [(u - u0) / radius, (v - v0) / radius]);
}

const regular = ({ lengths }: Proportions): Vec2[] =>
  onCircle(times(lengths.length, (i) => i / lengths.length));

const circular = ({ lengths }: Proportions): Vec2[] => onCircle(perimeterShares(lengths));

/** Walks the lengths with the angles scaled to a polygon's sum, and spreads the closing gap by length. */
function angular(wanted: Proportions): Vec2[] {
  const { lengths, angles } = wanted;
  const angleScale = ((lengths.length - 2) * Math.PI) / sum(angles);
  let [u, v, heading] = [0, 0, 0];
  const open = lengths.map((length, i): Vec2 => {
    const corner = [u, v] as const;
    if (i > 0) heading += Math.PI - angleScale * angles[i];
    [u, v] = [u + length * Math.cos(heading), v + length * Math.sin(heading)];
    return corner;
  });
  const closed = perimeterShares(lengths).map((share, i): Vec2 => [
    open[i][0] - share * u,
    open[i][1] - share * v,
  ]);
  return isConvex(closed) ? fitted(closed) : circular(wanted);
}

function auto(wanted: Proportions): Vec2[] {
  const plain = regular(wanted);
  if (distortions(plain, wanted).every((distortion) => distortion <= REGULAR_DISTORTION)) return plain;
  return leastBy([plain, angular(wanted), circular(wanted)], (polygon) => sum(distortions(polygon, wanted)));
}

export const SHAPES = { auto, regular, angular, circular };
