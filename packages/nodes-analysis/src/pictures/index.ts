import { definePlugin } from "@ribbonflow/registry";
import { png } from "./png";

export const pictures = definePlugin({ id: "ribbonflow.pictures", api: 1, writers: [png] });
