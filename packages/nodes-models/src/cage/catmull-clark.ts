/** Catmull–Clark subdivision with semi-sharp creases and corners (DeRose, Kass and Truong 1998), by OpenSubdiv's rules. */
import { centroid, combine, lerp, sum, type Vec3 } from "@ribbonflow/geometry";
import { HalfEdges, NONE, type Spoke } from "./half-edges";

const softened = (sharpness: number): number => Math.max(0, sharpness - 1);

function vertexPoint(mesh: HalfEdges, vertex: number, facePoints: readonly Vec3[]): Vec3 {
  const [fan, here] = [mesh.fans[vertex], mesh.points[vertex]];
  const n = fan.length;
  if (n === 0) return here;
  const [spokes, own] = [mesh.sharpSpokes(vertex), mesh.cornerSharpness[vertex]];
  const rule = (sharp: readonly Spoke[], corner: number): Vec3 => {
    if (corner > 0 || sharp.length > 2) return here;
    if (sharp.length === 2)
      return combine([1 / 8, 6 / 8, 1 / 8], [mesh.points[sharp[1].to], here, mesh.points[sharp[0].to]]);
    const neighbours = centroid(fan.map((h) => mesh.points[mesh.target(h)]));
    const faces = centroid(fan.map((h) => facePoints[mesh.face[h]]));
    return combine([(n - 2) / n, 1 / n, 1 / n], [here, neighbours, faces]);
  };
  // Where sharpness runs out, this step's rule is mixed with the next one's by what was left of it.
  const ending = [own, ...spokes.map(({ sharpness }) => sharpness)].filter((left) => left > 0 && left <= 1);
  if (ending.length === 0) return rule(spokes, own);
  const lasting = spokes.filter(({ sharpness }) => sharpness > 1);
  return lerp(rule(lasting, softened(own)), rule(spokes, own), sum(ending) / ending.length);
}

function edgePoint(mesh: HalfEdges, h: number, facePoints: readonly Vec3[]): Vec3 {
  const ends = [mesh.points[mesh.origin[h]], mesh.points[mesh.target(h)]];
  if (mesh.sharpness[h] >= 1) return centroid(ends);
  const smooth = centroid([...ends, facePoints[mesh.face[h]], facePoints[mesh.face[mesh.twin[h]]]]);
  return lerp(smooth, centroid(ends), mesh.sharpness[h]);
}

/**
 * One step. Old vertices keep their numbers, and the faces' points follow them. New face h lies at the origin of
 * old half-edge h, and starts there.
 */
export function subdivide(mesh: HalfEdges): HalfEdges {
  const { origin, twin, face, sharpness } = mesh;
  const facePoints = mesh.faces.map((vertices) => centroid(vertices.map((vertex) => mesh.points[vertex])));
  const points = [...mesh.points.map((_, vertex) => vertexPoint(mesh, vertex, facePoints)), ...facePoints];
  const middles = new Int32Array(origin.length);
  origin.forEach((_, h) => {
    middles[h] =
      twin[h] === NONE || h < twin[h] ? points.push(edgePoint(mesh, h, facePoints)) - 1 : middles[twin[h]];
  });
  const faces = Array.from(origin, (vertex, h) => [
    vertex,
    middles[h],
    mesh.points.length + face[h],
    middles[mesh.previous(h)],
  ]);
  const halves = new Float64Array(4 * origin.length);
  sharpness.forEach((whole, h) => (halves[4 * h] = halves[4 * mesh.next(h) + 3] = softened(whole)));
  const corners = Float64Array.from(points, (_, vertex) => softened(mesh.cornerSharpness[vertex] ?? 0));
  return new HalfEdges({ points, faces }, halves, corners);
}

/** Where a smooth vertex ends up, from its neighbours and the far corners of its quads. */
export const smoothLimit = (vertex: Vec3, neighbours: readonly Vec3[], corners: readonly Vec3[]): Vec3 =>
  combine(
    [neighbours.length, 4, 1].map((weight) => weight / (neighbours.length + 5)),
    [vertex, centroid(neighbours), centroid(corners)],
  );

/** Where a vertex among quads ends up, once no semi-sharp tag is left at it. At the end of a crease it is only near. */
export function limitOf(mesh: HalfEdges, vertex: number): Vec3 {
  const { points } = mesh;
  const [fan, spokes] = [mesh.fans[vertex], mesh.sharpSpokes(vertex)];
  if (mesh.cornerSharpness[vertex] > 0 || spokes.length > 2) return points[vertex];
  if (spokes.length === 2)
    return combine([1 / 6, 4 / 6, 1 / 6], [points[spokes[0].to], points[vertex], points[spokes[1].to]]);
  const [neighbours, corners] = [fan, fan.map((h) => mesh.next(h))].map((ring) =>
    ring.map((h) => points[mesh.target(h)]),
  );
  return smoothLimit(points[vertex], neighbours, corners);
}
