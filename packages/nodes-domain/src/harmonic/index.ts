import { definePlugin } from "@ribbonflow/registry";

export const harmonic = definePlugin({ id: "ribbonflow.harmonic", api: 1 });
