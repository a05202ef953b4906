// The operators of piecewise-linear functions on a planar mesh.
import { Matrix, matrixOf } from "./matrix";
import { create, Doubles, Ints, List, mark, Pairs, release } from "./memory";
import { first, scaled, second } from "./pairs";

@unmanaged
export class Operators {
  /** K = −L, with cotangent weights (Pinkall and Polthier 1993). Each row starts with its diagonal. */
  stiffness!: Matrix;
  /** For each entry (i, j), the g in ∇f(i) = Σ g (f(j) − f(i)): the mean over i's triangles, by area. */
  slopes!: Pairs;
}

let uv!: Pairs;
let columns!: Ints;
let values!: Doubles;
let slopes!: Pairs;
/** For each vertex, the latest entry in its column. */
let entryOf!: Ints;
let entryCount: i32;

function addEntry(rowStart: i32, column: i32, value: f64, slope: v128): void {
  const entry = entryOf[column];
  if (entry >= rowStart) {
    values[entry] += value;
    slopes[entry] = f64x2.add(slopes[entry], slope);
    return;
  }
  entryOf[column] = entryCount;
  columns[entryCount] = column;
  values[entryCount] = value;
  slopes[entryCount++] = slope;
}

/** `opposite` holds the two other vertices of each triangle at this one, anticlockwise. */
function addRow(vertex: i32, opposite: Ints, triangleCount: i32): void {
  const start = entryCount;
  addEntry(start, vertex, 0, f64x2.splat(0));
  let twiceArea = 0.0;
  let diagonal = 0.0;
  for (let i = 0; i < triangleCount; i++) {
    const a = f64x2.sub(uv[opposite[2 * i]], uv[vertex]);
    const b = f64x2.sub(uv[opposite[2 * i + 1]], uv[vertex]);
    const cross = first(a) * second(b) - second(a) * first(b);
    const dot = first(a) * first(b) + second(a) * second(b);
    const half = 0.5 / cross;
    const weightA = half * (first(b) * first(b) + second(b) * second(b) - dot);
    const weightB = half * (first(a) * first(a) + second(a) * second(a) - dot);
    addEntry(start, opposite[2 * i], -weightA, f64x2(second(b), -first(b)));
    addEntry(start, opposite[2 * i + 1], -weightB, f64x2(-second(a), first(a)));
    diagonal += weightA + weightB;
    twiceArea += cross;
  }
  values[start] = diagonal;
  const perArea = 1 / twiceArea;
  for (let entry = start + 1; entry < entryCount; entry++) slopes[entry] = scaled(slopes[entry], perArea);
}

/** `mostEntries` is at least the vertices plus twice the edges. Triangles are anticlockwise. */
export function operatorsOf(
  vertexCount: i32,
  places: Pairs,
  cornerCount: i32,
  triangles: Ints,
  mostEntries: i32,
): Operators {
  const operators = create<Operators>();
  const rowStarts = List.of<i32>(vertexCount + 1);
  uv = places;
  columns = List.of<i32>(mostEntries);
  values = List.of<f64>(mostEntries);
  operators.slopes = slopes = List.of<v128>(mostEntries);
  operators.stiffness = matrixOf(vertexCount, rowStarts, columns, values);

  const withoutScratch = mark();
  // A counting sort of the corners by vertex.
  const starts = List.zeros<i32>(vertexCount + 1);
  const opposite = List.of<i32>(2 * cornerCount);
  for (let corner = 0; corner < cornerCount; corner++) starts[triangles[corner]] += 1;
  for (let vertex = 0; vertex < vertexCount; vertex++) starts[vertex + 1] += starts[vertex];
  for (let corner = 0; corner < cornerCount; corner += 3) {
    const a = triangles[corner];
    const b = triangles[corner + 1];
    const c = triangles[corner + 2];
    addCorner(starts, opposite, a, b, c);
    addCorner(starts, opposite, b, c, a);
    addCorner(starts, opposite, c, a, b);
  }
  entryOf = List.of<i32>(vertexCount);
  memory.fill(entryOf.address(0), 0xff, usize(vertexCount) * 4);
  entryCount = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    rowStarts[vertex] = entryCount;
    addRow(vertex, opposite.from(2 * starts[vertex]), starts[vertex + 1] - starts[vertex]);
  }
  rowStarts[vertexCount] = entryCount;
  release(withoutScratch);
  return operators;
}

function addCorner(ends: Ints, opposite: Ints, vertex: i32, next: i32, previous: i32): void {
  const place = ends[vertex] - 1;
  ends[vertex] = place;
  opposite[2 * place] = next;
  opposite[2 * place + 1] = previous;
}
