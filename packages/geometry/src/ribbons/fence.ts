/** Normal fences: a tangent plane at every point of a bare curve (transfinite paper, section 4.1). */
import { cyclic } from "../basics/arrays";
import { findSpan } from "../splines/basis";
import { breakpoints, curveDerivatives, endTangents, spanSamples, type Curve } from "../splines/curve";
import { addScaled, cross, distance, dot, reject, scale, subtract, unit, type Vec3 } from "../basics/vectors";

/** The unit normal at each parameter of a curve. For the same curve run backwards, use `(s) => fence(1 - s)`. */
export type Fence = (s: number) => Vec3;

interface Place {
  readonly point: Vec3;
  readonly tangent: Vec3;
}

const STEPS = 96;
const LEAST_STEPS_IN_A_SPAN = 6;

/** The unit tangent of a clamped curve over [0, 1]; at an end where the curve stands still, its limit. */
export function tangentAt(curve: Curve, s: number): Vec3 {
  return s <= 0 || s >= 1 ? endTangents(curve)[s <= 0 ? 0 : 1] : unit(curveDerivatives(curve, s, 1)[1]);
}

function placeAt(curve: Curve, s: number): Place {
  const [point, derivative] = curveDerivatives(curve, s, 1);
  return { point, tangent: s > 0 && s < 1 ? unit(derivative) : tangentAt(curve, s) };
}

/** Mirrors in the plane perpendicular to `axis`. */
const mirrored = (vector: Vec3, axis: Vec3): Vec3 => addScaled(vector, axis, -2 * dot(vector, axis));

/** One step of a rotation-minimizing frame, by double reflection (Wang, Jüttler, Zheng and Liu, 2008). */
function carried(normal: Vec3, from: Place, to: Place): Vec3 {
  const chord = subtract(to.point, from.point);
  // A chord that is mostly rounding error could point anywhere.
  const first = dot(unit(chord), from.tangent) > 0.5 ? unit(chord) : from.tangent;
  const second = unit(subtract(to.tangent, mirrored(from.tangent, first)));
  return unit(reject(mirrored(mirrored(normal, first), second), to.tangent));
}

/** A rotation-minimizing frame at samples of a curve, and the turn about the end's tangent that takes it to `end`. */
function transport(
  curve: Curve,
  start: Vec3,
  end: Vec3,
): { s: number[]; places: Place[]; normals: Vec3[]; twist: number } {
  const perSpan = Math.max(LEAST_STEPS_IN_A_SPAN, Math.ceil(STEPS / (breakpoints(curve).length - 1)));
  const s = spanSamples(curve, perSpan);
  const places = s.map((t) => placeAt(curve, t));
  const normals = [unit(reject(start, places[0].tangent))];
  places.slice(1).forEach((place, i) => normals.push(carried(normals[i], places[i], place)));
  const [reached, { tangent }] = [cyclic(normals, -1), cyclic(places, -1)];
  return { s, places, normals, twist: Math.atan2(dot(cross(reached, end), tangent), dot(reached, end)) };
}

/** The angle, from −π to π, through which a fence between these normals must twist. */
export const fenceTwist = (curve: Curve, start: Vec3, end: Vec3): number =>
  transport(curve, start, end).twist;

/**
 * The normals along a clamped curve over [0, 1] that rotate least between two given ones: a
 * rotation-minimizing frame, twisted in proportion to arc length. Each end's normal is first made
 * perpendicular to the curve, and must not lie along it.
 */
export function normalFence(curve: Curve, start: Vec3, end: Vec3): Fence {
  return fenceOf(curve, transport(curve, start, end));
}

/** The normals that a rotation-minimizing frame carries along the curve from its start. */
export const twistlessFence = (curve: Curve, start: Vec3): Fence =>
  fenceOf(curve, { ...transport(curve, start, start), twist: 0 });

function fenceOf(curve: Curve, { s, places, normals, twist }: ReturnType<typeof transport>): Fence {
  const lengths = [0];
  places.slice(1).forEach(({ point }, i) => lengths.push(lengths[i] + distance(places[i].point, point)));
  return (t) => {
    const i = findSpan(0, s, t);
    const place = placeAt(curve, t);
    const normal = carried(normals[i], places[i], place);
    const length = lengths[i] + distance(places[i].point, place.point);
    const angle = (twist * length) / cyclic(lengths, -1);
    return addScaled(scale(normal, Math.cos(angle)), cross(place.tangent, normal), Math.sin(angle));
  };
}
