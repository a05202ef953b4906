import { readLoops, readSplineSide, ribbonReader } from "./reading/sides";

const HELP = "Loops of B-spline ribbons.";

export const mgbsReader = ribbonReader("mgbs", HELP, (tokens) => {
  const beforeKnots = (): void => void tokens.ignore("the fourth number of a side", 0);
  const loops = readLoops(tokens, () => readSplineSide(tokens, { first: "across", beforeKnots }));
  tokens.finish(3);
  return { loops };
});
