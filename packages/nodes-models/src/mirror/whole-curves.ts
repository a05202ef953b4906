import { diagonal, distance, InputError, times, type Vec3 } from "@ribbonflow/geometry";
import { nearestParameter, polylineOf } from "@ribbonflow/geometry/networks";
import { atHeight, heightOver, imageIn, type Mirror } from "@ribbonflow/geometry/ribbons";
import { curvePoint, normalizeCurve, subcurve, type Curve, type Curves } from "@ribbonflow/geometry/splines";
import { keptHeight, planeName, snapper, type Request } from "./halves";
import { smoothAcross } from "./smooth-across";

const PROBES = 7;
const BISECTIONS = 52;

const moved = (curve: Curve, move: (point: Vec3) => Vec3): Curve => ({
  ...curve,
  points: curve.points.map(move),
});

/** Whether a curve's image lies on the curves, however they are split. */
function imageFinder(curves: readonly Curve[], mirror: Mirror, near: number): (curve: Curve) => boolean {
  const isOn = (curve: Curve, point: Vec3): boolean =>
    point.every(
      (value, k) =>
        curve.points.some((p) => p[k] <= value + near) && curve.points.some((p) => p[k] >= value - near),
    ) && distance(curvePoint(curve, nearestParameter(curve, point)), point) <= near;
  return (curve) =>
    times(PROBES, (i) => imageIn(mirror, curvePoint(curve, (i + 0.5) / PROBES))).every((image) =>
      curves.some((other) => isOn(other, image)),
    );
}

/** The pieces of a curve over [0, 1] that lie at no negative height. */
function piecesAbove(curve: Curve, mirror: Mirror, height: (point: Vec3) => number, near: number): Curve[] {
  const { parameters, points } = polylineOf(curve);
  if (points.every((point) => height(point) >= -near)) return [curve];
  const isAbove = (t: number): boolean => height(curvePoint(curve, t)) > 0;
  const cuts = parameters.slice(1).flatMap((high, i) => {
    let low = parameters[i];
    if (isAbove(low) === isAbove(high)) return [];
    for (let step = 0; step < BISECTIONS; step++)
      if (isAbove((low + high) / 2) === isAbove(low)) low = (low + high) / 2;
      else high = (low + high) / 2;
    return curve.knots.find((knot) => Math.abs(knot - low) < 1e-6) ?? low;
  });
  const ends = [...new Set([0, ...cuts, 1])];
  const snap = (point: Vec3): Vec3 => (Math.abs(height(point)) <= near ? atHeight(mirror, point, 0) : point);
  return ends
    .slice(1)
    .flatMap((to, i) =>
      height(curvePoint(curve, (ends[i] + to) / 2)) > near
        ? moved({ ...curve, ...normalizeCurve(subcurve(curve, [ends[i], to])) }, snap)
        : [],
    );
}

/** The curves themselves if they are symmetric. Otherwise those of one side, and after them their images. */
export function wholeCurves(given: Curves, request: Request): Curves {
  const { mirror } = request;
  const all = given.curves.flatMap(({ points }) => points);
  const [snap, near] = [snapper(request, all), request.tolerance * diagonal(all)];
  const curves = given.curves.map((curve) => moved({ ...curve, ...normalizeCurve(subcurve(curve)) }, snap));
  const hasImage = imageFinder(curves, mirror, near);
  const single = curves.filter((curve) => !hasImage(curve));
  const loose = given.isTraced ? [] : (given.points ?? []).map(snap);
  const images = loose
    .map((point) => imageIn(mirror, point))
    .filter((image) => !loose.some((point) => distance(point, image) <= near));
  const whole = { ...given, ...(images.length > 0 && { points: [...loose, ...images] }) };
  if (single.length === 0) return { ...whole, curves: smoothAcross(curves, mirror) };

  const height = keptHeight(
    request,
    single.flatMap((curve) => polylineOf(curve).points.map(snap)),
  );
  const pieces = curves.map((curve) => piecesAbove(curve, mirror, height, near));
  const half = pieces.flat();
  const result = [...half];
  const twin = half.map((curve, i) =>
    curve.points.every((point) => heightOver(mirror, point) === 0)
      ? i
      : result.push(moved(curve, (point) => imageIn(mirror, point))) - 1,
  );
  if (result.length === half.length)
    throw new InputError(
      `no curve lies on the ${request.keep} side of ${planeName(mirror)}`,
      "Set mirror.keep=auto, or move the plane.",
    );
  const { faces, ...rest } = whole;
  // Once a curve is cut or replaced, the faces that were listed are no longer there, and are found afresh.
  const isIntact = pieces.every(([piece], i) => piece === curves[i]);
  const sided = isIntact && faces?.filter((face) => face.some((i) => twin[i] !== i));
  return {
    ...rest,
    curves: smoothAcross(result, mirror),
    ...(sided && { faces: [...sided, ...sided.map((face) => face.map((i) => twin[i]))] }),
  };
}
