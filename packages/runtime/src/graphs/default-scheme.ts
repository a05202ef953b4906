import { own, type GraphDocument } from "@ribbonflow/engine";
import { splitAddress, type Assignments } from "./settings";

/** The default wherever Ribbonflow builds the ribbons itself, since their lengths are then only a guess. */
export const FAIR_SCHEME = "fair";

/** By node type, the settings that shape only the ribbons or a blend of them, and so mean nothing to `fair`. */
const IGNORED: Readonly<Record<string, RegExp>> = {
  "ribbonflow.fence": /^(fullness|handles|displacements|room|shortEnds)$/,
  "ribbonflow.openings": /^width$/,
  "ribbonflow.ribbons": /^(reach|displacements)$/,
  "ribbonflow.elevation": /./,
  "ribbonflow.edits": /./,
  "write.png": /^point$/,
  "write.svg": /^side$/,
};

const WEIGHT_PICTURES = ["blend", "deficiency"];

/** Whether a graph that fills with `fair` heeds these settings. Those that it does not ask for a ribbon scheme. */
export const heedsAll = ({ nodes }: GraphDocument, set: Assignments): boolean =>
  Object.entries(set).every(([address, value]) => {
    const { node, setting } = splitAddress(address);
    if (setting === "type") return !["blend", "domain"].includes(node) || String(value).endsWith(FAIR_SCHEME);
    if (setting === "show") return !WEIGHT_PICTURES.includes(String(value));
    return !own(IGNORED, own(nodes, node)?.type ?? "")?.test(setting);
  });
