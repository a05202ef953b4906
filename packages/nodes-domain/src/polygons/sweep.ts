import { clamp, times, type Vec2 } from "@ribbonflow/geometry";
import { bernstein, binomial } from "@ribbonflow/geometry/splines";
import type { DomainMesh, SideFields } from "@ribbonflow/geometry/domains";
import type { SideFrame } from "./side-frame";

/**
 * Straight lines that sweep a polygon from the previous side to the next, in a side's frame:
 * (x, y) = (foot(s), 0) + h · direction(s). Both are Bézier functions of degree three at most.
 */
export interface Sweep {
  readonly feet: readonly number[];
  readonly directions: readonly Vec2[];
}

type Cubic = readonly [constant: number, linear: number, quadratic: number, cubic: number];

function powerForm(bezier: readonly number[]): Cubic {
  const coefficient = (k: number): number =>
    binomial(bezier.length - 1, k) *
    bezier.slice(0, k + 1).reduce((total, value, j) => total + (-1) ** (k - j) * binomial(k, j) * value, 0);
  return [coefficient(0), coefficient(1), coefficient(2), coefficient(3)];
}

const MAX_STEPS = 60;
/** Newton's method squares the error, so a step this short lands within rounding of the root. */
const LAST_STEP = 1e-9;
/** Below this Jacobian all the lines meet, as at the apex of a triangle, and s is taken to be ½. */
const SINGULAR = 1e-11;

/** The s and h of every vertex: the line through it, and how far along that line it lies. */
export function sweepFields({ uv }: DomainMesh, { origin, axis }: SideFrame, sweep: Sweep): SideFields {
  const count = uv.length / 2;
  const [s, h, gradS, gradH] = [1, 1, 2, 2].map((width) => new Float64Array(width * count));
  const [, f1, f2, f3] = powerForm(sweep.feet);
  const [x0, x1, x2, x3] = powerForm(sweep.directions.map(([x]) => x));
  const [y0, y1, y2, y3] = powerForm(sweep.directions.map(([, y]) => y));
  const [xRise, yRise] = [x1 + x2 + x3, y1 + y2 + y3];
  const isBilinear = sweep.feet.length === 2 && sweep.directions.length === 2;
  const [a, b] = axis;
  for (let vertex = 0; vertex < count; vertex++) {
    const u = uv[2 * vertex] - origin[0];
    const v = uv[2 * vertex + 1] - origin[1];
    const x = a * u + b * v;
    const y = Math.max(0, a * v - b * u);

    // The line through (x, y) is the root of (foot − x) · dy + y · dx. Were all three linear, it would be this.
    let t = risingRoot(yRise, y0 - x * yRise + y * xRise, y * x0 - x * y0);
    for (let step = 0, low = 0, high = 1; !isBilinear && step < MAX_STEPS; step++) {
      const run = t * (f1 + t * (f2 + t * f3)) - x;
      const dy = y0 + t * (y1 + t * (y2 + t * y3));
      const miss = run * dy + y * (x0 + t * (x1 + t * (x2 + t * x3)));
      const slope = slopeAt(t, f1, f2, f3) * dy + run * slopeAt(t, y1, y2, y3) + y * slopeAt(t, x1, x2, x3);
      if (miss > 0) high = t;
      else low = t;
      const change = miss / slope;
      t -= change;
      if (Math.abs(change) < LAST_STEP) break;
      if (!(t > low && t < high)) t = (low + high) / 2;
    }
    t = clamp(t, 0, 1);

    // The gradients are the rows of the inverse of ∂(x, y) / ∂(s, h).
    const dx = x0 + t * (x1 + t * (x2 + t * x3));
    const dy = y0 + t * (y1 + t * (y2 + t * y3));
    const along = y / dy;
    const xByS = slopeAt(t, f1, f2, f3) + along * slopeAt(t, x1, x2, x3);
    const yByS = along * slopeAt(t, y1, y2, y3);
    const jacobian = xByS * dy - yByS * dx;
    const inverse = jacobian > SINGULAR * dy ? 1 / jacobian : 0;
    const hByX = -yByS * inverse;
    const hByY = inverse ? xByS * inverse : 1 / dy;
    s[vertex] = inverse ? t : 0.5;
    h[vertex] = along;
    gradS[2 * vertex] = (a * dy + b * dx) * inverse;
    gradS[2 * vertex + 1] = (b * dy - a * dx) * inverse;
    gradH[2 * vertex] = a * hByX - b * hByY;
    gradH[2 * vertex + 1] = b * hByX + a * hByY;
  }
  return { s, h, gradS, gradH };
}

const slopeAt = (t: number, c1: number, c2: number, c3: number): number => c1 + t * (2 * c2 + 3 * t * c3);

/** The root at which a t² + b t + c rises, without cancellation; ½ if there is none. */
function risingRoot(a: number, b: number, c: number): number {
  const root = Math.sqrt(Math.max(0, b * b - 4 * a * c));
  const t = b > 0 ? (-2 * c) / (b + root) : (root - b) / (2 * a);
  return Number.isFinite(t) ? clamp(t, 0, 1) : 0.5;
}

const TESTED_LINES = 64;

/** Whether neighbouring lines meet inside the polygon, which would give some points several s. */
export function crossesItself({ feet, directions }: Sweep, { corners }: SideFrame): boolean {
  const at = (values: readonly number[], t: number): number =>
    bernstein(values.length - 1, t).reduce((total, weight, i) => total + weight * values[i], 0);
  const lines = times(TESTED_LINES + 1, (i) => {
    const [dx, dy] = [0, 1].map((axis) =>
      at(
        directions.map((direction) => direction[axis]),
        i / TESTED_LINES,
      ),
    );
    return { foot: at(feet, i / TESTED_LINES), lean: dx / dy };
  });
  const isInside = (x: number, y: number): boolean =>
    corners.every(([cx, cy], i) => {
      const [nx, ny] = corners[(i + 1) % corners.length];
      return (nx - cx) * (y - cy) - (ny - cy) * (x - cx) > 1e-9;
    });
  return lines.slice(1).some(({ foot, lean }, i) => {
    const y = (foot - lines[i].foot) / (lines[i].lean - lean);
    return isInside(foot + lean * y, y);
  });
}
