// A symmetric surface is smooth across its mirror just where its tangent planes there are square to the mirror.
import {
  add,
  addScaled,
  angleBetween,
  cross,
  diagonal,
  distance,
  dot,
  norm,
  reject,
  scale,
  subtract,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { nearestParameter, type Link } from "@ribbonflow/geometry/networks";
import { atHeight, heightOver, type Mirror } from "@ribbonflow/geometry/ribbons";
import { curveDerivatives, elevateCurve, type Curve } from "@ribbonflow/geometry/splines";

/** An outline that meets the plane further than this from square is meant to have a corner there. */
const STEEPEST_KINK = Math.PI / 9;
/** Of the diagonal, and in radians. */
const [TOUCHING, ROUNDING] = [1e-3, 1e-9];

/** The direction at a point of the curves that lie in the plane: the mean, where two meet there. Zero off them. */
function seamDirection(seams: readonly Curve[], point: Vec3, near: number): Vec3 {
  const tangents = seams.flatMap((seam) => {
    const [foot, velocity] = curveDerivatives(seam, nearestParameter(seam, point), 1);
    if (distance(foot, point) > near) return [];
    const [isStart, isEnd] = [seam.points[0], seam.points.at(-1)!].map((end) => distance(end, point) <= near);
    return { tangent: unit(velocity), away: isStart === isEnd ? 0 : isStart ? 1 : -1 };
  });
  const [first, second] = tangents;
  if (!second) return first?.tangent ?? ZERO;
  const sign = -first.away * second.away || Math.sign(dot(first.tangent, second.tangent));
  return unit(addScaled(first.tangent, second.tangent, sign));
}

/** Turns each tangent that ends on the plane into the tangent plane there. Curves run over [0, 1], and are clamped. */
export function smoothAcross(curves: readonly Curve[], mirror: Mirror): readonly Curve[] {
  if (!mirror.isSmooth) return curves;
  const size = diagonal(curves.flatMap(({ points }) => points));
  const isOnPlane = (point: Vec3): boolean => Math.abs(heightOver(mirror, point)) <= ROUNDING * size;
  const seams = curves.filter(({ points }) => points.every(isOnPlane));
  const normal = atHeight({ ...mirror, offset: 0 }, ZERO, 1);

  function turned(curve: Curve, end: 0 | -1): Curve {
    const next = end === 0 ? 1 : -2;
    const tip = curve.points.at(end)!;
    const leaving = subtract(curve.points.at(next)!, tip);
    if (!isOnPlane(tip) || isOnPlane(add(tip, leaving))) return curve;
    const along = seamDirection(seams, tip, TOUCHING * size);
    const isOnSeam = norm(along) > 0;
    const wanted = isOnSeam
      ? reject(leaving, unit(cross(normal, along)))
      : scale(normal, dot(leaving, normal));
    const kink = angleBetween(leaving, wanted);
    if (kink < ROUNDING || (!isOnSeam && kink > STEEPEST_KINK)) return curve;
    // A cubic has a handle for each end, so the other one stays as it is.
    const { points, ...rest } = curve.degree < 3 ? { ...curve, ...elevateCurve(curve, 3) } : curve;
    const share = distance(points.at(next)!, tip) / norm(leaving);
    return { ...rest, points: points.with(next, addScaled(tip, wanted, share)) };
  }
  return curves.map((curve) => turned(turned(curve, 0), -1));
}

/** The same for a network whose points have been moved. Links that need no turn stay the very same. */
export function smoothLinks(links: readonly Link[], mirror?: Mirror): readonly Link[] {
  if (!mirror) return links;
  const curves = smoothAcross(
    links.map(({ curve }) => curve),
    mirror,
  );
  return links.map((link, i) => (curves[i] === link.curve ? link : { ...link, curve: curves[i] }));
}
