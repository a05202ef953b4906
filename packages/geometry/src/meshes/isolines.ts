/** A scalar at each vertex of a triangle mesh whose vertices have `dimension` coordinates. */
export interface MeshField {
  readonly coordinates: ArrayLike<number>;
  readonly dimension: number;
  readonly triangles: Uint32Array;
  readonly values: ArrayLike<number>;
}

/**
 * The level set of the piecewise linear field, as polylines of flat coordinates. A closed one ends on its
 * first point. A vertex on the level counts as above it, so no line branches. `keep` selects triangles.
 */
export function isolines(
  { coordinates, dimension, triangles, values }: MeshField,
  level: number,
  keep: (triangle: number) => boolean = () => true,
): number[][] {
  const count = values.length;
  // A crossed edge is named by its vertex below the level and its vertex above, alike from both triangles.
  const next = new Map<number, number>();
  for (let first = 0; first < triangles.length; first += 3) {
    let [entry, exit] = [-1, -1];
    for (let k = 0; k < 3; k++) {
      const from = triangles[first + k];
      const to = triangles[first + ((k + 1) % 3)];
      if (values[from] < level && values[to] >= level) entry = from * count + to;
      else if (values[from] >= level && values[to] < level) exit = to * count + from;
    }
    if (entry >= 0 && exit >= 0 && keep(first / 3)) next.set(entry, exit);
  }

  const trace = (start: number): number[] => {
    const line: number[] = [];
    for (let edge: number | undefined = start; edge !== undefined;) {
      const [below, above] = [Math.floor(edge / count), edge % count];
      const t = (level - values[below]) / (values[above] - values[below]);
      for (let axis = 0; axis < dimension; axis++) {
        const from = coordinates[dimension * below + axis];
        line.push(from + t * (coordinates[dimension * above + axis] - from));
      }
      const following: number | undefined = next.get(edge);
      next.delete(edge);
      edge = following;
    }
    return line;
  };
  const reached = new Set(next.values());
  const lines = [...next.keys()].filter((edge) => !reached.has(edge)).map(trace);
  for (const edge of next.keys()) lines.push(trace(edge));
  return lines;
}
