import {
  applyEdits,
  GraphError,
  named,
  nodeTypeOf,
  own,
  settingFromText,
  suggest,
  type GraphDocument,
  type Json,
} from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";
import { changeScheme } from "./change-scheme";
import { checkPlace } from "./misplaced-setting";

/** Values by `NODE.SETTING`. Text is read as its setting's kind asks, and `NODE.type` swaps the node itself. */
export type Assignments = Readonly<Record<string, unknown>>;

export function splitAddress(address: string): { node: string; setting: string } {
  const [, node, setting] = /^([^.]+)\.(.+)$/.exec(address) ?? [];
  if (!node)
    throw new GraphError(`"${address}" names no setting`, "Write NODE.SETTING, as in mesh.vertices.");
  return { node, setting };
}

/** The new type may be named without its namespace. */
function swapType(registry: Registry, document: GraphDocument, node: string, name: string): GraphDocument {
  const [namespace] = document.nodes[node].type.split(".");
  if (namespace === "scheme") return changeScheme(registry, document, node, name.replace(/^scheme\./, ""));
  const type = [name, `${namespace}.${name}`].find((candidate) => registry.nodes.has(candidate));
  if (type) return applyEdits(document, [{ kind: "retype", node, type }], registry);
  const alike = [...registry.nodes.keys()].filter((other) => other.startsWith(`${namespace}.`));
  throw new GraphError(`there is no node type "${name}"`, suggest(name, alike));
}

export function withSettings(registry: Registry, document: GraphDocument, set: Assignments): GraphDocument {
  const all = Object.entries(set).map(([address, value]) => ({ ...splitAddress(address), value }));
  // Swaps come first, since they decide which settings there are.
  const ordered = all.toSorted((a, b) => Number(b.setting === "type") - Number(a.setting === "type"));
  return ordered.reduce((result, { node, setting, value }) => {
    checkPlace(registry, result, node, setting);
    const { type } = named(result.nodes, node, "there is no node");
    if (setting === "type") return swapType(registry, result, node, String(value));
    const declared = own(nodeTypeOf(registry, type).settings, setting);
    const parsed = declared && typeof value === "string" ? settingFromText(declared, value) : (value as Json);
    return applyEdits(result, [{ kind: "set", node, setting, value: parsed }], registry);
  }, document);
}
