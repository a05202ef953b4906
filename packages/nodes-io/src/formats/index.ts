import { definePlugin } from "@ribbonflow/registry";

export const formats = definePlugin({ id: "ribbonflow.formats", api: 1 });
