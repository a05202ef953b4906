import { definePlugin } from "@ribbonflow/registry";

export const development = definePlugin({ id: "ribbonflow.development", api: 1 });
