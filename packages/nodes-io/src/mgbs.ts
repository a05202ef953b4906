import { readLoops, readSplineSide, ribbonReader } from "./reading/sides";

export const mgbsReader = ribbonReader("mgbs", "Loops of B-spline ribbons.", (tokens) => {
  const beforeKnots = (): void => void tokens.ignore("the fourth number of a side", 0);
  const loops = readLoops(tokens, () => readSplineSide(tokens, { first: "across", beforeKnots }));
  tokens.finish(3);
  return { loops };
});
