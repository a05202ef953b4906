// Moving nodes into and out of groups, with their places on the canvas.
import {
  applyEdits,
  EMPTY_GRAPH,
  freeId,
  freeName,
  groupNode,
  idsOutside,
  own,
  placeAt,
  withNode,
  type Edit,
  type GraphDocument,
  type GraphNode,
  type NodeTypes,
} from "@ribbonflow/engine";
import { GRAPH_EXTENSION } from "../../protocol/messages";
import { addressOf, changeSheet, edit } from "../state/editing";
import { choose } from "../state/files";
import { host } from "../state/host";
import { notify } from "../state/notices";
import { documentOf, state, update, type State } from "../state/store";
import { withAllPlaced } from "./arrange";
import { fragmentOf } from "./fragments";
import { boxAround, isShape, SIZES, type Point } from "./geometry";
import {
  boxOf,
  isNote,
  noteIds,
  noteText,
  positionOf,
  withNote,
  withoutLayoutOf,
  withPositions,
} from "./layout";
import { isRim } from "./rim";

/** The selected group, if just one node is selected and is one. */
export function selectedGroup({ selection, sheet }: State): GraphNode | undefined {
  const node = selection.length === 1 ? own(sheet.document.nodes, selection[0]) : undefined;
  return node?.graph ? node : undefined;
}

/** The sliders that a design is steered by, which a new group keeps at hand. */
function slidersOf(node: GraphNode, types: NodeTypes): string[] {
  const type = types.nodes.get(node.type);
  return Object.entries(type?.settings ?? {})
    .filter(
      ([name, { slider, advanced }]) => !own(node.inputs, name) && (slider || (isShape(type!) && !advanced)),
    )
    .map(([name]) => name);
}

export function withGroup(
  document: GraphDocument,
  items: readonly string[],
  id: string,
  types: NodeTypes,
): GraphDocument {
  const members = items.filter((item) => !isNote(item));
  const { left, top } = boxAround(members.map((member) => boxOf(document, member, types)));
  const shown = members.flatMap((member) =>
    slidersOf(document.nodes[member], types).map((setting): Edit => ({
      kind: "show",
      node: `${id}/${member}`,
      setting,
    })),
  );
  const grouped = applyEdits(document, [{ kind: "group", node: id, members }, ...shown], types);
  const group = grouped.nodes[id];
  const graph = { ...group.graph!, layout: fragmentOf(document, items).layout };
  return withPositions(withoutLayoutOf(withNode(grouped, id, { ...group, graph }), items), [
    [id, [left, top]],
  ]);
}

/** Its nodes keep their arrangement, and what lay to the right of it moves aside. */
export function withoutGroup(document: GraphDocument, id: string, types: NodeTypes): GraphDocument {
  const inner = withAllPlaced({ ...EMPTY_GRAPH, ...document.nodes[id].graph }, types);
  const names = idsOutside(document, id);
  let result = withoutLayoutOf(applyEdits(document, [{ kind: "ungroup", node: id }], types), [id]);
  if (names.size === 0) return result;
  const { left, top, right } = boxAround([...names.keys()].map((member) => boxOf(inner, member, types)));
  const [x, y] = positionOf(document, id) ?? [0, 0];
  for (const note of noteIds(inner)) {
    names.set(
      note,
      freeName(note, (other) => noteIds(result).includes(other)),
    );
    result = withNote(result, names.get(note)!, noteText(inner, note));
  }
  const aside = Object.keys(document.nodes).flatMap((other): [string, Point][] => {
    const at = positionOf(document, other);
    return at && at[0] > x + SIZES.width / 2 ? [[other, [at[0] + right - left - SIZES.width, at[1]]]] : [];
  });
  const placed = [...names].map(([member, name]): [string, Point] => {
    const at = positionOf(inner, member)!;
    return [name, [x + at[0] - left, y + at[1] - top]];
  });
  return withPositions(result, [...aside, ...placed]);
}

export function groupSelection(): void {
  const items = state.selection.filter((id) => !isRim(id));
  const id = freeId(documentOf(state), "group");
  if (changeSheet((document, types) => withGroup(document, items, id, types))) update({ selection: [id] });
}

export function ungroupSelection(): void {
  const [id] = state.selection;
  const selection = [...idsOutside(state.sheet.document, id).values()];
  if (changeSheet((document, types) => withoutGroup(document, id, types))) update({ selection });
}

export const enter = (id: string): void =>
  update({ scope: [...state.scope, id], selection: [], search: undefined });

/** Goes out until this many groups are left around, and selects the last one that it left. */
export const leaveTo = (depth: number): void =>
  update({ scope: state.scope.slice(0, depth), selection: [state.scope[depth]], search: undefined });

export const enterOrLeave = (): void =>
  selectedGroup(state) ? enter(state.selection[0]) : leaveTo(state.scope.length - 1);

/** Shows and selects a node, wherever it is. */
export function goTo(name: string): void {
  const { path } = placeAt(documentOf(state), name);
  const scope = path.slice(0, -1);
  update({ selection: path.slice(-1), ...(String(scope) !== String(state.scope) && { scope }) });
}

/** Writes the selected group to a graph file, which it then stands for. */
export async function saveSelectedGroup(): Promise<void> {
  const [[id], group] = [state.selection, selectedGroup(state)!];
  const node = addressOf(id);
  const path = await choose({
    purpose: "save",
    title: `Save ${id} as a graph`,
    extensions: [GRAPH_EXTENSION],
    name: id + GRAPH_EXTENSION,
  });
  if (!path) return;
  const { nodes, ports, layout } = group.graph!;
  const value = await host.call("saveGroup", { document: { ...EMPTY_GRAPH, nodes, ports, layout }, path });
  if (group.type === groupNode.type) edit([{ kind: "set", node, setting: "path", value }]);
  notify("good", {
    message: `Saved ${path}`,
    hint: "To use it in another graph, add a Group and choose this file.",
  });
}
