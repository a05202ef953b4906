import { definePlugin } from "@ribbonflow/registry";

export const triangulation = definePlugin({ id: "ribbonflow.triangulation", api: 1 });
