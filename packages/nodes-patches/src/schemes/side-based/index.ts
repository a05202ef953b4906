import { definePlugin } from "@ribbonflow/registry";

export const sideBased = definePlugin({ id: "ribbonflow.side-based", api: 1 });
