import { lerp, reject, scale, unit, type Vec2 } from "@ribbonflow/geometry";
import { contactOf, type Contact } from "@ribbonflow/geometry/ribbons";
import { sampleInPieces } from "../openings/edge-samples";
import { breaksWithin, curveJet } from "../shapes/curves";
import { footOn } from "../shapes/feet";
import { normalOf } from "../shapes/surfaces";
import type { Brep } from "./brep";
import { withPolesAway } from "./chart";
import type { Link } from "./connections";
import { statedSense } from "./topology";

/** Points of the edge's own curve, with the normal and curvature of its face there, in the loop's direction. */
export function contactsAlong(
  brep: Brep,
  { edge, face, isForward, isAgainst, normals }: Link,
  count: number,
): Contact[][] {
  const { curve, start, end } = edge;
  const [low, high] = [Math.min(start, end), Math.max(start, end)];
  const [breaks, knots] = [2, Infinity].map((order) => [low, ...breaksWithin(curve, low, high, order), high]);
  const isRising = start < end === isForward;
  const sense = (brep.meshes.get(face)?.sense ?? statedSense(face)) * (isAgainst ? -1 : 1);
  const surface = withPolesAway(face.surface, brep.pathsOf([{ edge, isForward }])[0]);
  let guess: Vec2 | undefined;
  const pieces = sampleInPieces(breaks, knots, count, (t, inside): Contact => {
    const [point, velocity] = curveJet(curve, inside);
    if (normals) {
      const tangent = unit(scale(velocity, isRising ? 1 : -1));
      const normal = unit(reject(lerp(...normals, (t - start) / (end - start)), tangent));
      return { point: curveJet(curve, t)[0], tangent, normal, form: [0, 0, 0] };
    }
    const { uv, jet } = footOn(surface, point, brep.tolerances.get(face.body)!, guess);
    guess = uv;
    return contactOf(
      { ...jet, point: curveJet(curve, t)[0] },
      scale(velocity, isRising ? 1 : -1),
      scale(normalOf(jet), sense),
    );
  });
  return isRising ? pieces : pieces.map((piece) => piece.reverse()).reverse();
}
