import type { RibbonFrame } from "./ribbon";
import { angleBetween, cross, distance, dot, reject, toDegrees, unit, type Vec3 } from "../basics/vectors";

/** A surface to second order at a point of a curve on it: all that a neighbour needs to join it with G2. */
export interface Contact {
  readonly point: Vec3;
  /** Of unit length, as the normal is. */
  readonly tangent: Vec3;
  readonly normal: Vec3;
  /** The second fundamental form in the frame of the tangent and of normal × tangent. */
  readonly form: readonly [along: number, twist: number, across: number];
}

/** A point of a surface with its partial derivatives. */
export interface Jet {
  readonly point: Vec3;
  readonly du: Vec3;
  readonly dv: Vec3;
  readonly duu: Vec3;
  readonly duv: Vec3;
  readonly dvv: Vec3;
}

/** The step (a, b) in the parameters for which a · du + b · dv is nearest to the vector. */
export function parameterStep({ du, dv }: Pick<Jet, "du" | "dv">, vector: Vec3): [number, number] {
  const [e, f, g] = [dot(du, du), dot(du, dv), dot(dv, dv)];
  const [p, q] = [dot(du, vector), dot(dv, vector)];
  const determinant = e * g - f * f;
  return determinant > 0 ? [(g * p - f * q) / determinant, (e * q - f * p) / determinant] : [0, 0];
}

/** The contact along a direction. The normal is the jet's own, du × dv, unless its opposite is given. */
export function contactOf(jet: Jet, direction: Vec3, normal = unit(cross(jet.du, jet.dv))): Contact {
  const tangent = unit(reject(direction, normal));
  const [along, across] = [parameterStep(jet, tangent), parameterStep(jet, cross(normal, tangent))];
  const [l, m, n] = [dot(jet.duu, normal), dot(jet.duv, normal), dot(jet.dvv, normal)];
  const second = (x: number[], y: number[]): number =>
    l * x[0] * y[0] + m * (x[0] * y[1] + x[1] * y[0]) + n * x[1] * y[1];
  const form = [second(along, along), second(along, across), second(across, across)] as const;
  return { point: jet.point, tangent, normal, form };
}

export const ribbonContact = ({ point, ds, dh, dss, dsh, dhh }: RibbonFrame): Contact =>
  contactOf({ point, du: ds, dv: dh, duu: dss, duv: dsh, dvv: dhh }, ds);

/** II(w, w): the normal part of the second derivative of any curve on the surface whose velocity is w. */
export function secondForm({ tangent, normal, form }: Contact, w: Vec3): number {
  const [x, y] = [dot(w, tangent), dot(w, cross(normal, tangent))];
  return form[0] * x * x + 2 * form[1] * x * y + form[2] * y * y;
}

/** How far a surface misses a contact at its nearest point: in distance, in degrees and in cross curvature. */
export function contactErrors(
  wanted: Contact,
  jet: Jet,
): { gap: number; tangent: number; curvature: number } {
  const found = contactOf(jet, wanted.tangent);
  return {
    gap: distance(found.point, wanted.point),
    tangent: toDegrees(angleBetween(found.normal, wanted.normal)),
    curvature: Math.abs(found.form[2] - wanted.form[2]),
  };
}
