import { definePlugin } from "@ribbonflow/registry";

export const compositeRibbon = definePlugin({ id: "ribbonflow.composite-ribbon", api: 1 });
