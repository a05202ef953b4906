import { counted } from "@ribbonflow/geometry";
import { notesOf, type OutputFile, type Registry, type Report } from "@ribbonflow/registry";
import { errorIn, writeJob, type Job, type Outcome } from "@ribbonflow/runtime";
import { ReportedFailure, tell, tellNotes, warn } from "./messages";
import type { EvaluationOptions } from "./options";
import { rejectionOf, type Thresholds } from "./thresholds";

export interface DeliveryOptions extends EvaluationOptions {
  readonly output?: readonly string[];
  readonly failAbove?: Thresholds;
}

/** A smaller gap, as a fraction of the diagonal, is only rounding. */
const ROUNDING = 1e-12;

const short = (value: number): string =>
  value > 0 && value < 0.01 ? value.toExponential(1) : value.toFixed(2);

export function describeReport(report: Report): string {
  const { vertices, triangles, patches, gap, tangent, curvature, folds, intersections } = report;
  const { exactFaces = 0 } = report;
  const size = [`${vertices} vertices`, `${triangles} triangles`];
  if (patches > (exactFaces > 0 ? 0 : 1)) size.unshift(patches > 1 ? `${patches} patches` : "1 patch");
  if (exactFaces > 0) size.unshift(counted(exactFaces, "exact face"));
  const errors = [patches === 0 && gap < ROUNDING ? "no gap" : `gap ${gap.toExponential(1)}`];
  // Only the sides of patches have tangent planes to meet.
  if (patches > 0) errors.push(`tangent error ${short(tangent)}°`);
  if (curvature !== undefined) errors.push(`curvature error ${short(curvature)}`);
  if (folds > 0) errors.push(counted(folds, "fold"));
  if (intersections > 0) errors.push(counted(intersections, "intersecting triangle"));
  return `${size.join(", ")}; ${errors.join(", ")}`;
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

  tellNotes(notesOf(report), warnings);
  warnings.forEach(warn);
  if (report) tell(`${job.source}: ${describeReport(report)}`);
  for (const path of [...outputs, ...others.map((file) => file.path)]) tell(`wrote ${path}`);
  if (!json && outputs.length + others.length === 0)
    tell("Nothing was written: name a file with -o, as in -o patch.glb.");
  return { ok: true, ...facts, outputs };
}
