import type { Registry } from "@ribbonflow/registry";
import type { Outcome } from "../outcome";
import type { Measures, Plan } from "./deferred-report";
import { problemsOf } from "./error";
import { meshOf, patchesOf } from "./result";
import type { Mesh, ModelResult, Patch, Report } from "./types";

/** Each part is made when it is first read. `exported` gains the warnings of exports. */
export function modelResult(
  registry: Registry,
  { snapshot, family, report, warnings }: Outcome,
  { measure }: Plan,
  ran: readonly string[],
  exported: readonly string[],
): ModelResult {
  const made: { mesh?: Mesh; patches?: Patch[]; measures?: Measures; report?: Report } = {};
  const measures = (): Measures =>
    (made.measures ??= measure?.(snapshot) ?? { report: report!, warnings: [] });
  return {
    ran,
    get mesh() {
      return (made.mesh ??= meshOf(family)!);
    },
    get patches() {
      return (made.patches ??= patchesOf(family, registry));
    },
    get report() {
      return (made.report ??= structuredClone(measures().report) as Report);
    },
    get warnings() {
      return [...new Set([...problemsOf(registry), ...warnings, ...measures().warnings, ...exported])];
    },
  };
}
