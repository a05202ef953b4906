import type { Scheme, SchemeStage, Stage } from "@ribbonflow/registry";

export const DEFAULT_SCHEME = "gbs";

/** Orders and orients the sides of loose ribbons. */
export const RIBBONS_STAGE: Stage = { id: "ribbons", type: "ribbonflow.ribbons" };

export const FENCE_STAGE: Stage = { id: "fence", type: "ribbonflow.fence" };

/** A scheme that reads only the tangent planes gets the fairest. */
export const fenceStage = ({ intrinsic, accepts }: Scheme): Stage => ({
  ...FENCE_STAGE,
  settings: { planes: intrinsic ? "fair" : "auto", shortEnds: accepts.splines },
});

/**
 * From checked ribbons to a surface, by one scheme. Ribbons that we built from bare curves are B-splines by
 * no choice of the user's, so they are fitted for a scheme that takes Bézier sides only.
 */
export function patchStages(scheme: Scheme, vertices?: number, isFromCurves = false): Stage[] {
  const fitting =
    isFromCurves && !scheme.accepts.splines ? { settings: { form: "bezier" } } : { optional: true };
  const after = (stage: SchemeStage["after"]): Stage[] =>
    scheme.stages?.filter((extra) => extra.after === stage) ?? [];
  return [
    { id: "elevation", type: "ribbonflow.elevation", ...fitting },
    ...after("ribbons"),
    scheme.domain === "curved"
      ? { id: "domain", type: scheme.intrinsic ? "ribbonflow.flattening" : "ribbonflow.development" }
      : { id: "domain", type: "ribbonflow.polygon", settings: { shape: scheme.domain } },
    { id: "mesh", type: "ribbonflow.mesh", settings: vertices === undefined ? {} : { vertices } },
    ...(scheme.parameterization
      ? [{ id: "parameters", type: `parameterization.${scheme.parameterization}` }]
      : []),
    ...after("parameters"),
    { id: "blend", type: `scheme.${scheme.id}` },
    ...after("blend"),
    { id: "edits", type: "ribbonflow.edits" },
    ...after("edits"),
    { id: "surface", type: "ribbonflow.surface" },
  ];
}
