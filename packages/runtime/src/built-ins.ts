import { plugins as analysis } from "@ribbonflow/nodes-analysis";
import { plugins as cad } from "@ribbonflow/nodes-cad";
import { plugins as domain } from "@ribbonflow/nodes-domain";
import { plugins as io } from "@ribbonflow/nodes-io";
import { plugins as models } from "@ribbonflow/nodes-models";
import { plugins as patches } from "@ribbonflow/nodes-patches";
import type { Plugin } from "@ribbonflow/registry";

/** Solvers come before the schemes that inject them. */
export const BUILT_INS: readonly Plugin[] = [...domain, ...patches, ...models, ...analysis, ...io, ...cad];
