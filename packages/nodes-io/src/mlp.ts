import { times } from "@ribbonflow/geometry";
import { checkLimit } from "@ribbonflow/registry";
import { bezierRibbon, readLoops, ribbonReader } from "./reading/sides";

export const mlpReader = ribbonReader("mlp", "Loops of Bézier ribbons with two rows.", (tokens) => {
  const loops = readLoops(tokens, () => {
    const count = tokens.count("the number of columns", 2, "control points in a row");
    checkLimit(count - 1, "for a degree", tokens.place);
    const columns = times(count, () => {
      times(2, () => tokens.number("a domain point"));
      return tokens.points(2);
    });
    return bezierRibbon(times(2, (row) => columns.map((column) => column[row])));
  });
  tokens.finish(5);
  return { loops };
});
