import { readSingleLoop, readSplineSide, ribbonReader } from "./reading/sides";

export const gbsReader = ribbonReader("gbs", "One loop of B-spline ribbons.", (tokens) =>
  readSingleLoop(tokens, () => readSplineSide(tokens, { first: "along" })),
);
