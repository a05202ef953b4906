import {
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

/** In radians: samples for ribbons are added until the normal between two is this near to what they predict. */
const NORMAL_ERROR = 5e-5;
const MOST_SPLITS = 8;

/** Off the middle, where an even step in the normal would hide. */
const SPLIT = 0.45;

/** No step is more than so many times one of those nearby. */
const GROWTH = 2.5;
const NEARBY = [-3, -2, -1, 1, 2, 3];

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
  function between(a: Sample, b: Sample, splits: number): Sample[] {
    if (!isForRibbons || splits === MOST_SPLITS) return [];
    const t = a.t + SPLIT * (b.t - a.t);
    const middle = { t, contact: contactAt(t, t) };
    if (angleBetween(middle.contact.normal, lerp(a.contact.normal, b.contact.normal, SPLIT)) < NORMAL_ERROR)
      return [];
    return [...between(a, middle, splits + 1), middle, ...between(middle, b, splits + 1)];
  }
  // A fit rings where its knots jump from close to wide, so the steps grow gradually.
  function graded(samples: readonly Sample[]): readonly Sample[] {
    const stepAt = (i: number): number =>
      samples[i - 1] && samples[i] ? samples[i].t - samples[i - 1].t : Infinity;
    const finer = samples.flatMap((sample, i) => {
      const t = sample.t - stepAt(i) / 2;
      const isLong = i > 0 && stepAt(i) > GROWTH * Math.min(...NEARBY.map((offset) => stepAt(i + offset)));
      return isLong ? [{ t, contact: contactAt(t, t) }, sample] : [sample];
    });
    return finer.length > samples.length ? graded(finer) : samples;
  }
  const pieces = sampleInPieces(breaks, knots, count, (t, inside): Sample => ({
    t,
    contact: contactAt(t, inside),
  })).map((samples) => {
    const refined = samples.flatMap((sample, i) => [
      ...(i > 0 ? between(samples[i - 1], sample, 0) : []),
      sample,
    ]);
    return (refined.length > samples.length ? graded(refined) : samples).map(({ contact }) => contact);
  });
  return isRising ? pieces : pieces.map((piece) => piece.reverse()).reverse();
}
