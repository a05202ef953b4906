import { loopVertices, ontoSphere, sphereScale, type DomainMesh } from "@ribbonflow/geometry/domains";
import {
  accumulate,
  addScaled,
  cross,
  dot,
  scale,
  scaledVectors,
  subtract,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { lightFor } from "@ribbonflow/geometry/views";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { multiply, type SurfaceLaplacian, type SurfaceMetric } from "@ribbonflow/geometry/solvers";
import type { Flow } from "./flow";
import { hingedMass, type Plate } from "./plate";
import { bendingOf, type Pose } from "./pose";
import type { Rim, RimEdge } from "./rim";

/** The derivative across a boundary edge at one of its ends, as long as the edge is in the domain. */
type Slope = (edge: RimEdge, normal: Vec3) => Vec3;

/** The edge itself, turned inward by a right angle. */
const conformalSlope =
  (reach: number): Slope =>
  ({ from, to }, normal) =>
    scale(cross(normal, subtract(to.point, from.point)), reach);

/** The step in the tangent plane whose shadow is the domain's own inward normal. With it the surface is a graph. */
function shadowSlope({ loops }: DomainMesh, { vertices, edges }: Rim): Slope {
  const perimeter = edges.slice(0, loopVertices(loops[0]).length);
  const light = lightFor(
    vertices.map(({ normal }) => normal),
    unit(areaVector(perimeter.map(({ from }) => from.point))),
  );
  return ({ from, to }, normal) => {
    const level = cross(light, subtract(to.point, from.point));
    return addScaled(level, light, -dot(level, normal) / Math.max(dot(light, normal), 0.1));
  };
}

/** The flat domain as a surface of its own, with a plate that is G1 at most. */
interface Sheet extends SurfaceMetric {
  readonly plate: Plate;
}

/** For a patch that branches: the sphere of its domain, with about the area at each vertex that the patch will have. */
export function branchedMetric(
  { domain: { necks }, uv }: DomainMesh,
  laplacian: SurfaceLaplacian,
): SurfaceMetric | undefined {
  if (!necks) return undefined;
  const points = times(uv.length / 2, (i) => ontoSphere([uv[2 * i], uv[2 * i + 1]], necks));
  const round = laplacian.metricOf(Float64Array.from(points.flat()));
  return { ...round, mass: round.mass.map((area, i) => area / sphereScale(necks, points[i]) ** 2) };
}

/** The biharmonic patch over the flat domain, Δ²x = 0, with these slopes. It is vertices × 3. */
function biharmonic({ stiffness, mass, plate }: Sheet, rim: Rim, slope: Slope): Float64Array {
  const x = new Float64Array(3 * mass.length);
  for (const { vertex, point } of rim.vertices) x.set(point, 3 * vertex);
  const bends = multiply(stiffness, x, 3);
  for (const edge of rim.edges) {
    const [atFrom, atTo] = edge.normals.map((normal) => slope(edge, normal));
    for (let axis = 0; axis < 3; axis++) {
      bends[3 * edge.from.vertex + axis] += (2 * atFrom[axis] + atTo[axis]) / 6;
      bends[3 * edge.to.vertex + axis] += (atFrom[axis] + 2 * atTo[axis]) / 6;
    }
  }
  const loads = multiply(
    stiffness,
    scaledVectors(
      bends,
      hingedMass(mass, rim.holds).map((area) => 1 / area),
    ),
    3,
  );
  return accumulate(x, plate.deflection(loads), -1);
}

/** How far conformal slopes reach. A patch that is much larger than its boundary needs long ones. */
const REACHES = [1, 0.6, 1.5, 2.2, 3.3, 5];

/** A guess that bends this much, as two whole spheres do, may be a lid that meets steep walls. */
const KINKED = 32 * Math.PI;

/** The surface from which the flow sets out: the mesh's guess or a graph over a shadow, or else the least bent of a few. */
export function startOf(mesh: DomainMesh, sheet: Sheet, { rim, poseAt }: Flow): Pose {
  const guess = mesh.guess?.map((value, i) => (value - rim.origin[i % 3]) / rim.size);
  const first = guess ?? (mesh.domain.isShadow && biharmonic(sheet, rim, shadowSlope(mesh, rim)));
  const graph = first ? poseAt(first) : undefined;
  if (graph?.folds === 0 && !(guess && bendingOf(graph) > KINKED)) return graph;
  const [slack, taut] = [0, 1].map((reach) => biharmonic(sheet, rim, conformalSlope(reach)));
  const lift = accumulate(taut, slack, -1);
  return REACHES.reduce((best, reach) => {
    const pose = poseAt(accumulate(slack.slice(), lift, reach));
    return !best || (pose.folds - best.folds || bendingOf(pose) - bendingOf(best)) < 0 ? pose : best;
  }, graph)!;
}
