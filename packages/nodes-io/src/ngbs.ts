import { times, type Vec3 } from "@ribbonflow/geometry";
import type { Ribbon } from "@ribbonflow/geometry/ribbons";
import { CURVED_DOMAIN, readDegree, readLoops, readSplineSide, ribbonReader } from "./reading/sides";
import type { Tokens } from "./reading/tokens";

function skipHeader(tokens: Tokens): void {
  tokens.ignore("the domain type", CURVED_DOMAIN);
  times(2, () => tokens.number("a resolution"));
  tokens.ignore("the automatic h-split (parameters.ramp does its job)", 0);
  times(2, () => tokens.number("the h-split's angle and ratio"));
  tokens.ignore("the μ type", 0);
  tokens.number("the control vector mode");
}

function readRibbonPoints(tokens: Tokens): Vec3[] {
  const count = tokens.count("the number of ribbon control points", 0, "control points in a row");
  times(2, () => tokens.number("the ribbon control points' weight and degree"));
  if (count > 0) tokens.unused("the ribbon control points' weight and degree");
  return tokens.points(count, "a ribbon control point");
}

function skipScaling(tokens: Tokens): void {
  const degree = readDegree(tokens, "the scaling spline's degree");
  const count = tokens.numberLine("a knot of the scaling spline").length - degree - 1;
  if (count <= degree) tokens.fail(`the scaling spline has too few knots for degree ${degree}`);
  // α, β and a zero: the cross-derivative is α times the ribbon's, plus β times the tangent.
  times(count, () => [1, 0, 0].map((neutral) => tokens.ignore("the scaling spline", neutral)));
}

function readSide(tokens: Tokens): Ribbon {
  const afterKnots = (): void => void times(2, () => tokens.ignore("the h-splits", 0));
  const ribbon = readSplineSide(tokens, { first: "along", afterKnots });
  const ribbonPoints = readRibbonPoints(tokens);
  skipScaling(tokens);
  const vectorCount = tokens.count("the number of control vectors", 0, "control points in a row");
  if (vectorCount > 0) tokens.unused("the control vectors");
  times(4 * vectorCount, () => tokens.number("a control vector"));
  return ribbonPoints.length > 0 ? { ...ribbon, ribbonPoints } : ribbon;
}

export const ngbsReader = ribbonReader("ngbs", "Loops of B-spline ribbons, with editing data.", (tokens) => {
  skipHeader(tokens);
  const loops = readLoops(tokens, () => readSide(tokens));
  const interiorCount = tokens.hasMore()
    ? tokens.count("the number of interior points", 0, "control points")
    : 0;
  if (interiorCount > 0) tokens.unused("the interior control points");
  tokens.points(interiorCount, "an interior point");
  tokens.finish(5);
  return { loops };
});
