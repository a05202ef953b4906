// Curves and surfaces from their entities, in the place and the unit of the whole file.
import { norm, scale, times, unit, type Vec3 } from "@ribbonflow/geometry";
import type { CurveShape } from "../shapes/curves";
import { composed, IDENTITY, placed, placementAt, turned, type Placement } from "../shapes/placement";
import type { SurfaceShape } from "../shapes/surfaces";
import { EntityError, isId, type Entity, type Value } from "./entities";

/** The coordinates of a representation. */
export interface Space {
  readonly placement: Placement;
  /** Its unit of angle, in radians. */
  readonly angle: number;
}

/** An entity of a kind that only the CAD kernel reads. */
export class ForeignEntity extends EntityError {
  constructor(entity: Entity) {
    super(entity.id, `is ${entity.type}, which cannot be read there`);
  }
}

function coordinates(entity: Entity): Vec3 {
  const [x, y, z] = entity.numbers(1);
  if (z === undefined) throw new EntityError(entity.id, "has fewer than three coordinates");
  return [x, y, z];
}

export const readPoint = (owner: Entity, at: number | Value, { placement }: Space): Vec3 =>
  placed(placement, coordinates(owner.follow(at, "CARTESIAN_POINT")));

function readDirection(owner: Entity, at: number, unset: Vec3): Vec3 {
  if (!isId(owner.args[at])) return unset;
  const entity = owner.follow(at, "DIRECTION");
  if (norm(coordinates(entity)) === 0) throw new EntityError(entity.id, "is a direction of no length");
  return unit(coordinates(entity));
}

/** In the coordinates that it is written in. */
export const readAxes = (axes: Entity): Placement =>
  placementAt(
    coordinates(axes.follow(1, "CARTESIAN_POINT")),
    readDirection(axes, 2, IDENTITY.z),
    readDirection(axes, 3, IDENTITY.x),
  );

const readFrame = (owner: Entity, at: number, { placement }: Space): Placement => ({
  ...composed(placement, readAxes(owner.follow(at, "AXIS2_PLACEMENT_3D", "AXIS1_PLACEMENT"))),
  scale: 1,
});

function readVelocity(owner: Entity, at: number, { placement }: Space): Vec3 {
  const vector = owner.follow(at, "VECTOR");
  return scale(
    turned(placement, readDirection(vector, 1, IDENTITY.x)),
    placement.scale * (vector.number(2) || 1),
  );
}

/** The knots that the entity lists at two places, or that its type implies. */
function knotsOf(
  entity: Entity,
  degree: number,
  count: number,
  repeatsAt: number,
  knotsAt: number,
): number[] {
  const total = count + degree + 1;
  const fault = (): EntityError =>
    new EntityError(entity.id, "is a spline whose degree, knots and points do not fit together");
  if (!(Number.isInteger(degree) && degree >= 1 && degree < count)) throw fault();
  const has = (word: string): boolean => entity.type.includes(word);
  if (has("QUASI_UNIFORM")) return times(total, (i) => Math.min(Math.max(i - degree, 0), count - degree));
  if (has("UNIFORM")) return times(total, (i) => i - degree);
  if (has("BEZIER"))
    return times(total, (i) => Math.min(Math.max(Math.ceil(i / degree) - 1, 0), (count - 1) / degree));
  const repeats = entity.numbers(repeatsAt);
  const knots = entity
    .numbers(knotsAt)
    .flatMap((knot, i) => times(Math.min(repeats[i] ?? 0, total), () => knot));
  // Some programs write a periodic spline with fewer knots.
  if (knots.length !== total) throw new ForeignEntity(entity);
  if (knots.some((knot, i) => knot < knots[i - 1]) || knots[degree] === knots[count]) throw fault();
  return knots;
}

const asWeight = (weight: number): Vec3 => [weight, 0, 0];

function readSplineCurve(given: Entity, space: Space): CurveShape {
  const entity = given.as("REPRESENTATION_ITEM", "B_SPLINE_CURVE", "B_SPLINE_CURVE_WITH_KNOTS");
  const degree = entity.number(1);
  const points = entity.list(2).map((id) => readPoint(entity, id, space));
  const spline = { degree, knots: knotsOf(entity, degree, points.length, 6, 7), points };
  if (!given.is("RATIONAL_B_SPLINE_CURVE")) return { kind: "spline", spline };
  const weights = given.as("RATIONAL_B_SPLINE_CURVE").numbers(0);
  if (weights.length !== points.length) throw new EntityError(given.id, "has not one weight for each point");
  return {
    kind: "spline",
    spline: { ...spline, points: points.map((point, i) => scale(point, weights[i])) },
    weights: { ...spline, points: weights.map(asWeight) },
  };
}

