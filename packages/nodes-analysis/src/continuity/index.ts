import { definePlugin } from "@ribbonflow/registry";

export const continuity = definePlugin({ id: "ribbonflow.continuity", api: 1 });
