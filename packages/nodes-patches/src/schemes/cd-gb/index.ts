import { definePlugin } from "@ribbonflow/registry";

export const cdGb = definePlugin({ id: "ribbonflow.cd-gb", api: 1 });
