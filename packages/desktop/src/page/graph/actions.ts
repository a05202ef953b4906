import {
  applyEdits,
  formatJson,
  freeId,
  freeName,
  GraphError,
  NODE_ID,
  type CatalogEntry,
  type Edit,
  type GraphDocument,
  type Json,
  type NodeTypes,
  type Setting,
  type StoredSettings,
} from "@ribbonflow/engine";
import { scaleOf } from "../controls/slider-scale";
import { changeSheet } from "../state/editing";
import { host } from "../state/host";
import { documentOf, state, update } from "../state/store";
import { placedBefore } from "./arrange";
import { camera } from "./camera";
import { fragmentOf, withDuplicates, withFragment, type Grown } from "./fragments";
import { SIZES, type Point } from "./geometry";
import { boxOf, isNote, itemsOf, withNote, withoutLayoutOf, withPositions } from "./layout";
import { isRim } from "./rim";
import { fittingPorts, opposite, portOf, withWire, type Socket } from "./wires";

function grow(make: (document: GraphDocument, types: NodeTypes) => Grown): void {
  let selection: string[] = [];
  const isDone = changeSheet((document, types) => {
    const grown = make(document, types);
    selection = grown.added;
    return grown.document;
  });
  if (!isDone) return;
  update({ selection });
  if (selection.length === 1) camera.reveal(selection[0]);
}

/** Opens the list of the selected node's wires beside it. */
export function searchWires(): void {
  const [node] = state.selection;
  const { right, top } = boxOf(state.sheet.document, node, state.sheet.types);
  update({ search: { at: [right + SIZES.port, top], node } });
}

/** The nodes that stand for a group's ports are neither copied nor deleted. */
const chosen = (): string[] => state.selection.filter((id) => !isRim(id));

/** The ids that default graphs use, so that `--set mesh.vertices=…` suits a graph wired by hand too. */
const STAGE_IDS = new Map([
  ["read", "input"],
  ["write", "output"],
  ["scheme", "blend"],
  ["parameterization", "parameters"],
  ["ribbonflow.development", "domain"],
  ["ribbonflow.polygon", "domain"],
]);

function idFor({ type }: CatalogEntry): string {
  const parts = type.split(".");
  const name = STAGE_IDS.get(type) ?? STAGE_IDS.get(parts[0]) ?? parts.at(-1)!;
  return NODE_ID.test(name) ? name : "node";
}

/** Adds a node, wired to `from` if that is given. An output node gets a path that `run` can write to. */
export function addNode(type: CatalogEntry, [x, y]: Point, from?: Socket): void {
  grow((document, types) => {
    const node = freeId(documentOf(state), idFor(type));
    const stem = node === "output" ? state.graph!.name : node;
    const paths = Object.entries(type.settings)
      .filter(([, { kind }]) => kind === "outputFile")
      .map(([name, { options }]) => [name, `out/${stem}${options?.[0] ?? ""}`]);
    const added = applyEdits(
      document,
      [{ kind: "add", node, type: type.type, settings: Object.fromEntries(paths) }],
      types,
    );
    const [port] = from ? fittingPorts(type, from, portOf(document, from, types)) : [];
    const wired = from ? withWire(added, from, { node, side: opposite(from.side), port }, types) : added;
    const at: Point = from
      ? [x - (from.side === "input" ? SIZES.width : 0), y - SIZES.header - SIZES.port / 2]
      : [x, y];
    return { document: withPositions(wired, [[node, at]]), added: [node] };
  });
}

/** Wires a setting from a new Number or Vector that holds its value, and selects that. */
export function addSource(id: string, name: string, declared: Setting, value: Json): void {
  grow((document, types) => {
    const node = freeId(documentOf(state), name);
    const [x, y, z] = Array.isArray(value) ? value : [];
    const { low: min, high: max } = scaleOf(declared as Setting<number>);
    const [port, settings] = Array.isArray(value) ? ["vector", { x, y, z }] : ["number", { value, min, max }];
    const edits: Edit[] = [
      { kind: "add", node, type: `ribbonflow.${port}`, settings: settings as StoredSettings },
      { kind: "connect", node: id, input: name, from: `${node}.${port}` },
    ];
    return { document: placedBefore(applyEdits(document, edits, types), node, id, types), added: [node] };
  });
}

export function addNote(at: Point): void {
  grow((document) => {
    const id = freeName("note:1", (other) => itemsOf(document).includes(other));
    return { document: withPositions(withNote(document, id, ""), [[id, at]]), added: [id] };
  });
}

export function deleteSelection(): void {
  const selection = chosen();
  const edits = selection.filter((id) => !isNote(id)).map((node): Edit => ({ kind: "remove", node }));
  changeSheet((document, types) => withoutLayoutOf(applyEdits(document, edits, types), selection));
}

export const duplicateSelection = (): void => grow((document) => withDuplicates(document, chosen()));

/** The text is itself a saved graph. */
export const selectionAsText = (): string => formatJson(fragmentOf(state.sheet.document, chosen()));

export async function paste(text: string): Promise<void> {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new GraphError("the clipboard holds no nodes", "Copy nodes, or the text of a saved graph.");
  }
  const at = camera.pointer();
  // The graph's keys then act on what was pasted.
  camera.focus();
  const fragment = await host.call("migrate", { json });
  grow((document, types) => withFragment(document, fragment, at, types));
}
