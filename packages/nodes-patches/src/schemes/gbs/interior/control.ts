/** What the nodes of interior control share. Each adds weights to a blend, and their points to the ribbons. */
import { GraphError, setting } from "@ribbonflow/engine";
import { smallest } from "@ribbonflow/geometry";
import type { ControlNet, Ribbons } from "@ribbonflow/geometry/ribbons";
import { blendType, ribbonsType, type Blend } from "@ribbonflow/registry";
import { blendingOf, WEIGHTS, type GeneralizedBlending } from "../blending";
import type { PatchWeights } from "../patch-weights";

export const CONTROL_NODE = {
  category: "Interior control",
  inputs: {
    blend: { type: blendType, help: "The blend of gbs or cd-gb." },
    ribbons: { type: ribbonsType, help: "The ribbons, before any edits." },
  },
  outputs: {
    ribbons: { type: ribbonsType, help: "The same, with the new points for `edits` to move." },
    blend: { type: blendType, help: "The same, with weights for the new points." },
  },
} as const;

export const continuitySetting = setting.choice({
  options: ["auto", "G1", "G2"],
  default: "auto",
  help: "G1 keeps the boundary's tangent planes, G2 its curvature too, and auto whatever the ribbons give.",
});

export function weightsOf(blend: Blend): PatchWeights {
  if (WEIGHTS in blend) return (blend as Blend & GeneralizedBlending)[WEIGHTS];
  throw new GraphError(
    `the scheme ${blend.scheme} takes no such interior points`,
    "Use the scheme gbs or cd-gb.",
  );
}

/** The order to which an interior weight must vanish on the boundary. */
export function orderFor(continuity: typeof continuitySetting.default, { layout }: PatchWeights): number {
  if (continuity !== "auto") return continuity === "G1" ? 2 : 3;
  return smallest(layout.flat().map(({ rowCount }) => rowCount));
}

/** Beyond every ribbon's rows and its ribbon control points. */
export const innermostLayer = ({ layout }: PatchWeights): number =>
  1 + Math.max(...layout.map((sides) => Math.max(...sides.map(({ rowCount }) => rowCount))));

export const withWeights = (blend: Blend, weights: PatchWeights, order = Infinity): Blend => ({
  ...blend,
  ...blendingOf(weights),
  continuity: Math.min(blend.continuity, order - 1) as Blend["continuity"],
});

export function withInterior(ribbons: Ribbons, { points, edges }: ControlNet): Ribbons {
  const { points: earlier = [], edges: earlierEdges = [] } = ribbons.interior ?? {};
  const repeated = points.find(({ key }) => earlier.some((point) => point.key === key));
  if (repeated)
    throw new GraphError(
      `the patch already has a point "${repeated.key}"`,
      "Use one node of this type for a patch.",
    );
  return { ...ribbons, interior: { points: [...earlier, ...points], edges: [...earlierEdges, ...edges] } };
}
