import type { Scheme, SchemeStage, Stage } from "@ribbonflow/registry";

export const DEFAULT_SCHEME = "gbs";

/** Orders and orients the sides of loose ribbons. */
export const RIBBONS_STAGE: Stage = { id: "ribbons", type: "ribbonflow.ribbons" };

/** From checked ribbons to a surface, by one scheme. */
export function patchStages(scheme: Scheme, vertices?: number): Stage[] {
  const after = (stage: SchemeStage["after"]): Stage[] =>
    scheme.stages?.filter((extra) => extra.after === stage) ?? [];
  return [
    { id: "elevation", type: "ribbonflow.elevation", optional: true },
    ...after("ribbons"),
    scheme.domain === "curved"
      ? { id: "domain", type: "ribbonflow.development" }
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
