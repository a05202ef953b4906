/** Half-edges are the corners of a list of triangles: e runs from `triangles[e]` to the next corner. */
export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previousEdge = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);

/** The twin of a half-edge on the border. */
export const OPEN = -1;

/** For each half-edge, the one that runs the other way. */
export function twinsOf(triangles: ArrayLike<number>, vertexCount: number): number[] {
  const firstFrom = new Int32Array(vertexCount).fill(OPEN);
  const nextFrom = new Int32Array(triangles.length);
  for (let edge = 0; edge < triangles.length; edge++) {
    nextFrom[edge] = firstFrom[triangles[edge]];
    firstFrom[triangles[edge]] = edge;
  }
  const twins: number[] = [];
  for (let edge = 0; edge < triangles.length; edge++) {
    let twin = firstFrom[triangles[nextEdge(edge)]];
    while (twin !== OPEN && triangles[nextEdge(twin)] !== triangles[edge]) twin = nextFrom[twin];
    twins.push(twin);
  }
  return twins;
}

/**
 * For each half-edge, the next in a ring of all that join the same two vertices, whichever way they run. So one that
 * is open leads to itself. Those of triangles that are `leftOut` lead to `OPEN`.
 */
export function edgeRings(triangles: Uint32Array, vertexCount: number, leftOut?: Uint8Array): Int32Array {
  const [lastAt, earlier] = [new Int32Array(vertexCount).fill(OPEN), new Int32Array(triangles.length)];
  for (let edge = 0; edge < triangles.length; edge++) {
    if (leftOut?.[(edge / 3) | 0]) continue;
    const low = Math.min(triangles[edge], triangles[nextEdge(edge)]);
    earlier[edge] = lastAt[low];
    lastAt[low] = edge;
  }
  const rings = new Int32Array(triangles.length).fill(OPEN);
  const [seenFrom, firstTo] = [new Int32Array(vertexCount).fill(OPEN), new Int32Array(vertexCount)];
  for (let low = 0; low < vertexCount; low++)
    for (let edge = lastAt[low]; edge !== OPEN; edge = earlier[edge]) {
      const high = triangles[edge] + triangles[nextEdge(edge)] - low;
      if (seenFrom[high] !== low) {
        seenFrom[high] = low;
        firstTo[high] = rings[edge] = edge;
      } else {
        rings[edge] = rings[firstTo[high]];
        rings[firstTo[high]] = edge;
      }
    }
  return rings;
}

export const endOfEdge = (triangles: ArrayLike<number>, edge: number): number => triangles[nextEdge(edge)];
