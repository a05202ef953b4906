import { definePlugin } from "@ribbonflow/registry";

export const models = definePlugin({ id: "ribbonflow.models", api: 1 });
