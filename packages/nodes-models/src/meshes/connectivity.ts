import {
  edgeRings,
  firstAtEachPlace,
  nextEdge,
  OPEN,
  previousEdge,
  twiceArea,
} from "@ribbonflow/geometry/meshes";
import type { MeshFile } from "@ribbonflow/registry";

/** The twin of a half-edge that is not open, and yet has no one neighbour. */
export const WALL = -2;
const NO_PIECE = -1;

/** What is wrong with a mesh beside its holes. All of it stays in the result. */
export interface Faults {
  readonly flippedTriangles: number;
  readonly repeatedTriangles: number;
  readonly degenerateTriangles: number;
  readonly nonManifoldEdges: number;
}

/** A mesh as it was meant: with its seams joined, its flipped triangles turned back, and no repeats. */
export interface Connectivity {
  readonly positions: Float64Array;
  /** triangles × 3 */
  readonly corners: Uint32Array;
  /** For each half-edge: its twin, `OPEN` or `WALL`. */
  readonly twins: Int32Array;
  /** The connected piece of each triangle, and the area of each piece. */
  readonly pieceOf: Int32Array;
  readonly areas: readonly number[];
  readonly faults: Faults;
}

/** Programs split vertices where a texture or a normal jumps, and round the copies differently. */
function withSeamsJoined(
  { positions, triangles }: MeshFile,
  rings: Int32Array,
  tolerance: number,
): Uint32Array {
  const isOpen = new Uint8Array(positions.length / 3);
  for (let edge = 0; edge < rings.length; edge++)
    if (rings[edge] === edge) isOpen[triangles[edge]] = isOpen[triangles[nextEdge(edge)]] = 1;
  const firsts = firstAtEachPlace(positions, tolerance, isOpen);
  return firsts.every((first, vertex) => first === vertex)
    ? triangles
    : triangles.map((vertex) => firsts[vertex]);
}

/** Marks the triangles that name a vertex twice, and those that have the vertices of another. */
function leaveOut(
  corners: Uint32Array,
  rings: Int32Array,
): { leftOut: Uint8Array; collapsed: number; repeated: number } {
  const leftOut = new Uint8Array(corners.length / 3);
  let [collapsed, repeated] = [0, 0];
  for (let first = 0; first < corners.length; first += 3) {
    const apex = corners[first + 2];
    if (corners[first] === corners[first + 1] || corners[first] === apex || corners[first + 1] === apex) {
      leftOut[first / 3] = 1;
      collapsed++;
    }
    for (let edge = rings[first]; edge !== first && !leftOut[first / 3]; edge = rings[edge])
      if (edge < first && corners[previousEdge(edge)] === apex) {
        leftOut[first / 3] = 1;
        repeated++;
      }
  }
  return { leftOut, collapsed, repeated };
}

/** Spreads over each piece, and finds the triangles that face the other way from most of it. */
function findPieces(corners: Uint32Array, rings: Int32Array): { pieceOf: Int32Array; flipped: number[] } {
  const count = corners.length / 3;
  const [pieceOf, isTurned, queue] = [
    new Int32Array(count).fill(NO_PIECE),
    new Uint8Array(count),
    new Uint32Array(count),
  ];
  const flipped: number[] = [];
  for (let seed = 0, piece = 0; seed < count; seed++) {
    if (pieceOf[seed] !== NO_PIECE || rings[3 * seed] === OPEN) continue;
    let [size, turned] = [1, 0];
    pieceOf[(queue[0] = seed)] = piece;
    for (let i = 0; i < size; i++)
      for (let edge = 3 * queue[i]; edge < 3 * queue[i] + 3; edge++) {
        const other = (rings[edge] / 3) | 0;
        if (rings[rings[edge]] !== edge || pieceOf[other] !== NO_PIECE) continue;
        pieceOf[(queue[size++] = other)] = piece;
        turned += isTurned[other] = isTurned[queue[i]] ^ Number(corners[edge] === corners[rings[edge]]);
      }
    for (let i = 0; i < size && turned > 0; i++)
      if (isTurned[queue[i]] === Number(2 * turned <= size)) flipped.push(queue[i]);
    piece++;
  }
  return { pieceOf, flipped };
}

/** Also counts the edges with three faces or more, or with two that no turning brings to agree. */
function twinsIn(corners: Uint32Array, rings: Int32Array): { twins: Int32Array; nonManifoldEdges: number } {
  const twins = new Int32Array(rings.length);
  let nonManifoldEdges = 0;
  for (let edge = 0; edge < rings.length; edge++) {
    const other = rings[edge];
    if (twins[edge] === WALL || other === OPEN) twins[edge] = WALL;
    else if (other === edge) twins[edge] = OPEN;
    else if (rings[other] === edge && corners[other] !== corners[edge]) twins[edge] = other;
    else {
      nonManifoldEdges++;
      for (let one = edge; twins[one] !== WALL; one = rings[one]) twins[one] = WALL;
    }
  }
  return { twins, nonManifoldEdges };
}

/** Open vertices that lie within `tolerance` times the diagonal are taken for one. */
export function connectivityOf(file: MeshFile, tolerance: number): Connectivity {
  const { positions, triangles } = file;
  const vertexCount = positions.length / 3;
  let rings = edgeRings(triangles, vertexCount);
  let corners = withSeamsJoined(file, rings, tolerance);
  if (corners !== triangles) rings = edgeRings(corners, vertexCount);
  const { leftOut, collapsed, repeated } = leaveOut(corners, rings);
  if (collapsed + repeated > 0) rings = edgeRings(corners, vertexCount, leftOut);
  const { pieceOf, flipped } = findPieces(corners, rings);
  if (flipped.length > 0) {
    corners = corners.slice();
    for (const triangle of flipped) corners.subarray(3 * triangle, 3 * triangle + 3).reverse();
    rings = edgeRings(corners, vertexCount, leftOut);
  }
  const areas: number[] = [];
  let flat = 0;
  for (let triangle = 0; triangle < pieceOf.length; triangle++) {
    if (leftOut[triangle]) continue;
    const area =
      twiceArea(positions, corners[3 * triangle], corners[3 * triangle + 1], corners[3 * triangle + 2]) / 2;
    areas[pieceOf[triangle]] = (areas[pieceOf[triangle]] ?? 0) + area;
    if (area === 0) flat++;
  }
  const { twins, nonManifoldEdges } = twinsIn(corners, rings);
  const faults = {
    flippedTriangles: flipped.length,
    repeatedTriangles: repeated,
    degenerateTriangles: collapsed + flat,
    nonManifoldEdges,
  };
  return { positions, corners, twins, pieceOf, areas, faults };
}
