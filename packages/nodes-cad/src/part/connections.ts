// How faces hang together by their edges.
import {
  diagonal,
  DisjointSets,
  distance,
  groupBy,
  InputError,
  leastBy,
  memoize,
  placeName,
  type Vec3,
} from "@ribbonflow/geometry";
import { outlineOf, turnedOver, type Edge, type Face, type Use, type Vertex } from "./topology";

/** Of a loop's size. */
const WIDEST_BREAK = 1e-2;

export interface FaceUse extends Use {
  readonly face: Face;
}

/** An edge of a loop that is to be filled. */
export interface Link extends FaceUse {
  /** Whether the new face runs along it as its old face does, so that one of them must be turned over. */
  readonly isAgainst?: boolean;
  /** For a free edge, whose `face` is only near it: the normals at its two vertices. */
  readonly normals?: readonly [Vec3, Vec3];
}

export const usesByEdge = (faces: readonly Face[]): Map<Edge, FaceUse[]> =>
  groupBy(
    faces.flatMap((face) => face.loops.flat().map((use) => ({ ...use, face }))),
    ({ edge }) => edge,
  );

/** The edges that are used only once. A seam is used twice, by one face. */
export const freeUses = (faces: readonly Face[]): FaceUse[] =>
  [...usesByEdge(faces).values()].filter(({ length }) => length === 1).flat();

/** For each face, a number that it shares with all that are joined to it, directly or not. `links` join more. */
export function piecesOf(
  faces: readonly Face[],
  links: readonly (readonly Face[])[] = [],
): Map<Face, number> {
  const numbers = new Map(faces.map((face, i) => [face, i]));
  const sets = new DisjointSets(faces.length);
  for (const joined of [
    ...Array.from(usesByEdge(faces).values(), (uses) => uses.map(({ face }) => face)),
    ...links,
  ])
    for (const face of joined) sets.join(numbers.get(joined[0])!, numbers.get(face)!);
  return new Map(faces.map((face, i) => [face, sets.find(i)]));
}

/** The faces, with those turned over that disagree with most of their piece. */
export function oriented(faces: readonly Face[]): Face[] {
  const uses = usesByEdge(faces);
  const differs = new Map<Face, boolean>();
  for (const first of faces) {
    if (differs.has(first)) continue;
    differs.set(first, false);
    const piece = [first];
    for (const face of piece)
      for (const { edge } of face.loops.flat()) {
        const [a, b, more] = uses.get(edge)!;
        const other = a.face === face ? b?.face : a.face;
        if (!other || more || differs.has(other)) continue;
        differs.set(other, differs.get(face) !== (a.isForward === b.isForward));
        piece.push(other);
      }
    if (2 * piece.filter((face) => differs.get(face)).length > piece.length)
      for (const face of piece) differs.set(face, !differs.get(face));
  }
  return faces.map((face) => (differs.get(face) ? turnedOver(face) : face));
}

/** As OpenCascade's sewing lists them, so that loops and edges have the same numbers with either reader. */
function inSewingOrder(faces: readonly Face[]): Face[] {
  type Shell = { faces: Face[]; into?: Shell };
  const shells: Shell[] = [];
  const bordered = new Map<Edge, Shell>();
  const shellAt = (edge: Edge): Shell | undefined => {
    let shell = bordered.get(edge);
    while (shell?.into) shell = shell.into;
    return shell;
  };
  for (const face of faces) {
    const edges = face.loops.flat().map(({ edge }) => edge);
    const shell = edges.map(shellAt).find(Boolean) ?? shells[shells.push({ faces: [] }) - 1];
    shell.faces.push(face);
    for (const edge of edges) {
      const other = shellAt(edge) ?? shell;
      bordered.set(edge, shell);
      if (other === shell) continue;
      for (const one of other.faces.splice(0)) shell.faces.push(one);
      other.into = shell;
    }
  }
  return shells.flatMap((shell) => shell.faces);
}

export const startOf = ({ edge, isForward }: Use): Vertex => (isForward ? edge.from : edge.to);
export const endOf = ({ edge, isForward }: Use): Vertex => (isForward ? edge.to : edge.from);

/** The free edges in closed chains, with the opening on their left. Two that touch at a vertex stay two. */
export function openChains(faces: readonly Face[]): FaceUse[][] {
  const links = freeUses(inSewingOrder(faces)).map((use) => ({ ...use, isForward: !use.isForward }));
  const leaving = groupBy(links, startOf);
  const chains: FaceUse[][] = [];
  for (const first of links) {
    if (leaving.get(startOf(first))![0] !== first) continue;
    const path: FaceUse[] = [];
    const places = new Map<Vertex, number>();
    let vertex = startOf(first);
    do {
      const next = leaving.get(vertex)?.shift();
      if (!next)
        throw new InputError(
          `the open edges form no closed loop at ${placeName(vertex.point, 6)}, on the face ${path.at(-1)!.face.id}`,
          "Three faces meet in one edge there, or the surface is one-sided. Take the surplus face out with --remove.",
        );
      places.set(vertex, path.push(next) - 1);
      vertex = endOf(next);
      if (!places.has(vertex)) continue;
      chains.push(path.splice(places.get(vertex)!));
      for (const use of chains.at(-1)!) places.delete(startOf(use));
    } while (path.length > 0);
  }
  return chains;
}

/** Some programs give each edge vertices of its own. Here, those at which a loop's edges meet become one. */
export function withLoopsClosed(faces: readonly Face[]): readonly Face[] {
  const heirs = new Map<Vertex, Vertex>();
  const heirOf = (vertex: Vertex): Vertex => (heirs.has(vertex) ? heirOf(heirs.get(vertex)!) : vertex);
  for (const loop of faces.flatMap(({ loops }) => loops)) {
    const [starts, ends] = [startOf, endOf].map((end) => new Set(loop.map(end)));
    const loose = [...starts].filter((start) => !ends.has(start));
    for (const end of loose.length > 0 ? ends : []) {
      if (starts.has(end)) continue;
      const [a, b] = [end, leastBy(loose, ({ point }) => distance(point, end.point))].map(heirOf);
      const size = diagonal(loop.flatMap(({ edge }) => outlineOf(edge)));
      if (a !== b && distance(a.point, b.point) < WIDEST_BREAK * size) heirs.set(b, a);
    }
  }
  if (heirs.size === 0) return faces;
  const joined = memoize((edge: Edge): Edge => ({ ...edge, from: heirOf(edge.from), to: heirOf(edge.to) }));
  return faces.map((face) => ({
    ...face,
    loops: face.loops.map((loop) => loop.map((use) => ({ ...use, edge: joined(use.edge) }))),
  }));
}
