import { definePlugin } from "@ribbonflow/registry";

export const polygons = definePlugin({ id: "ribbonflow.polygons", api: 1 });
