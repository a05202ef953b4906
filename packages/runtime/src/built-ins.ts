import { groupNode, numberNodes } from "@ribbonflow/engine";
import { plugins as analysis } from "@ribbonflow/nodes-analysis";
import { plugins as cad } from "@ribbonflow/nodes-cad";
import { plugins as domain } from "@ribbonflow/nodes-domain";
import { plugins as io } from "@ribbonflow/nodes-io";
import { plugins as models } from "@ribbonflow/nodes-models";
import { plugins as patches } from "@ribbonflow/nodes-patches";
import { definePlugin, type Plugin } from "@ribbonflow/registry";

const graphs = definePlugin({ id: "ribbonflow.graphs", api: 1, nodes: [...numberNodes, groupNode] });

/** Solvers come before the schemes that inject them. */
export const BUILT_INS: readonly Plugin[] = [
  ...domain,
  ...patches,
  ...models,
  ...analysis,
  ...io,
  ...cad,
  graphs,
];