function readSplineSurface(given: Entity, space: Space): SurfaceShape {
  const entity = given.as("REPRESENTATION_ITEM", "B_SPLINE_SURFACE", "B_SPLINE_SURFACE_WITH_KNOTS");
  const [degreeU, degreeV] = [entity.number(1), entity.number(2)];
  const points = entity.list(3).map((row) => entity.list(row).map((id) => readPoint(entity, id, space)));
  const knotsU = knotsOf(entity, degreeU, points.length, 8, 10);
  const spline = {
    degreeU,
    degreeV,
    knotsU,
    knotsV: knotsOf(entity, degreeV, points[0].length, 9, 11),
    points,
  };
  const rational = given.is("RATIONAL_B_SPLINE_SURFACE") && given.as("RATIONAL_B_SPLINE_SURFACE");
  const weights = rational ? rational.list(0).map((row) => rational.numbers(row)) : undefined;
  if (
    points.some(({ length }, i) => length !== points[0].length || (weights && weights[i]?.length !== length))
  )
    throw new EntityError(given.id, "has rows of unequal length");
  if (!weights) return { kind: "spline", spline };
  return {
    kind: "spline",
    spline: { ...spline, points: points.map((row, i) => row.map((point, j) => scale(point, weights[i][j]))) },
    weights: { ...spline, points: weights.map((row) => row.map(asWeight)) },
  };
}

const SPLINE = /B_SPLINE_|UNIFORM_|BEZIER_/;

/** `isReversed` if a trimmed curve runs against the curve that is returned for it. */
export function readCurve(entity: Entity, space: Space): { curve: CurveShape; isReversed: boolean } {
  if (entity.is("SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "BOUNDED_SURFACE_CURVE"))
    return readCurve(entity.as("REPRESENTATION_ITEM", "SURFACE_CURVE").follow(1), space);
  if (entity.type === "TRIMMED_CURVE") {
    const { curve, isReversed } = readCurve(entity.follow(1), space);
    return { curve, isReversed: isReversed === entity.flag(4) };
  }
  return { curve: readWholeCurve(entity, space), isReversed: false };
}

function readWholeCurve(entity: Entity, space: Space): CurveShape {
  const length = (at: number): number => entity.number(at) * space.placement.scale;
  switch (entity.type) {
    case "LINE":
      return { kind: "line", origin: readPoint(entity, 1, space), velocity: readVelocity(entity, 2, space) };
    case "CIRCLE":
      return { kind: "circle", frame: readFrame(entity, 1, space), a: length(2), b: length(2) };
    case "ELLIPSE":
      return { kind: "ellipse", frame: readFrame(entity, 1, space), a: length(2), b: length(3) };
    case "HYPERBOLA":
      return { kind: "hyperbola", frame: readFrame(entity, 1, space), a: length(2), b: length(3) };
    case "PARABOLA":
      return { kind: "parabola", frame: readFrame(entity, 1, space), a: 2 * length(2), b: 2 * length(2) };
    case "POLYLINE": {
      const points = entity.list(1).map((id) => readPoint(entity, id, space));
      return {
        kind: "spline",
        spline: { degree: 1, knots: [0, ...points.keys(), points.length - 1], points },
      };
    }
  }
  if (SPLINE.test(entity.type) && entity.type.includes("CURVE")) return readSplineCurve(entity, space);
  throw new ForeignEntity(entity);
}

export function readSurface(entity: Entity, space: Space): SurfaceShape {
  const length = (at: number): number => entity.number(at) * space.placement.scale;
  const frame = (): Placement => readFrame(entity, 1, space);
  // A profile that runs backwards flips the normal, and so does a sweep the other way.
  const swept = (way: Vec3): [CurveShape, Vec3] => {
    const { curve, isReversed } = readCurve(entity.follow(1), space);
    return [curve, scale(way, isReversed ? -1 : 1)];
  };
  switch (entity.type) {
    case "PLANE":
      return { kind: "plane", frame: frame() };
    case "CYLINDRICAL_SURFACE":
      return { kind: "cylinder", frame: frame(), radius: length(2), slope: 0 };
    case "CONICAL_SURFACE": {
      const slope = Math.tan(entity.number(3) * space.angle);
      return { kind: slope === 0 ? "cylinder" : "cone", frame: frame(), radius: length(2), slope };
    }
    case "SPHERICAL_SURFACE":
      return { kind: "sphere", frame: frame(), radius: length(2), major: 0 };
    case "TOROIDAL_SURFACE":
    case "DEGENERATE_TOROIDAL_SURFACE":
      return { kind: "torus", frame: frame(), radius: length(3), major: Math.abs(length(2)) };
    case "SURFACE_OF_LINEAR_EXTRUSION": {
      const [curve, velocity] = swept(readVelocity(entity, 2, space));
      return { kind: "extrusion", curve, velocity };
    }
    case "SURFACE_OF_REVOLUTION": {
      const { origin, z } = readFrame(entity, 2, space);
      const [curve, axis] = swept(z);
      return { kind: "revolution", curve, origin, axis };
    }
    case "OFFSET_SURFACE":
      return { kind: "offset", basis: readSurface(entity.follow(1), space), height: length(2) };
    case "RECTANGULAR_TRIMMED_SURFACE":
      return readSurface(entity.follow(1), space);
  }
  if (SPLINE.test(entity.type) && entity.type.includes("SURFACE")) return readSplineSurface(entity, space);
  throw new ForeignEntity(entity);
}
