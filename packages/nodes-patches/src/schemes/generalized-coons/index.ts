import { definePlugin } from "@ribbonflow/registry";

export const generalizedCoons = definePlugin({ id: "ribbonflow.generalized-coons", api: 1 });
