// What the text formats of ribbons have in common.
import { times } from "@ribbonflow/geometry";
import { bezierKnots } from "@ribbonflow/geometry/splines";
import type { Ribbon, Ribbons } from "@ribbonflow/geometry/ribbons";
import { defineReader, type Reader } from "@ribbonflow/registry";
import { parseNumber } from "@ribbonflow/registry/reading";
import { checkKnots, multiplicities } from "./checks";
import { Tokens } from "./tokens";

export const ribbonReader = (id: string, help: string, read: (tokens: Tokens) => Ribbons): Reader =>
  defineReader({
    id,
    help,
    content: "ribbons",
    extensions: [`.${id}`],
    read: (file, task) => read(new Tokens(file, task)),
  });

/** A cross degree below 2 · rows − 1 would lose the continuity that the rows ask for. */
export const ribbonOf = (
  degree: number,
  knots: Ribbon["knots"],
  rows: Ribbon["rows"],
  crossDegree = 0,
): Ribbon => ({
  degree,
  knots,
  rows,
  crossDegree: Math.max(crossDegree, 2 * rows.length - 1),
  periodic: false,
});

export const bezierRibbon = (rows: Ribbon["rows"], crossDegree?: number): Ribbon =>
  ribbonOf(rows[0].length - 1, bezierKnots(rows[0].length - 1), rows, crossDegree);

export const readDegree = (tokens: Tokens, what = "a degree"): number =>
  tokens.count(what, 1, "for a degree");

export const readRowCount = (tokens: Tokens): number =>
  tokens.count("the number of rows", 2, "rows in a ribbon");

export const readSideCount = (tokens: Tokens): number =>
  tokens.count("the number of sides", 1, "sides in a loop");

export const readLoops = (tokens: Tokens, readSide: () => Ribbon): Ribbon[][] =>
  times(tokens.count("the number of loops", 1, "loops"), () => times(readSideCount(tokens), readSide));

interface SideLayout {
  /** Which of the two degrees the format's specification puts first. */
  readonly first: "along" | "across";
  beforeKnots?(): void;
  afterKnots?(): void;
}

/** Two degrees and the number of rows, a line of knots, and the points row by row. */
export function readSplineSide(tokens: Tokens, { first, beforeKnots, afterKnots }: SideLayout): Ribbon {
  const degrees = [readDegree(tokens), readDegree(tokens)];
  const rowCount = readRowCount(tokens);
  beforeKnots?.();
  const knots = tokens.numberLine("a knot");
  // Programs disagree on the order of the degrees, and the knots' end multiplicity tells which is which.
  const [along, across] = first === "along" ? degrees : degrees.toReversed();
  const [degree, crossDegree] = multiplicities(knots)[0] === across + 1 ? [across, along] : [along, across];
  const columnCount = checkKnots(degree, knots, tokens.place);
  afterKnots?.();
  return ribbonOf(
    degree,
    knots,
    times(rowCount, () => tokens.points(columnCount)),
    crossDegree,
  );
}

const NO_CENTRAL_WEIGHT = 1;
export const CURVED_DOMAIN = 3;

/** The frame that `.gbs` and `.cgb` share: a header, one loop, and a trailer. */
export function readSingleLoop(tokens: Tokens, readSide: () => Ribbon): Ribbons {
  tokens.ignore("the central weight type", NO_CENTRAL_WEIGHT);
  tokens.ignore("the domain type", CURVED_DOMAIN);
  tokens.ignore("the parameter dilation", 0);
  tokens.ignore("the domain tolerance", 0);
  const sideCount = readSideCount(tokens);
  // Without a weight the central point is a placeholder, often the origin.
  tokens.point("the central point");
  const sides = times(sideCount, readSide);
  while (tokens.hasMore()) {
    const line = tokens.restOfLine().map((word) => parseNumber(word.replace(",", ".")));
    if (line.length < sideCount) continue;
    if (line.some((multiplier) => multiplier > 0 && multiplier !== 1))
      tokens.unused("the ribbon multipliers");
    break;
  }
  return { loops: [sides] };
}
