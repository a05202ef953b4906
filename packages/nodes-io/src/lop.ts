import { times } from "@ribbonflow/geometry";
import type { Curve } from "@ribbonflow/geometry/splines";
import { defineReader } from "@ribbonflow/registry";
import { checkKnots } from "./reading/checks";
import { readDegree } from "./reading/sides";
import { Tokens } from "./reading/tokens";

function readCurve(tokens: Tokens): Curve {
  const degree = readDegree(tokens);
  const knotCount = tokens.count("the number of knots", 1, "control points in a row");
  const knots = times(knotCount, () => tokens.number("a knot"));
  const needed = checkKnots(degree, knots, tokens.place);
  const count = tokens.count("the number of points", 1, "control points in a row");
  if (count !== needed)
    tokens.fail(`${knotCount} knots of degree ${degree} need ${needed} points, not ${count}`);
  return { degree, knots, points: tokens.points(count) };
}

export const lopReader = defineReader({
  id: "lop",
  help: "One loop of B-spline curves.",
  content: "curves",
  extensions: [".lop"],
  read(file, task) {
    const tokens = new Tokens(file, task);
    const curves = times(tokens.count("the number of curves", 1, "sides in a loop"), () => readCurve(tokens));
    tokens.finish(0);
    return { curves };
  },
});
