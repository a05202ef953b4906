import { defineNode } from "@ribbonflow/engine";
import { largest } from "@ribbonflow/geometry";
import { boundaryDiagonal, layoutOf, sideName, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { definePlugin, layoutType, ribbonsType } from "@ribbonflow/registry";
import { deviationFrom } from "./deviation";
import { elevateRibbons } from "./elevate-ribbons";
import { settings } from "./settings";

/** Says how far the boundary has moved, unless by rounding only. */
function reportDeviation(before: Ribbons, after: Ribbons, warn: (message: string) => void): void {
  const changed = after.loops.flat();
  const deviations = before.loops.flat().map((ribbon, i) => deviationFrom(ribbon)(changed[i]));
  const gap = largest(deviations.map((deviation) => deviation.gap));
  const angle = largest(deviations.map((deviation) => deviation.angle));
  const share = gap / boundaryDiagonal(before);
  if (share > 1e-9 || angle > 1e-5)
    warn(
      `the sides are approximated: they move by up to ${gap.toPrecision(2)} (${share.toExponential(1)} of the ` +
        `diagonal), and their tangent planes by up to ${angle.toPrecision(2)}°`,
    );
}

/** A file's extra interior points go with the columns and rows that it gave. */
function withoutStalePoints(before: Ribbons, after: Ribbons, warn: (message: string) => void): Ribbons {
  const loops = after.loops.map((sides, loop) =>
    sides.map((ribbon, side) => {
      const old = before.loops[loop][side];
      if (!old.ribbonPoints || ribbon === old) return ribbon;
      warn(
        `${sideName(loop, side, after.loops.length)} loses its own ribbon control points, and gets default ones`,
      );
      const { ribbonPoints: _, ...rest } = ribbon;
      return rest;
    }),
  );
  return { ...after, loops };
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
    const ribbons = withoutStalePoints(inputs.ribbons, elevateRibbons(inputs.ribbons, settings), warn);
    reportDeviation(inputs.ribbons, ribbons, warn);
    return { ribbons, layout: layoutOf(ribbons) };
  },
});

export const elevation = definePlugin({
  id: "ribbonflow.elevation",
  api: 1,
  nodes: [elevationNode],
  tunings: [{ type: elevationNode.type, needsRibbons: () => true }],
});
