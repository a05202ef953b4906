import { definePlugin } from "@ribbonflow/registry";

export const gbs = definePlugin({ id: "ribbonflow.gbs", api: 1 });
