import { defineNode } from "@ribbonflow/engine";
import { largest } from "@ribbonflow/geometry/arrays";
import { boundaryDiagonal, layoutOf, type Ribbons } from "@ribbonflow/geometry/ribbon";
import { definePlugin, layoutType, ribbonsType } from "@ribbonflow/registry";
import { deviationOf } from "./deviation";
import { elevateRibbons } from "./elevate-ribbons";
import { settings } from "./settings";

/** Says how far the boundary has moved, unless by rounding only. */
function reportDeviation(before: Ribbons, after: Ribbons, warn: (message: string) => void): void {
  const changed = after.loops.flat();
  const deviations = before.loops.flat().map((ribbon, i) => deviationOf(ribbon, changed[i]));
  const gap = largest(deviations.map((deviation) => deviation.gap));
  const angle = largest(deviations.map((deviation) => deviation.angle));
  const share = gap / boundaryDiagonal(before);
  if (share > 1e-9 || angle > 1e-5)
    warn(
      `the sides are approximated: they move by up to ${gap.toPrecision(2)} (${share.toExponential(1)} of the ` +
        `diagonal), and their tangent planes by up to ${angle.toPrecision(2)}°`,
    );
}

const elevationNode = defineNode({
  type: "ribbonflow.elevation",
  label: "Elevation",
  category: "Ribbons",
  help:
    "Raises or lowers the ribbons' degrees, inserts knots, and converts between ribbons and spiderweb nets. " +
    "When that moves the boundary, it says by how much.",
  inputs: { ribbons: { type: ribbonsType, help: "Checked ribbons." } },
  outputs: {
    ribbons: { type: ribbonsType, help: "The same ribbons, or the nearest, in their new form." },
    layout: { type: layoutType, help: "Their degrees and knots." },
  },
  settings,
  compute({ inputs, settings, warn }) {
    const ribbons = elevateRibbons(inputs.ribbons, settings);
    reportDeviation(inputs.ribbons, ribbons, warn);
    return { ribbons, layout: layoutOf(ribbons) };
  },
});

export const elevation = definePlugin({ id: "ribbonflow.elevation", api: 1, nodes: [elevationNode] });
