/**
 * The last resort against folds. Trials cannot foresee every mesh, and beside a sharp or twisted corner a few triangles
 * may still turn over. The vertices round them are moved until none does.
 */
import {
  addScaled,
  angleBetween,
  centroid,
  distance,
  groupBy,
  largest,
  leastBy,
  lerp,
  pointAt,
  sum,
  unit,
  add,
  type Vec3,
} from "@ribbonflow/geometry";
import {
  endOfEdge,
  meshNormals,
  nextEdge,
  OPEN,
  ridgeOf,
  triangleNormal,
  twinsOf,
  type TriangleMesh,
} from "@ribbonflow/geometry/meshes";

/** In radians, between two triangles: a fold, and what is smooth enough once there has been one. */
const [FOLDED, IRONED] = [Math.PI / 2, Math.PI / 3];
const [MOST_RINGS, SWEEPS] = [4, 12];
/** More than this many folded edges are a wrong face rather than a wrinkle. */
const MOST_FOLDS = 40;

/** A patch without its folds, moved at inner vertices only; nothing if it has none, or if they cannot be undone. */
export function ironed(mesh: TriangleMesh): TriangleMesh | undefined {
  if (ridgeOf(mesh).angle <= FOLDED) return undefined;
  const { triangles } = mesh;
  const positions = mesh.positions.slice();
  const twins = twinsOf(triangles, positions.length / 3);
  const spokes = groupBy(triangles.keys(), (edge) => triangles[edge]);
  const normalBeside = (edge: number): Vec3 => triangleNormal(positions, triangles, Math.floor(edge / 3));
  const angleAt = (edge: number): number =>
    twins[edge] === OPEN ? 0 : angleBetween(normalBeside(edge), normalBeside(twins[edge]));
  const neighbours = (vertex: number): number[] =>
    spokes.get(vertex)!.map((edge) => endOfEdge(triangles, edge));
  const isInner = (vertex: number): boolean => spokes.get(vertex)!.every((edge) => twins[edge] !== OPEN);
  const edgesRound = (vertex: number): number[] =>
    spokes.get(vertex)!.flatMap((edge) => [edge, nextEdge(edge)]);

  /** Tries the middle of its ring, steps towards each neighbour and steps along the normal, and keeps what bends least. */
  function improve(vertex: number): void {
    const [here, ring] = [
      pointAt(positions, vertex),
      neighbours(vertex).map((other) => pointAt(positions, other)),
    ];
    const [middle, normal] = [centroid(ring), unit(spokes.get(vertex)!.map(normalBeside).reduce(add))];
    const reach = distance(middle, ring[0]);
    const places = [
      here,
      ...[1, 0.3].map((share) => lerp(here, middle, share)),
      ...ring.map((other) => lerp(here, other, 0.2)),
      ...[0.2, -0.2, 0.05, -0.05].map((share) => addScaled(here, normal, share * reach)),
    ];
    const best = leastBy(places, (place) => {
      positions.set(place, 3 * vertex);
      return sum(edgesRound(vertex).map((edge) => angleAt(edge) ** 4));
    });
    positions.set(best, 3 * vertex);
  }

  const foldsIn = (): number[] => [...triangles.keys()].filter((edge) => angleAt(edge) > FOLDED);
  let near = foldsIn().map((edge) => triangles[edge]);
  if (near.length > 2 * MOST_FOLDS) return undefined;
  for (let rings = 0; rings < MOST_RINGS; rings++) {
    near = [...new Set([...near, ...near.flatMap(neighbours)])];
    for (let sweep = 0; sweep < SWEEPS; sweep++) near.filter(isInner).forEach(improve);
    if (largest(near.flatMap(edgesRound).map(angleAt)) < IRONED) break;
  }
  if (foldsIn().length > 0) return undefined;
  const [normals, fresh] = [mesh.normals.slice(), meshNormals(positions, triangles)];
  for (const vertex of near.filter(isInner)) normals.set(pointAt(fresh, vertex), 3 * vertex);
  return { positions, normals, triangles };
}
