import { suggest, type Problem } from "@ribbonflow/engine";
import { rounded } from "@ribbonflow/geometry";
import type { Report } from "@ribbonflow/registry";
import { InvalidArgumentError, Option } from "commander";
import { splitAssignment } from "./options";

/** The report's figure behind each name. */
const FIGURES = {
  gap: "gap",
  angle: "tangent",
  tangent: "tangent",
  curvature: "curvature",
  folds: "folds",
  intersections: "intersections",
  area: "area",
  volume: "volume",
} as const;

type Name = keyof typeof FIGURES;
export type Thresholds = Readonly<Partial<Record<Name, number>>>;

function parseThreshold(text: string): [string, number] {
  const [name, value] = splitAssignment(text, "NAME=LIMIT, as in gap=1e-6,angle=0.5");
  if (!Object.hasOwn(FIGURES, name)) throw new InvalidArgumentError(suggest(name, Object.keys(FIGURES)));
  if (!value.trim() || !(Number(value) >= 0)) throw new InvalidArgumentError(`Give ${name} a number from 0.`);
  return [name, Number(value)];
}

export const failAboveOption = (): Option =>
  new Option(
    "--fail-above <name=limit,…>",
    "fail, and write nothing, above a gap (÷ diagonal), an angle (degrees), a curvature error, a number " +
      "of folds or intersections, an area or a volume, as in gap=1e-6,angle=0.5",
  ).argParser((text, earlier: Thresholds = {}) => ({
    ...earlier,
    ...Object.fromEntries(text.split(",").map(parseThreshold)),
  }));

/** Why the result is rejected, if it is. A figure that was not measured cannot pass. */
export function rejectionOf(
  report: Partial<Report> | undefined,
  thresholds: Thresholds = {},
): Problem | undefined {
  const breaches = Object.entries(thresholds).flatMap(([name, limit]) => {
    const value = report?.[FIGURES[name as Name]];
    if (value === undefined) return `${name} was not measured`;
    return value <= limit ? [] : `${name} ${rounded(value)} is above ${limit}`;
  });
  if (breaches.length === 0) return undefined;
  return {
    message: `rejected by --fail-above: ${breaches.join(", and ")}`,
    hint: "Use --json to find the side at fault, and mend it, or try another scheme.",
  };
}
