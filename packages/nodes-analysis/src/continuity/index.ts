import { defineNode } from "@ribbonflow/engine";
import { definePlugin, reportType, surfaceType } from "@ribbonflow/registry";
import { reportOf } from "./measure";
import { warningsOf } from "./warnings";

const report = defineNode({
  type: "ribbonflow.report",
  label: "Report",
  category: "Analysis",
  help: "Measures the gap, tangent error and curvature error of each side and seam on the result, and its area and volume. Finds folds and intersections.",
  inputs: { surface: { type: surfaceType, help: "A patch or a whole model." } },
  outputs: {
    report: { type: reportType, help: "The errors, and the continuity that each side and seam reached." },
  },
  compute({ inputs: { surface }, warn }) {
    const report = reportOf(surface);
    for (const warning of warningsOf(surface, report)) warn(warning);
    return { report };
  },
});

export const continuity = definePlugin({ id: "ribbonflow.continuity", api: 1, nodes: [report] });
