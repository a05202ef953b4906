import type { Plugin } from "@ribbonflow/registry";
import { continuity } from "./continuity";
import { inventories } from "./inventories";
import { shape } from "./shape";
import { pictures } from "./pictures";

export const plugins: readonly Plugin[] = [continuity, shape, pictures, inventories];
