import { nodeTypeOf, own } from "@ribbonflow/engine";
import { isOneLoop } from "@ribbonflow/geometry/networks";
import {
  DEFAULT_SCHEME,
  defineRecipe,
  FAIR_SCHEME,
  LOOP_FENCER,
  REGISTRY,
  splitAddress,
  type Registry,
} from "@ribbonflow/registry";
import { putModel } from "../patchwork/model-group";
import { fencesNode } from "./fences";
import { ironNode } from "./iron-node";
import { networkEditsNode, networkNode } from "./network-nodes";

/** Whether a setting is one that the graph of a network has, and that of one patch lacks. */
function isOfNetworks(registry: Registry, [address, value]: [string, unknown]): boolean {
  const { node, setting } = splitAddress(address);
  if (node === "fence") return !own(nodeTypeOf(registry, "ribbonflow.fence").settings, setting);
  // A network's points are named CURVE/POINT.
  if (node === "edits") return /"\d+\/\d+\\?"/.test(JSON.stringify(value));
  return ["model", "samples", "faces", "weld", "iron"].includes(node) || registry.schemes.has(node);
}

export const networkRecipe = defineRecipe({
  content: "curves",
  async takes({ set, content }, { catalog }) {
    const settings = Object.entries(set);
    if (settings.some(([address]) => splitAddress(address).node === "network")) return true;
    const hasNetworkSetting = settings.some((setting) => isOfNetworks(catalog.use(REGISTRY), setting));
    return !(hasNetworkSetting ? isOneLoop : catalog.use(LOOP_FENCER).isOnePatch)(await content());
  },
  schemes: () => [FAIR_SCHEME, DEFAULT_SCHEME],
  build(pipeline, order) {
    pipeline.put({ id: "network", type: networkNode.type });
    pipeline.put({ id: "edits", type: networkEditsNode.type });
    pipeline.put({ id: "fence", type: fencesNode.type });
    putModel(pipeline, order, false);
    pipeline.put({ id: "iron", type: ironNode.type });
  },
});
