import { definePlugin } from "@ribbonflow/registry";

export const fence = definePlugin({ id: "ribbonflow.fence", api: 1 });
