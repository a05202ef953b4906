/**
 * The records of OpenCascade's BREP text format, with their fields named. That format is the only way to give
 * this build of the kernel an edge with both its curves. Records refer to each other by number, from 1.
 */
import type { Vec3 } from "@ribbonflow/geometry";
import { knotInterval, type Curve, type SplineSurface } from "@ribbonflow/geometry/splines";

const [NO, YES] = [0, 1];
const NO_LOCATION = 0;
const GEOMETRY = { splineCurve: 7, splineSurface: 9 };
const REPRESENTATION = { end: 0, inSpace: 1, onSurface: 2 };

/** Free, modified, checked, orientable, closed, infinite, convex. */
const SHAPE_FLAGS = [NO, YES, NO, YES, NO, NO, NO].join("");

const line = (...fields: readonly (string | number)[]): string => fields.join(" ");

/** Each distinct knot with its multiplicity. */
function knotPairs(knots: readonly number[]): [knot: number, multiplicity: number][] {
  const counts = new Map<number, number>();
  for (const knot of knots) counts.set(knot, (counts.get(knot) ?? 0) + 1);
  return [...counts];
}

export function curveRecord({ degree, knots, points }: Curve, dimensions: 2 | 3): string {
  const [rational, periodic] = [NO, NO];
  const pairs = knotPairs(knots);
  const poles = points.flatMap((point) => point.slice(0, dimensions));
  const head = line(GEOMETRY.splineCurve, rational, periodic, degree, points.length, pairs.length);
  return [head, ...poles, ...pairs.flat()].join(" ");
}

export function surfaceRecord({ degreeU, degreeV, knotsU, knotsV, points }: SplineSurface): string {
  const [rational, periodic] = [line(NO, NO), line(NO, NO)];
  const [u, v] = [knotPairs(knotsU), knotPairs(knotsV)];
  const counts = line(points.length, points[0].length, u.length, v.length);
  const head = line(GEOMETRY.splineSurface, rational, periodic, degreeU, degreeV, counts);
  return [head, ...points.flat(2), ...u.flat(), ...v.flat()].join(" ");
}

/** The line by which an edge names its curve in space. */
export const inSpace = (curve: Curve, number: number): string =>
  line(REPRESENTATION.inSpace, number, NO_LOCATION, ...knotInterval(curve));

/** The line by which an edge names its curve in the (u, v) of a surface. */
export const onSurface = (trim: Curve, number: number, surface: number): string =>
  line(REPRESENTATION.onSurface, number, surface, NO_LOCATION, ...knotInterval(trim));

/** The lines that each kind of shape has before its children. */
export const shapeHead = {
  vertex: (point: Vec3, tolerance: number): string =>
    ["Ve", tolerance, line(...point), line(0, REPRESENTATION.end)].join("\n"),
  edge(curves: readonly string[], tolerance: number): string {
    const [sameParameter, sameRange, degenerate] = [YES, YES, NO];
    const facts = line("", tolerance, sameParameter, sameRange, degenerate);
    return ["Ed", facts, ...curves, REPRESENTATION.end].join("\n");
  },
  wire: "Wi",
  face(surface: number, tolerance: number): string {
    const naturalBounds = NO;
    return `Fa\n${line(naturalBounds, tolerance, surface, NO_LOCATION)}`;
  },
  compound: "Co",
};

/** A use of a shape, whose number is negative if it is reversed. */
export const shapeUse = (shape: number): string => line(shape < 0 ? shape : `+${shape}`, NO_LOCATION);

export const shapeRecord = (head: string, children: readonly number[]): string =>
  [head, "", SHAPE_FLAGS, [...children.map(shapeUse), "*"].join(" ")].join("\n");
