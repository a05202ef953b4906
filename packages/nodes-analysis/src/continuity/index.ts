import { defineNode } from "@ribbonflow/engine";
import { definePlugin, guidesType, reportType, surfaceType } from "@ribbonflow/registry";
import { reportOf, withNotes } from "./measure";
import { accountFor } from "./unused-guides";
import { warningsOf } from "./warnings";

const report = defineNode({
  type: "ribbonflow.report",
  label: "Report",
  category: "Analysis",
  help: "Measures the gap, tangent error and curvature error of each side and seam on the result, and its area and volume. Finds folds and intersections.",
  inputs: {
    surface: { type: surfaceType, help: "A patch or a whole model." },
    guides: {
      type: guidesType,
      list: true,
      optional: true,
      help: "All guides, to name or refuse those that no patch took.",
    },
  },
  outputs: {
    report: { type: reportType, help: "The errors, and the continuity that each side and seam reached." },
  },
  compute({ inputs: { surface, guides = [] }, warn }) {
    const report = reportOf(surface);
    for (const warning of warningsOf(surface, report)) warn(warning);
    const offered = guides.flatMap((one) => one.guides);
    return { report: withNotes(report, accountFor(offered, surface, report)) };
  },
});

export const continuity = definePlugin({ id: "ribbonflow.continuity", api: 1, nodes: [report] });
