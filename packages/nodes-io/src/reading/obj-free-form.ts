// The free-form curves of an OBJ file: `cstype` and `deg` set a state, and `curv` opens a body up to `end`.
import { addScaled, InputError, subtract, times, type Vec3 } from "@ribbonflow/geometry";
import { checkLimit } from "@ribbonflow/registry";
import { quoted } from "@ribbonflow/registry/reading";
import { checkRising } from "./checks";
import { withOuterKnots, type Nurbs } from "./nurbs";
import { readDegree } from "./sides";
import type { Tokens } from "./tokens";

const HINT = "Complete the curve's cstype, deg, curv and parm lines, or export the file again.";

export interface FreeForm {
  readonly place: string;
  readonly basis: string;
  readonly isRational: boolean;
  readonly degree: number;
  readonly range: readonly [from: number, to: number];
  /** Of its vertices, from 0. */
  readonly indices: readonly number[];
  readonly parameters: number[];
}

export class FreeFormParser {
  readonly curves: FreeForm[] = [];
  private type?: Pick<FreeForm, "basis" | "isRational">;
  private degree?: number;
  private open?: FreeForm;

  constructor(
    private readonly tokens: Tokens,
    private readonly indexOf: (word: string) => number,
  ) {}

  statement(keyword: string): void {
    const { tokens } = this;
    if (keyword === "cstype") {
      const words = tokens.restOfLine().map((word) => word.toLowerCase());
      this.type = { basis: words.at(-1) ?? "", isRational: words[0] === "rat" };
    } else if (keyword === "deg") {
      if (tokens.remaining === 0) tokens.fail("deg gives no degree", HINT);
      this.degree = readDegree(tokens);
    } else if (keyword === "curv") this.curves.push((this.open = this.curve()));
    else if (keyword === "parm") this.parameters();
    else if (/^(end|surf|curv2)$/.test(keyword)) this.open = undefined;
  }

  private curve(): FreeForm {
    const { tokens, type } = this;
    if (!type) return tokens.fail("the curve has no cstype line before it", HINT);
    if (!/^(bspline|bezier|cardinal)$/.test(type.basis))
      tokens.fail(
        `curves of the type ${quoted(type.basis)} cannot be read`,
        "Export them as bspline or bezier curves, or as polylines.",
      );
    const degree = type.basis === "cardinal" ? 3 : this.degree;
    if (!degree) return tokens.fail("the curve has no deg line before it", HINT);
    if (tokens.remaining < degree + 3)
      tokens.fail(
        `a curve of degree ${degree} needs two parameters and ${degree + 1} or more vertices`,
        HINT,
      );
    checkLimit(this.curves.length + 1, "curves", tokens.place);
    checkLimit(tokens.remaining - 2, "control points in a row", tokens.place);
    const range = [tokens.number("the curve's start"), tokens.number("the curve's end")] as const;
    const indices = tokens.restOfLine().map(this.indexOf);
    return { ...type, place: tokens.place, degree, range, indices, parameters: [] };
  }

  private parameters(): void {
    const { tokens, open } = this;
    if (!open) return;
    if (tokens.remaining < 2 || tokens.word("a direction").toLowerCase() !== "u")
      tokens.fail('a curve\'s parameters must follow "parm u"', HINT);
    for (const value of tokens.numberLine("a parameter")) open.parameters.push(value);
  }
}

function splineKnots({ place, degree, indices, parameters }: FreeForm): number[] {
  const needed = indices.length + degree + 1;
  if (parameters.length === needed) return parameters;
  if (parameters.length === needed - 2) return withOuterKnots(parameters);
  throw new InputError(
    `${place}: ${indices.length} vertices of degree ${degree} need ${needed} knots in "parm u", not ${parameters.length}`,
    HINT,
  );
}

/** For Bézier segments that share their ends. Without `parm`, they part the range evenly. */
function segmentKnots({ place, degree, range, parameters }: FreeForm, segments: number): number[] {
  if (!Number.isInteger(segments))
    throw new InputError(
      `${place}: a Bézier curve of degree ${degree} needs ${degree + 1}, ${2 * degree + 1}, … vertices, not ${segments * degree + 1}`,
      HINT,
    );
  const [from, to] = [Math.min(...range), Math.max(...range)];
  const breaks =
    parameters.length > 0 ? parameters : times(segments + 1, (i) => from + ((to - from) * i) / segments);
  if (breaks.length !== segments + 1)
    throw new InputError(
      `${place}: the curve needs ${segments + 1} values in "parm u", one for each end of a segment, not ${breaks.length}`,
      HINT,
    );
  checkRising(breaks, place);
  return withOuterKnots(breaks.flatMap((t) => times(degree, () => t)));
}

/** The Bézier points of a Catmull–Rom spline, which passes through all but its first and last point. */
const cardinalPoints = (points: readonly Vec3[]): Vec3[] =>
  points
    .slice(1, -1)
    .flatMap((point, i) => [-1, 0, 1].map((k) => addScaled(point, subtract(points[i + 2], points[i]), k / 6)))
    .slice(1, -1);

export function nurbsOfFreeForm(
  form: FreeForm,
  vertices: readonly Vec3[],
  weightOf: (index: number) => number,
): Nurbs {
  const { place, basis, isRational, degree, range, indices } = form;
  if (basis === "cardinal" && isRational)
    throw new InputError(
      `${place}: rational cardinal curves cannot be read`,
      "Export them as bspline curves.",
    );
  const given = indices.map((index) => vertices[index]);
  const points = basis === "cardinal" ? cardinalPoints(given) : given;
  const knots = basis === "bspline" ? splineKnots(form) : segmentKnots(form, (points.length - 1) / degree);
  return { degree, knots, points, range, weights: isRational ? indices.map(weightOf) : undefined };
}
