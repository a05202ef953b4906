import { definePlugin } from "@ribbonflow/registry";

export const cdGbTemplate = definePlugin({ id: "ribbonflow.cd-gb-template", api: 1 });
