// Which of several exact faces for the same loops a designer most likely made.
import type { Face } from "../part/topology";
import type { SurfaceShape } from "../shapes/surfaces";
import { holds } from "../shapes/feet";
import { planeThrough } from "./profiles";
import { areaOf, isSmooth, type Reading } from "./readings";
import type { Rim } from "./rims";

const ORDER = [
  "continued",
  "plane",
  "cylinder",
  "blend",
  "cone",
  "sphere",
  "torus",
  "other",
  "knife",
] as const;

/** In degrees: a face that turns this far from its neighbour makes a knife's edge. */
const KNIFE = 175;

/** Of a sphere's area, with some room for rounding. */
const HALF = 0.51;

export const isFlat = ({ points, tolerance }: Rim): boolean =>
  holds({ kind: "plane", frame: planeThrough(points) }, points, tolerance);

/** A cone's tip, or the greater part of a ball, is less likely than the flat end that the rim also allows. */
export function overshoots(reading: Reading): boolean {
  const { rims, surface } = reading;
  if (rims.length > 1 || surface.kind === "plane" || !("radius" in surface) || !isFlat(rims[0])) return false;
  return surface.kind !== "sphere" || areaOf(reading) > HALF * 4 * Math.PI * surface.radius ** 2;
}

export function roleOf(reading: Reading): (typeof ORDER)[number] {
  const { joints, continued, surface } = reading;
  if (joints.some(({ crease }) => crease > KNIFE) && !continued) return "knife";
  const mayCrease = joints.every(({ edge }) => edge.asked === "G0");
  if (
    continued &&
    !overshoots(reading) &&
    !(mayCrease && reading.rims.every(isFlat) && surface.kind !== "plane")
  )
    return "continued";
  if ("major" in surface && isSmooth(reading) && !mayCrease) return "blend";
  return ORDER.find((role) => role === surface.kind) ?? "other";
}

export const byLikelihood = (a: Reading, b: Reading): number =>
  ORDER.indexOf(roleOf(a)) - ORDER.indexOf(roleOf(b)) || areaOf(a) - areaOf(b);

/** Whether a face has a cone of the same angle, or a torus or a sphere of the same radius. */
function hasTwin(faces: readonly Face[], surface: SurfaceShape): boolean {
  const measure = (one: SurfaceShape): number =>
    one.kind === "cone" ? Math.abs(one.slope) : "major" in one ? one.radius : NaN;
  return faces.some(
    ({ surface: other }) =>
      other.kind === surface.kind && Math.abs(measure(other) / measure(surface) - 1) < 1e-3,
  );
}

/** A chamfer and a fillet can leave the very same loops. Why the chamfer is likelier, if it is. */
export function reasonForChamfer(
  chamfer: Reading,
  fillet: Reading,
  faces: readonly Face[],
): string | undefined {
  if (hasTwin(faces, fillet.surface)) return undefined;
  if (hasTwin(faces, chamfer.surface)) return "the part has other chamfers, and no such fillet";
  const isBore = fillet.joints.some(
    ({ edge }) => edge.face.surface.kind === "cylinder" && edge.contacts[0].form[0] > 0,
  );
  return isBore && fillet.sense > 0 ? "the mouth of a bore is more often chamfered than rounded" : undefined;
}
