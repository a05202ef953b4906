import { definePlugin } from "@ribbonflow/registry";

export const shape = definePlugin({ id: "ribbonflow.shape", api: 1 });
