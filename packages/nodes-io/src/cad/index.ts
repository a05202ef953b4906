import { definePlugin } from "@ribbonflow/registry";

export const cad = definePlugin({ id: "ribbonflow.cad", api: 1 });
