import { definePlugin } from "@ribbonflow/registry";

export const surface = definePlugin({ id: "ribbonflow.surface", api: 1 });
