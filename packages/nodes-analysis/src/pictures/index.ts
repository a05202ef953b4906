import { definePlugin } from "@ribbonflow/registry";

export const pictures = definePlugin({ id: "ribbonflow.pictures", api: 1 });
