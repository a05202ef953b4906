import { definePlugin } from "@ribbonflow/registry";

export const biharmonic = definePlugin({ id: "ribbonflow.biharmonic", api: 1 });
