import { definePlugin } from "@ribbonflow/registry";

export const elevation = definePlugin({ id: "ribbonflow.elevation", api: 1 });
