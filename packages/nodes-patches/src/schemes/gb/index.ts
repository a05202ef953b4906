import { definePlugin } from "@ribbonflow/registry";

export const gb = definePlugin({ id: "ribbonflow.gb", api: 1 });
