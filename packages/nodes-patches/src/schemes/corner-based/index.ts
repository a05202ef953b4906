import { definePlugin } from "@ribbonflow/registry";

export const cornerBased = definePlugin({ id: "ribbonflow.corner-based", api: 1 });
