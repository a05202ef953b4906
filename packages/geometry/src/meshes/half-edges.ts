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

export const endOfEdge = (triangles: ArrayLike<number>, edge: number): number => triangles[nextEdge(edge)];
