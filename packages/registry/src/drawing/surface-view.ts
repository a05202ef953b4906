// What pictures and the editor both need to know of a surface.
import { boundingBox, lerp, memoize, subtract, type Vec3 } from "@ribbonflow/geometry";
import { controlNet, type ControlNet } from "@ribbonflow/geometry/ribbons";
import { meanNormal, threeQuarters, viewpointFor, type Viewpoint } from "@ribbonflow/geometry/views";
import type { OpenEdge, Part } from "../cad";
import type { Seam, SideOfPatch, Surface } from "../surface";
import { exactFaces } from "./faces";

/** Cages and sketches stand along y, as modelling programs save them. A CAD part turns its first new face to the viewer. */
export function defaultView(surface: Surface): Viewpoint {
  if (!surface.cad) return viewpointFor(surface, surface.patches.length > 1 ? "y" : "z");
  const first = surface.patches.at(0) ?? exactFaces(surface).at(0);
  return threeQuarters(first && meanNormal(first));
}

/** The view that shows a part's longest open loop. */
export const partView = memoize(({ loops, mesh }: Part): Viewpoint => {
  const middle = (points: ArrayLike<number>): Vec3 => {
    const { low, high } = boundingBox(points);
    return lerp(low, high, 0.5);
  };
  return threeQuarters(loops[0] && subtract(middle(loopPoints(loops[0])), middle(mesh.positions)));
});

/** points × 3 */
export const loopPoints = (edges: readonly OpenEdge[]): Float64Array =>
  Float64Array.from(edges.flatMap(({ pieces }) => pieces.flat().flatMap(({ point }) => point)));

export const schemesOf = ({ patches }: Surface): string[] => [
  ...new Set(patches.flatMap(({ blend }) => blend?.scheme ?? [])),
];

/** The surface's vertices along a side, in order. */
export function sideVertices({ patches }: Surface, { patch, loop, side }: SideOfPatch): Uint32Array {
  const { mesh, vertices } = patches[patch];
  const own = mesh.loops[loop][side].vertices;
  return vertices ? own.map((vertex) => vertices[vertex]) : own;
}

/** For each vertex of a seam, its place along the first side and along the second. */
export function sharedVertices(surface: Surface, { sides }: Seam): [number, number][] {
  const [first, second] = sides.map((side) => sideVertices(surface, side));
  const places = new Map(Array.from(second, (vertex, place) => [vertex, place]));
  return Array.from(first, (vertex, place): [number, number] => [place, places.get(vertex) ?? -1]).filter(
    ([, other]) => other >= 0,
  );
}

/** The surface's edges along a side or a seam, as pairs of vertices. */
export function jointEdges(surface: Surface, joint: SideOfPatch | Seam): number[] {
  const vertices = sideVertices(surface, "sides" in joint ? joint.sides[0] : joint);
  const shared = "sides" in joint ? new Set(sideVertices(surface, joint.sides[1])) : undefined;
  const edges: number[] = [];
  for (let i = 1; i < vertices.length; i++)
    if (!shared || (shared.has(vertices[i - 1]) && shared.has(vertices[i])))
      edges.push(vertices[i - 1], vertices[i]);
  return edges;
}

/** Every side of every patch. */
export const allSides = ({ patches }: Surface): SideOfPatch[] =>
  patches.flatMap(({ mesh }, patch) =>
    mesh.loops.flatMap((sides, loop) => sides.map((_, side) => ({ patch, loop, side }))),
  );

/** The nets of the patches that a scheme made; of all, where there are none such. */
export function controlNets({ patches }: Surface): ControlNet[] {
  const blended = patches.filter(({ blend }) => blend);
  return (blended.length > 0 ? blended : patches).map(({ ribbons }) => controlNet(ribbons));
}

/** The patch of each vertex of a model. */
export function vertexOwners({ patches, positions }: Surface): Int32Array {
  const owners = new Int32Array(positions.length / 3).fill(-1);
  patches.forEach(({ vertices }, patch) => {
    if (vertices) for (const vertex of vertices) owners[vertex] = patch;
    else owners.fill(patch);
  });
  return owners;
}
