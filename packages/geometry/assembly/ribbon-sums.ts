// Σ N(s) B(h) μ P over the control points of one ribbon (Vaitkus et al. 2021, Eq. 1), with its derivatives.
import { Doubles, Ints, List, mark, Pairs, release } from "./memory";
import { addProduct, bothFirst, bothSecond } from "./pairs";
import {
  evaluateAcross,
  evaluateAlong,
  evaluateMu,
  Factor,
  factorFor,
  fadeMu,
  findColumns,
  Ribbon,
} from "./ribbon-blends";
import { SUM_PAIRS } from "./sums";

/** Vertices are taken so many at a time, which keeps their blends in the first cache. */
const BATCH = 64;

let firstColumns!: Ints;
let along!: Doubles;
let alongSlopes!: Doubles;
let across!: Doubles;
let startMu!: Factor;
let endMu!: Factor;
/** For the columns beyond μ's own, if it fades out over them. */
let fadedStartMu: Factor | null = null;
let fadedEndMu: Factor | null = null;

function asPairs(values: Doubles): Pairs {
  return changetype<Pairs>(values);
}

function twice(values: Doubles, index: i32): v128 {
  return v128.load64_splat(values.address(index));
}

function sumBatch(ribbon: Ribbon, count: i32, gradS: Pairs, gradH: Pairs, sums: Pairs): void {
  const rowCount = ribbon.rowCount;
  const order = ribbon.order;
  const firstOfEnd = ribbon.columnCount - order;
  const stride = (count + 1) & ~1;
  const zero = f64x2.splat(0);
  for (let vertex = 0; vertex < count; vertex++) {
    const blends = across.from(2 * rowCount * (vertex & ~1) + (vertex & 1));
    const blendsEnd = blends.from(4 * rowCount);
    const sum = sums.from(SUM_PAIRS * vertex);
    let points = ribbon.points.from(2 * rowCount * firstColumns[vertex]);
    let xy = zero;
    let zw = zero;
    let xyByU = zero;
    let zwByU = zero;
    let xyByV = zero;
    let zwByV = zero;
    let at = vertex;
    for (
      let column = firstColumns[vertex], last = column + ribbon.degree;
      column <= last;
      column++, at += stride
    ) {
      // The column's weight is N μ, and its point is Σ B P over the rows.
      let weight = twice(along, at);
      let gradWeight = f64x2.mul(gradS[vertex], twice(alongSlopes, at));
      const start = column < order ? startMu : fadedStartMu;
      if (start) {
        gradWeight = addProduct(
          f64x2.mul(gradWeight, twice(start.values, vertex)),
          start.gradients[vertex],
          weight,
        );
        weight = f64x2.mul(weight, twice(start.values, vertex));
      }
      const end = column >= firstOfEnd ? endMu : fadedEndMu;
      if (end) {
        gradWeight = addProduct(
          f64x2.mul(gradWeight, twice(end.values, vertex)),
          end.gradients[vertex],
          weight,
        );
        weight = f64x2.mul(weight, twice(end.values, vertex));
      }
      let pointXY = zero;
      let pointZW = zero;
      let slopeXY = zero;
      let slopeZW = zero;
      for (let blend = blends; blend !== blendsEnd; blend = blend.from(4), points = points.from(2)) {
        pointXY = addProduct(pointXY, points[0], twice(blend, 0));
        pointZW = addProduct(pointZW, points[1], twice(blend, 0));
        slopeXY = addProduct(slopeXY, points[0], twice(blend, 2));
        slopeZW = addProduct(slopeZW, points[1], twice(blend, 2));
      }
      const gradAcross = f64x2.mul(gradH[vertex], weight);
      xy = addProduct(xy, pointXY, weight);
      zw = addProduct(zw, pointZW, weight);
      xyByU = addProduct(addProduct(xyByU, pointXY, bothFirst(gradWeight)), slopeXY, bothFirst(gradAcross));
      zwByU = addProduct(addProduct(zwByU, pointZW, bothFirst(gradWeight)), slopeZW, bothFirst(gradAcross));
      xyByV = addProduct(addProduct(xyByV, pointXY, bothSecond(gradWeight)), slopeXY, bothSecond(gradAcross));
      zwByV = addProduct(addProduct(zwByV, pointZW, bothSecond(gradWeight)), slopeZW, bothSecond(gradAcross));
    }
    sum[0] = xy;
    sum[1] = zw;
    sum[2] = xyByU;
    sum[3] = zwByU;
    sum[4] = xyByV;
    sum[5] = zwByV;
  }
}

/** Writes the ribbon's sum for each vertex. If their number is odd, it reads one vertex beyond the fields. */
export function sumRibbon(
  ribbon: Ribbon,
  count: i32,
  s: Doubles,
  gradS: Pairs,
  h: Doubles,
  gradH: Pairs,
  previousH: Doubles,
  previousGradH: Pairs,
  nextH: Doubles,
  nextGradH: Pairs,
  sums: Pairs,
): void {
  const withoutScratch = mark();
  firstColumns = List.zeros<i32>(BATCH);
  along = List.of<f64>((ribbon.degree + 1) * BATCH);
  alongSlopes = List.of<f64>((ribbon.degree + 1) * BATCH);
  across = List.of<f64>(2 * ribbon.rowCount * BATCH);
  startMu = factorFor(BATCH);
  endMu = factorFor(BATCH);
  const fadedStart = (fadedStartMu = ribbon.startFade > 0 ? factorFor(BATCH) : null);
  const fadedEnd = (fadedEndMu = ribbon.endFade > 0 ? factorFor(BATCH) : null);
  const order = ribbon.order;
  for (let i = 0; i < count; i += BATCH) {
    const size = min(BATCH, count - i);
    const pairs = (size + 1) >> 1;
    const ownH = asPairs(h.from(i));
    findColumns(ribbon, size, s.from(i), firstColumns);
    evaluateAlong(ribbon, pairs, asPairs(s.from(i)), firstColumns, asPairs(along), asPairs(alongSlopes));
    evaluateAcross(ribbon, pairs, ownH, asPairs(across));
    evaluateMu(order, pairs, asPairs(previousH.from(i)), previousGradH.from(i), ownH, gradH.from(i), startMu);
    evaluateMu(order, pairs, asPairs(nextH.from(i)), nextGradH.from(i), ownH, gradH.from(i), endMu);
    if (fadedStart) fadeMu(order, size, s.from(i), gradS.from(i), 0, ribbon.startFade, startMu, fadedStart);
    if (fadedEnd) fadeMu(order, size, s.from(i), gradS.from(i), 1, -ribbon.endFade, endMu, fadedEnd);
    sumBatch(ribbon, size, gradS.from(i), gradH.from(i), sums.from(SUM_PAIRS * i));
  }
  release(withoutScratch);
}
