import {
  add,
  addScaled,
  clamp,
  combine,
  distance,
  largest,
  pointAt,
  reject,
  subtract,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import type { MeshSide } from "@ribbonflow/geometry/domains";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import { boundaryCurve, ribbonFrame, type Ribbon, type Ribbons } from "@ribbonflow/geometry/ribbons";
import {
  breakpoints,
  curveDerivatives,
  curvePoint,
  findSpan,
  fitCurve,
  spanSamples,
  subcurve,
  type Curve,
} from "@ribbonflow/geometry/splines";
import type { Patch } from "@ribbonflow/registry";

const LEAST_DEGREE = 3;

/** A side may get twice as many spans as it has vertices, and a coarse one this many more. */
const SPARE_SPANS = 16;

/** The change of a vector from one mesh to the other along a side, by the cubic through the nearest four vertices. */
function changeAlong(
  { vertices, s }: MeshSide,
  before: Float64Array,
  after: Float64Array,
): (t: number) => Vec3 {
  const changes = Array.from(vertices, (vertex) => subtract(pointAt(after, vertex), pointAt(before, vertex)));
  const count = Math.min(4, s.length);
  return (t) => {
    const first = clamp(findSpan(0, s, t) - 1, 0, s.length - count);
    const nodes = s.subarray(first, first + count);
    const weights = nodes.map((own, i) =>
      nodes.reduce((product, other, j) => (i === j ? product : (product * (t - other)) / (own - other)), 1),
    );
    return combine(weights, changes, first);
  };
}

/** Knots of this degree that still hold the curve, with each span cut into parts. */
const finerKnots = (curve: Curve, degree: number, parts: number): number[] => {
  const breaks = breakpoints(curve);
  const raised = breaks.flatMap((knot) => times(degree - curve.degree, () => knot));
  const between = spanSamples(curve, parts).filter((_, i) => i % parts > 0);
  return [...curve.knots, ...raised, ...between].sort((a, b) => a - b);
};

function bentRibbon(
  ribbon: Ribbon,
  side: MeshSide,
  before: TriangleMesh,
  after: TriangleMesh,
  tolerance: number,
): Ribbon | undefined {
  const [shift, turn] = (["positions", "normals"] as const).map((part) =>
    changeAlong(side, before[part], after[part]),
  );
  const old = subcurve(boundaryCurve(ribbon));
  const degree = Math.max(LEAST_DEGREE, old.degree);
  const placeAt = (t: number): Vec3 => add(curvePoint(old, t), shift(t));
  const spans = breakpoints(old).length - 1;
  for (let parts = 1; parts === 1 || parts * spans <= 2 * side.s.length + SPARE_SPANS; parts *= 2) {
    const knots = finerKnots(old, degree, parts);
    const parameters = [...spanSamples({ degree, knots }, degree + 1), ...side.s];
    const fitted = (at: (t: number) => Vec3): Curve => {
      const pinned = new Map([
        [0, at(0)],
        [knots.length - degree - 2, at(1)],
      ]);
      return fitCurve({ degree, knots, parameters, targets: parameters.map(at), pinned });
    };
    const outer = fitted(placeAt);
    if (!(largest(parameters.map((t) => distance(curvePoint(outer, t), placeAt(t)))) <= tolerance)) continue;
    const inner = fitted((t) => {
      const [{ dh, normal }, [point, velocity]] = [ribbonFrame(ribbon, t), curveDerivatives(outer, t, 1)];
      const turned = unit(reject(add(normal, turn(t)), unit(velocity)));
      return addScaled(point, reject(dh, turned), 1 / LEAST_DEGREE);
    });
    return { degree, knots, rows: [outer.points, inner.points], crossDegree: LEAST_DEGREE, periodic: false };
  }
  return undefined;
}

/** G1 ribbons along a patch's moved rim, or nothing if that is too rough for curves to come within the tolerance. */
export function bentRibbons(patch: Patch, after: TriangleMesh, tolerance: number): Ribbons | undefined {
  const loops = patch.ribbons.loops.map((ribbons, loop) =>
    ribbons.map((ribbon, side) => bentRibbon(ribbon, patch.mesh.loops[loop][side], patch, after, tolerance)),
  );
  return loops.flat().every(Boolean) ? { loops: loops as Ribbon[][], isGuessed: true } : undefined;
}
