import {
  angleBetween,
  combine,
  cross,
  leastBy,
  norm,
  orientation,
  times,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { neckScale, offSphere, ontoSphere, sphereScale, type Neck } from "@ribbonflow/geometry/domains";
import { constrainedTriangulation, EditableMesh } from "@ribbonflow/geometry/meshes";
import { BOUNDARY_PULL } from "./fill-polygons";
import { ROW_HEIGHT, type Lattice } from "./lattice";
import { LEAST_AROUND } from "./mesh-ring";

/** In edges: how far a vertex keeps from the circles of another neck, and from that neck's rim. */
const [FROM_SEAM, FROM_RIM] = [0.35, 0.7];
/** A patch bends most at its rims. Edges there are half as long or less, and grow over about this many radii. */
const COLLAR = 0.3;
const SMOOTHINGS = 3;
/** Not quite half an edge from one circle to the next: flips cannot undo the slivers between points in line. */
const STAGGER = 0.4913;

const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** How many edges go round a neck at this angle from its pole, if those well inside are this long on the patch. */
export function edgesAround(neck: Neck, angle: number, edge: number): number {
  const depth = Math.log(Math.tan(angle / 2) / Math.tan(neck.angle / 2));
  const girth = 2 * Math.PI * neck.radius * Math.cos(angle / 2);
  // A thin branch bends more tightly.
  const crowding = 2 / Math.sqrt(neck.radius);
  return Math.max(
    LEAST_AROUND,
    Math.round((girth / edge) * (1 + (crowding - 1) * Math.exp(-depth / COLLAR))),
  );
}

/** Circles of vertices round each neck, as far as it asks for shorter edges than any other. */
export function pointsRoundNecks(necks: readonly Neck[], edge: number): Vec3[] {
  return necks.flatMap((neck) => {
    const { pole } = neck;
    const across = unit(
      cross(
        pole,
        leastBy(AXES, (axis) => -norm(cross(pole, axis))),
      ),
    );
    const frame = [pole, across, cross(pole, across)];
    const stepAt = (angle: number): number =>
      (2 * Math.PI * Math.sin(angle)) / edgesAround(neck, angle, edge);
    const isOwn = (point: Vec3, step: number): boolean =>
      necks.every(
        (other) =>
          other === neck ||
          (neckScale(other, point) - neckScale(neck, point) >
            FROM_SEAM * step * (1 / neck.radius + 1 / other.radius) &&
            angleBetween(point, other.pole) > other.angle + FROM_RIM * step),
      );
    const points: Vec3[] = [];
    for (let [angle, row] = [neck.angle, 0]; ; row++) {
      const step = Math.max(stepAt(angle), stepAt(neck.angle));
      angle += ROW_HEIGHT * step;
      if (angle > Math.PI - step / 2) return points;
      const count = Math.max(3, Math.round((2 * Math.PI * Math.sin(angle)) / Math.max(step, stepAt(angle))));
      const circle = times(count, (i) => {
        const turn = (2 * Math.PI * (i + (row + 1) * STAGGER)) / count;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        return combine([cos, sin * Math.cos(turn), sin * Math.sin(turn)], frame);
      });
      for (const point of circle) if (isOwn(point, step)) points.push(point);
    }
  });
}

/**
 * Triangulates the domain of a branching patch with these inner vertices. The polygons' points come first, in order.
 * Nothing if they are too few to keep every triangle anticlockwise.
 */
export function fillBranches(
  polygons: readonly (readonly Vec2[])[],
  inner: readonly Vec3[],
  necks: readonly Neck[],
): Lattice | undefined {
  const rims = polygons.flat();
  const onSphere = [...rims.map((point) => ontoSphere(point, necks)), ...inner];
  // The triangles are shaped in the stereographic plane, where they have the angles that they have on the sphere.
  const points = onSphere.map(([x, y, z]): Vec2 => [x / (1 - z), y / (1 - z)]);
  let first = 0;
  const constraints = polygons.flatMap(({ length }) => {
    const start = (first += length) - length;
    return times(length, (i): [number, number] => [start + i, start + ((i + 1) % length)]);
  });
  const triangles = constrainedTriangulation(points, constraints);
  // Euler's formula, since a faulty triangulation comes with no error.
  if (triangles.length !== 3 * (2 * inner.length + first + 2 * polygons.length - 4)) return undefined;
  const sizes = onSphere.map((point) => sphereScale(necks, point) / (1 - point[2]));
  const mesh = new EditableMesh(points.flat(), triangles, sizes);
  for (let round = 1; round <= SMOOTHINGS; round++) {
    mesh.smooth(mesh.allEdges(), first, round === SMOOTHINGS ? BOUNDARY_PULL : 1);
    mesh.makeDelaunay(mesh.innerEdges());
  }
  const places = points.map((_, i): Vec2 => {
    const [x, y] = [mesh.uv[2 * i], mesh.uv[2 * i + 1]];
    const stretch = (1 + x * x + y * y) / 2;
    return rims[i] ?? offSphere([x / stretch, y / stretch, 1 - 1 / stretch], necks);
  });
  const corners = Uint32Array.from(mesh.triangles);
  for (let i = 0; i < corners.length; i += 3)
    if (!(orientation(places[corners[i]], places[corners[i + 1]], places[corners[i + 2]]) > 0))
      return undefined;
  return { uv: Float64Array.from(places.flat()), triangles: corners };
}
