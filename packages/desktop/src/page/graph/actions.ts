import {
  applyEdits,
  formatJson,
  GraphError,
  NODE_ID,
  type CatalogEntry,
  type Edit,
  type GraphDocument,
} from "@ribbonflow/engine";
import { change } from "../state/editing";
import { host } from "../state/host";
import { documentOf, state, update } from "../state/store";
import { camera } from "./camera";
import { fragmentOf, freeId, withDuplicates, withFragment, type Grown } from "./fragments";
import { SIZES, type Point } from "./geometry";
import { isNote, itemsOf, withNote, withoutLayoutOf, withPositions } from "./layout";
import { fittingPorts, joining, opposite, portOf, type Socket } from "./wires";

function grow(make: (document: GraphDocument) => Grown): void {
  let selection: string[] = [];
  const isDone = change((document) => {
    const grown = make(document);
    selection = grown.added;
    return grown.document;
  });
  if (isDone) update({ selection });
}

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
  grow((document) => {
    const node = freeId(idFor(type), new Set(itemsOf(document)));
    const stem = node === "output" ? state.graph!.name : node;
    const paths = Object.entries(type.settings)
      .filter(([, { kind }]) => kind === "outputFile")
      .map(([name, { options }]) => [name, `out/${stem}${options?.[0] ?? ""}`]);
    const edits: Edit[] = [{ kind: "add", node, type: type.type, settings: Object.fromEntries(paths) }];
    if (from) {
      const [port] = fittingPorts(type, from, portOf(document, from, state.types));
      edits.push(joining(from, { node, side: opposite(from.side), port }));
    }
    const at: Point = from
      ? [x - (from.side === "input" ? SIZES.width : 0), y - SIZES.header - SIZES.port / 2]
      : [x, y];
    return { document: withPositions(applyEdits(document, edits, state.types), [[node, at]]), added: [node] };
  });
}

export function addNote(at: Point): void {
  grow((document) => {
    const id = freeId("note:1", new Set(itemsOf(document)));
    return { document: withPositions(withNote(document, id, ""), [[id, at]]), added: [id] };
  });
}

export function deleteSelection(): void {
  const { selection, types } = state;
  const edits = selection.filter((id) => !isNote(id)).map((node): Edit => ({ kind: "remove", node }));
  change((document) => withoutLayoutOf(applyEdits(document, edits, types), selection));
}

export const duplicateSelection = (): void => grow((document) => withDuplicates(document, state.selection));

/** The text is itself a saved graph. */
export const selectionAsText = (): string => formatJson(fragmentOf(documentOf(state), state.selection));

export async function paste(text: string): Promise<void> {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new GraphError("the clipboard holds no nodes", "Copy nodes, or the text of a saved graph.");
  }
  const at = camera.pointer();
  const fragment = await host.call("migrate", { json });
  grow((document) => withFragment(document, fragment, at, state.types));
}
