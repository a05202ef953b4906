import { definePlugin } from "@ribbonflow/registry";

export const blendingBezier = definePlugin({ id: "ribbonflow.blending-bezier", api: 1 });
