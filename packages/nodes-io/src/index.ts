import type { Plugin } from "@ribbonflow/registry";
import { formats } from "./formats";
import { cad } from "./cad";

export const plugins: readonly Plugin[] = [formats, cad];
