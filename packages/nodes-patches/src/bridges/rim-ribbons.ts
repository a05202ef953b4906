/** Ribbons for bare loops that one patch joins as a band, or as branches. */
import {
  addScaled,
  centroid,
  cross,
  distance,
  dot,
  InputError,
  norm,
  placeName,
  scale,
  subtract,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { curvePoint, reverseCurve, spanSamples, type Curve } from "@ribbonflow/geometry/splines";
import {
  fenceRibbon,
  junctionOf,
  mouthOf,
  sampleLoop,
  swung,
  tangentAt,
  type Mouth,
  type Ribbons,
} from "@ribbonflow/geometry/ribbons";

export type Leaving = "auto" | "square" | "straight";

/** A rim that sees the others at a smaller sine than this above its plane lies beside them. */
const BESIDE = 0.05;
/** Two rims face each other if the cosine between each one's axis and the way to the other is above this. */
const FACING = Math.cos(Math.PI / 6);
/** The least sine between a rim and the direction in which the patch leaves it. */
const LEAST_SINE = 0.05;

/** The same, with each axis pointing into the patch. Rims that lie side by side all lead to one side. */
function headingIn(mouths: readonly Mouth[]): Mouth[] {
  const middle = centroid(mouths.map(({ centre }) => centre));
  const rises = mouths.map(({ centre, axis }) => dot(axis, unit(subtract(middle, centre))));
  const clear = mouths.flatMap(({ axis }, i) =>
    Math.abs(rises[i]) > BESIDE ? [scale(axis, Math.sign(rises[i]))] : [],
  );
  const side = clear.length > 0 ? centroid(clear) : mouths[0].axis;
  return mouths.map((mouth, i) => {
    const sign = Math.abs(rises[i]) > BESIDE ? rises[i] : dot(mouth.axis, side);
    return { ...mouth, axis: scale(mouth.axis, sign < 0 ? -1 : 1) };
  });
}

/** From a point of one rim to its like on the other, as if that were the same rim moved, tilted and scaled. */
function chordFrom(point: Vec3, own: Mouth, other: Mouth): Vec3 {
  const way = unit(subtract(other.centre, own.centre));
  const spoke = swung(swung(subtract(point, own.centre), own.axis, way), way, scale(other.axis, -1));
  return subtract(addScaled(other.centre, spoke, other.radius / own.radius), point);
}

/** `square` leaves each rim along its axis, as a pipe would go on. `straight` aims at the other rim of two. */
export function rimRibbons(loops: readonly (readonly Curve[])[], leaving: Leaving): Ribbons {
  if (leaving === "straight" && loops.length > 2)
    throw new InputError(
      `a patch cannot leave ${loops.length} loops straight for each other`,
      "Set band.leaving=square.",
    );
  const given = loops.map((sides) =>
    mouthOf(
      sides.flatMap((side) =>
        spanSamples(side, 8)
          .slice(0, -1)
          .map((s) => curvePoint(side, s)),
      ),
    ),
  );
  const mouths = headingIn(given);
  const way = unit(subtract(mouths[1].centre, mouths[0].centre));
  // Parallel rims are joined by a sheared cylinder, however far they are offset.
  const isFacing =
    -dot(mouths[0].axis, mouths[1].axis) > FACING &&
    mouths.every(({ axis }) => Math.abs(dot(axis, way)) > BESIDE);
  const isStraight = leaving === "straight" || (leaving === "auto" && loops.length === 2 && isFacing);
  const middle = centroid(mouths.map(({ centre }) => centre));
  const ribbons = loops.map((sides, loop) => {
    const own = mouths[loop];
    const reach = Math.max(own.radius, distance(own.centre, middle));
    // Anticlockwise round the way in, so that the front is outside.
    const isTurned = dot(own.axis, given[loop].axis) < 0;
    return (isTurned ? sides.map(reverseCurve).reverse() : sides).map((curve) => {
      const across = (s: number): Vec3 =>
        isStraight ? chordFrom(curvePoint(curve, s), own, mouths[1 - loop]) : scale(own.axis, reach);
      const normalAt = (s: number): Vec3 => cross(tangentAt(curve, s), unit(across(s)));
      const grazing = spanSamples(curve, 8).find((s) => !(norm(normalAt(s)) > LEAST_SINE));
      if (grazing !== undefined)
        throw new InputError(
          `the patch would leave its rim along the curve itself at ${placeName(curvePoint(curve, grazing))}`,
          "Give ribbons, or loops that face each other.",
        );
      return fenceRibbon(curve, (s) => unit(normalAt(s)), across);
    });
  });
  if (loops.length > 2 && !junctionOf(ribbons.map((loop) => sampleLoop(loop, 8))))
    throw new InputError(
      "the loops lie one behind the other, or face away from each other, so they are not branches of one junction",
      "Join them two at a time.",
    );
  return { loops: ribbons, isGuessed: true };
}
