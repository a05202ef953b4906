import type { StoredSettings } from "@ribbonflow/engine";
import type { JoiningStage, Scheme, SchemeStage, Stage, Tuning } from "@ribbonflow/registry";

/** What the nodes before a Patch ask of it. */
export interface Presets extends Pick<Tuning, "swaps"> {
  /** By the type of stage. */
  readonly settings?: Readonly<Record<string, StoredSettings>>;
  /** The stages of plugins. Those that a Patch has keep their places when its scheme changes. */
  readonly joining?: readonly JoiningStage[];
}

/** From checked ribbons to a surface, by one scheme. A scheme's own stage replaces a common one of the same id. */
export function stagesOf(scheme: Scheme, { settings = {}, swaps = {}, joining = [] }: Presets): Stage[] {
  const after = (stage: SchemeStage["after"]): Stage[] =>
    scheme.stages?.filter((extra) => extra.after === stage) ?? [];
  const stages: Stage[] = [
    { id: "elevation", type: "ribbonflow.elevation", optional: true },
    ...after("ribbons"),
    scheme.domain === "curved"
      ? { id: "domain", type: scheme.intrinsic ? "ribbonflow.flattening" : "ribbonflow.development" }
      : { id: "domain", type: "ribbonflow.polygon", settings: { shape: scheme.domain } },
    { id: "mesh", type: "ribbonflow.mesh" },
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
  const withJoined = (stage: Stage): Stage[] => [
    stage,
    ...joining.flatMap((one) =>
      one.after === stage.id && one.after !== "surface" ? { ...one, optional: true } : [],
    ),
  ];
  return [...new Map(stages.map((stage) => [stage.id, stage])).values()]
    .flatMap(withJoined)
    .flatMap((stage) => {
      const [swap, asked] = [swaps[stage.id], settings[stage.type]];
      if (stage.id in swaps) return swap ? { id: stage.id, type: swap } : [];
      return asked ? { ...stage, optional: false, settings: { ...stage.settings, ...asked } } : stage;
    });
}
