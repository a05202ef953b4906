import {
  checkNewId,
  checkWiring,
  EMPTY_GRAPH,
  freeName,
  renamed,
  splitWire,
  type GraphDocument,
  type GraphNode,
  type NodeTypes,
} from "@ribbonflow/engine";
import { withAllPlaced } from "./arrange";
import type { Point } from "./geometry";
import {
  isNote,
  itemsOf,
  noteIds,
  noteText,
  positionOf,
  withNote,
  withoutLayoutOf,
  withPositions,
} from "./layout";

/** The node with its wires' sources renamed. Wires whose source gets no name are dropped. */
function rewired(node: GraphNode, rename: (id: string) => string | undefined): GraphNode {
  const inputs = Object.entries(node.inputs).flatMap(([input, wire]) => {
    const { node: source, port } = splitWire(wire);
    return rename(source) ? [[input, `${rename(source)}.${port}`]] : [];
  });
  return { ...node, inputs: Object.fromEntries(inputs) };
}

/** `target` with copies of the items of `source` that `names` lists, under their new names. */
function withCopies(
  target: GraphDocument,
  source: GraphDocument,
  names: ReadonlyMap<string, string>,
  { shift = [0, 0], keepsOuterWires = false }: { shift?: Point; keepsOuterWires?: boolean } = {},
): GraphDocument {
  const rename = (id: string): string | undefined => names.get(id) ?? (keepsOuterWires ? id : undefined);
  let result = target;
  for (const [id, name] of names) {
    const [x, y] = positionOf(source, id) ?? [0, 0];
    result = isNote(id)
      ? withNote(result, name, noteText(source, id))
      : { ...result, nodes: { ...result.nodes, [name]: rewired(source.nodes[id], rename) } };
    result = withPositions(result, [[name, [x + shift[0], y + shift[1]]]]);
  }
  return result;
}

function freshNames(ids: readonly string[], document: GraphDocument): Map<string, string> {
  const taken = new Set(itemsOf(document));
  return new Map(
    ids.map((id) => {
      const name = freeName(id, (other) => taken.has(other));
      taken.add(name);
      return [id, name];
    }),
  );
}

/** These nodes and notes as a graph of their own, with the wires among them. */
export const fragmentOf = (document: GraphDocument, ids: readonly string[]): GraphDocument =>
  withCopies(
    EMPTY_GRAPH,
    document,
    new Map(
      itemsOf(document)
        .filter((id) => ids.includes(id))
        .map((id) => [id, id]),
    ),
  );

export interface Grown {
  readonly document: GraphDocument;
  readonly added: string[];
}

/** Adds a whole graph, with its top left corner at `at`. */
export function withFragment(
  document: GraphDocument,
  fragment: GraphDocument,
  at: Point,
  types: NodeTypes,
): Grown {
  const placed = withAllPlaced(fragment, types);
  const ids = [...Object.keys(placed.nodes), ...noteIds(placed)];
  const least = (axis: number): number => Math.min(...ids.map((id) => positionOf(placed, id)![axis]));
  const names = freshNames(ids, document);
  const grown = withCopies(document, placed, names, { shift: [at[0] - least(0), at[1] - least(1)] });
  checkWiring(grown, types);
  return { document: grown, added: [...names.values()] };
}

/** The copies read from the same sources as their originals. */
export function withDuplicates(document: GraphDocument, ids: readonly string[]): Grown {
  const names = freshNames(ids, document);
  const grown = withCopies(document, document, names, { shift: [28, 36], keepsOuterWires: true });
  return { document: grown, added: [...names.values()] };
}

export function withRenamed(document: GraphDocument, id: string, name: string): GraphDocument {
  if (name === id) return document;
  checkNewId(document, name);
  const moved = withPositions(withoutLayoutOf(document, [id]), [[name, positionOf(document, id) ?? [0, 0]]]);
  return renamed(moved, new Map([[id, name]]));
}
