import {
  add,
  addScaled,
  angleBetween,
  dot,
  lerp,
  reject,
  scale,
  subtract,
  unit,
  type Vec2,
} from "@ribbonflow/geometry";
import { contactOf, type Contact } from "@ribbonflow/geometry/ribbons";
import { sampleInPieces } from "../openings/edge-samples";
import { breaksWithin, curveJet } from "../shapes/curves";
import { footOn } from "../shapes/feet";
import { normalOf } from "../shapes/surfaces";
import type { Brep } from "./brep";
import { withPolesAway } from "./chart";
import type { Link } from "./connections";
import { statedSense } from "./topology";

/** In radians: samples for ribbons are added until the normal between two is this near to their mean. */
const NORMAL_ERROR = 5e-5;
const MOST_HALVINGS = 4;

/**
 * Points along an edge, with the normal and curvature of its face there, in the loop's direction. Those for ribbons lie
 * on the face and not on the edge, whose straying would tilt them, and they crowd where the normal turns abruptly.
 */
export function contactsAlong(
  brep: Brep,
  { edge, face, isForward, isAgainst, normals }: Link,
  count: number,
  isForRibbons = false,
): Contact[][] {
  const { curve, start, end } = edge;
  const [low, high] = [Math.min(start, end), Math.max(start, end)];
  const [breaks, knots] = [2, Infinity].map((order) => [low, ...breaksWithin(curve, low, high, order), high]);
  const isRising = start < end === isForward;
  const sense = (brep.meshes.get(face)?.sense ?? statedSense(face)) * (isAgainst ? -1 : 1);
  const surface = withPolesAway(face.surface, brep.pathsOf([{ edge, isForward }])[0]);
  let guess: Vec2 | undefined;
  function contactAt(t: number, inside: number): Contact {
    const [point, velocity] = curveJet(curve, inside);
    if (normals) {
      const tangent = unit(scale(velocity, isRising ? 1 : -1));
      const normal = unit(reject(lerp(...normals, (t - start) / (end - start)), tangent));
      return { point: curveJet(curve, t)[0], tangent, normal, form: [0, 0, 0] };
    }
    const { uv, jet } = footOn(surface, point, brep.tolerances.get(face.body)!, guess);
    guess = uv;
    const onEdge = curveJet(curve, t)[0];
    const normal = normalOf(jet);
    const onFace = addScaled(onEdge, normal, dot(subtract(jet.point, point), normal));
    return contactOf(
      { ...jet, point: isForRibbons ? onFace : onEdge },
      scale(velocity, isRising ? 1 : -1),
      scale(normal, sense),
    );
  }
  type Sample = { t: number; contact: Contact };
  function between(a: Sample, b: Sample, halvings: number): Contact[] {
    if (!isForRibbons || halvings === MOST_HALVINGS) return [];
    const t = (a.t + b.t) / 2;
    const middle = { t, contact: contactAt(t, t) };
    if (angleBetween(middle.contact.normal, add(a.contact.normal, b.contact.normal)) < NORMAL_ERROR)
      return [];
    return [...between(a, middle, halvings + 1), middle.contact, ...between(middle, b, halvings + 1)];
  }
  const pieces = sampleInPieces(breaks, knots, count, (t, inside): Sample => ({
    t,
    contact: contactAt(t, inside),
  })).map((samples) =>
    samples.flatMap((sample, i) => [...(i > 0 ? between(samples[i - 1], sample, 0) : []), sample.contact]),
  );
  return isRising ? pieces : pieces.map((piece) => piece.reverse()).reverse();
}
