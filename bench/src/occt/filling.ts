// What both builds of OpenCascade's filling are given, and how their result is read.
import { times, type Vec3 } from "@ribbonflow/geometry";
import { bezierKnots, type Curve, type SplineSurface } from "@ribbonflow/geometry/splines";
import { rowCurves, type Ribbon, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { brepText, type TrimmedFace } from "../../../packages/nodes-cad/src/brep/faces";

/** The defaults are those of `BRepOffsetAPI_MakeFilling`. */
export const FILLING_SETTINGS = {
  default: { pointsPerCurve: 15, iterations: 2, maxDegree: 8, maxSegments: 9 },
  high: { pointsPerCurve: 30, iterations: 3, maxDegree: 10, maxSegments: 50 },
};

export type Accuracy = keyof typeof FILLING_SETTINGS;

export interface Filling {
  /** Of each run: the filling alone, with the kernel loaded and the input built. */
  readonly milliseconds: readonly number[];
  readonly surface: SplineSurface;
}

const line = (from: Vec3, to: Vec3): Curve => ({ degree: 1, knots: bezierKnots(1), points: [from, to] });

/** The strip between a ribbon's first two rows, with the boundary as its first edge. */
function supportFace(ribbon: Ribbon): TrimmedFace {
  const [outer, inner] = rowCurves(ribbon);
  const { degree, knots } = outer;
  const back = { degree, knots: knots.map((t) => 1 - t).reverse(), points: inner.points.toReversed() };
  const curves = [
    outer,
    line(outer.points.at(-1)!, inner.points.at(-1)!),
    back,
    line(inner.points[0], outer.points[0]),
  ];
  const corner = (i: number): Vec3 => [Number(i === 1 || i === 2), Number(i === 2 || i === 3), 0];
  const points = outer.points.map((point, j) => [point, inner.points[j]]);
  return {
    surface: { degreeU: degree, degreeV: 1, knotsU: knots, knotsV: bezierKnots(1), points },
    loops: [curves.map((curve, i) => ({ curve, trim: line(corner(i), corner(i + 1)) }))],
    tolerance: 1e-7,
  };
}

/** One face for each side of checked ribbons without holes, to which the filling is to be tangent. */
export const supportFaces = ({ loops }: Ribbons): string => brepText(loops[0].map(supportFace));

/** The B-spline surface of the one face in OpenCascade's text format. */
export function surfaceOfFace(brep: string): SplineSurface {
  const words = brep.slice(brep.indexOf("\nSurfaces")).trim().split(/\s+/).slice(2).map(Number).values();
  const next = (): number => words.next().value!;
  const knots = (count: number): number[] =>
    times(count, () => [next(), next()]).flatMap(([knot, repeats]) => times(repeats, () => knot));
  const surfaceNumber = Number(/\nFa\s+\d\s+\S+\s+(\d+)/.exec(brep)![1]);
  const surfaces = times(surfaceNumber, (): SplineSurface => {
    if (times(5, next).join() !== "9,0,0,0,0") throw new Error("The filling is not a polynomial B-spline.");
    const [degreeU, degreeV, rows, columns, knotCountU, knotCountV] = times(6, next);
    const points = times(rows, () => times(columns, (): Vec3 => [next(), next(), next()]));
    return { degreeU, degreeV, points, knotsU: knots(knotCountU), knotsV: knots(knotCountV) };
  });
  return surfaces.at(-1)!;
}
