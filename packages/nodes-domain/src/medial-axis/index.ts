import { definePlugin } from "@ribbonflow/registry";

export const medialAxis = definePlugin({ id: "ribbonflow.medial-axis", api: 1 });
