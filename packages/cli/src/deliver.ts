import { counted } from "@ribbonflow/geometry";
import type { OutputFile, Registry, Report } from "@ribbonflow/registry";
import { errorIn, writeJob, type Job, type Outcome } from "@ribbonflow/runtime";
import { ReportedFailure, tell, warn } from "./messages";
import type { EvaluationOptions } from "./options";
import { rejectionOf, type Thresholds } from "./thresholds";

export interface DeliveryOptions extends EvaluationOptions {
  readonly output?: readonly string[];
  readonly failAbove?: Thresholds;
}

const short = (value: number): string =>
  value > 0 && value < 0.01 ? value.toExponential(1) : value.toFixed(2);

function describeReport(report: Report): string {
  const { vertices, triangles, patches, gap, tangent, curvature, folds, intersections } = report;
  const size = `${patches > 1 ? `${patches} patches, ` : ""}${vertices} vertices, ${triangles} triangles`;
  const errors = [`gap ${gap.toExponential(1)}`, `tangent error ${short(tangent)}°`];
  if (curvature !== undefined) errors.push(`curvature error ${short(curvature)}`);
  if (folds > 0) errors.push(counted(folds, "fold"));
  if (intersections > 0) errors.push(counted(intersections, "intersecting triangle"));
  return `${size}; ${errors.join(", ")}`;
}

/** Judges a result, writes its files and any others, tells the user, and returns what `--json` prints. */
export async function deliver(
  registry: Registry,
  job: Job,
  { report, files, warnings }: Outcome,
  { json, failAbove }: DeliveryOptions,
  others: readonly OutputFile[] = [],
): Promise<object> {
  const facts = { input: job.source, ...report, warnings };
  const rejection = rejectionOf(report, failAbove);
  if (rejection) throw new ReportedFailure(errorIn(job.source, rejection), { ...facts, outputs: [] });
  const outputs = await writeJob(registry, job, files, others);

  warnings.forEach(warn);
  if (report) tell(`${job.source}: ${describeReport(report)}`);
  for (const path of [...outputs, ...others.map((file) => file.path)]) tell(`wrote ${path}`);
  if (!json && outputs.length + others.length === 0)
    tell("Nothing was written: name a file with -o, as in -o patch.glb.");
  return { ok: true, ...facts, outputs };
}
