import { times } from "@ribbonflow/geometry";
import { bezierRibbon, readDegree, readRowCount, readSingleLoop, ribbonReader } from "./reading/sides";

export const cgbReader = ribbonReader("cgb", "One loop of Bézier ribbons.", (tokens) =>
  readSingleLoop(tokens, () => {
    const degree = readDegree(tokens);
    return bezierRibbon(times(readRowCount(tokens), () => tokens.points(degree + 1)));
  }),
);
