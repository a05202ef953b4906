import { definePlugin } from "@ribbonflow/registry";

export const ribbons = definePlugin({ id: "ribbonflow.ribbons", api: 1 });
