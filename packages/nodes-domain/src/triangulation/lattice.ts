import { footOnSegment, planeDistance, times, type Vec2 } from "@ribbonflow/geometry";

/** Columns `from` to `to` of one row. Column i is vertex `offset + i`. */
interface Run {
  readonly from: number;
  readonly to: number;
  readonly offset: number;
}

/** Equilateral triangles. Column i of row j lies at edge · (i + j / 2, j √3 / 2). */
export interface Lattice {
  /** vertices × 2 */
  readonly uv: Float64Array;
  /** triangles × 3, anticlockwise */
  readonly triangles: Uint32Array;
}

export const ROW_HEIGHT = Math.sqrt(3) / 2;

/** In edges. It exceeds a triangle's circumradius, so no boundary passes between three kept points. */
const CLEARANCE = 0.6;

/** The part of the lattice that lies well inside the polygons, in time linear in its size. */
export function latticeInside(polygons: readonly (readonly Vec2[])[], edge: number): Lattice {
  const rowOf = (v: number): number => v / (ROW_HEIGHT * edge);
  const heights = polygons[0].map(([, v]) => rowOf(v));
  const firstRow = Math.floor(heights.reduce((a, b) => Math.min(a, b)));
  const rowCount = Math.ceil(heights.reduce((a, b) => Math.max(a, b))) - firstRow + 1;
  const crossings = times(rowCount, (): number[] => []);
  const blocked = times(rowCount, () => new Set<number>());

  for (const polygon of polygons)
    polygon.forEach((a, index) => {
      const b = polygon[(index + 1) % polygon.length];
      const length = planeDistance(a, b);
      // Long edges need tall triangles, and short ones need room in which triangles can grow.
      const reach = Math.max(CLEARANCE * edge, 0.5 * length, 2 * edge - 2.5 * length);
      const lowest = Math.max(firstRow, Math.ceil(rowOf(Math.min(a[1], b[1]) - reach)));
      const highest = Math.min(firstRow + rowCount - 1, rowOf(Math.max(a[1], b[1]) + reach));
      for (let j = lowest; j <= highest; j++) {
        const v = j * ROW_HEIGHT * edge;
        if (a[1] > v !== b[1] > v)
          crossings[j - firstRow].push((a[0] + ((b[0] - a[0]) * (v - a[1])) / (b[1] - a[1])) / edge - j / 2);
        const last = (Math.max(a[0], b[0]) + reach) / edge - j / 2;
        for (let i = Math.ceil((Math.min(a[0], b[0]) - reach) / edge - j / 2); i <= last; i++) {
          const u = (i + j / 2) * edge;
          const t = footOnSegment([u, v], a, b);
          if ((a[0] + t * (b[0] - a[0]) - u) ** 2 + (a[1] + t * (b[1] - a[1]) - v) ** 2 < reach * reach)
            blocked[j - firstRow].add(i + 0);
        }
      }
    });

  let count = 0;
  const rows = crossings.map((row, j) =>
    freeStretches(row, blocked[j]).map(([from, to]): Run => {
      count += to - from + 1;
      return { from, to, offset: count - 1 - to };
    }),
  );
  const uv = new Float64Array(2 * count);
  rows.forEach((runs, row) => {
    const j = firstRow + row;
    for (const { from, to, offset } of runs)
      for (let i = from; i <= to; i++) {
        uv[2 * (offset + i)] = (i + j / 2) * edge;
        uv[2 * (offset + i) + 1] = j * ROW_HEIGHT * edge;
      }
  });
  return { uv, triangles: connectRows(rows, count) };
}

/** The stretches of columns that lie between an entry and an exit of the boundary, and are not blocked. */
function freeStretches(crossings: number[], blocked: ReadonlySet<number>): [number, number][] {
  crossings.sort((a, b) => a - b);
  const obstacles = Int32Array.from(blocked).sort();
  const stretches: [number, number][] = [];
  for (let k = 0, next = 0; k < crossings.length; k += 2) {
    let from = Math.ceil(crossings[k]);
    const to = Math.floor(crossings[k + 1]);
    for (; next < obstacles.length && obstacles[next] <= to; next++) {
      if (obstacles[next] > from) stretches.push([from, obstacles[next] - 1]);
      from = Math.max(from, obstacles[next] + 1);
    }
    if (from <= to) stretches.push([from, to]);
  }
  return stretches;
}

function connectRows(rows: readonly (readonly Run[])[], vertexCount: number): Uint32Array {
  const triangles = new Uint32Array(6 * vertexCount);
  let size = 0;
  const put = (a: number, b: number, c: number): void => {
    triangles[size++] = a;
    triangles[size++] = b;
    triangles[size++] = c;
  };
  for (let j = 1; j < rows.length; j++)
    for (const below of rows[j - 1])
      for (const above of rows[j])
        for (let i = Math.max(below.from, above.from); i <= Math.min(below.to, above.to); i++) {
          if (i > above.from) put(below.offset + i, above.offset + i, above.offset + i - 1);
          if (i < below.to) put(below.offset + i, below.offset + i + 1, above.offset + i);
        }
  return triangles.subarray(0, size);
}
