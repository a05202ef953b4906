import {
  applyEdits,
  GraphError,
  graphText,
  mapped,
  nodeTypeOf,
  own,
  placeAt,
  socketsOf,
  type Catalog,
  type Edit,
  type GraphDocument,
  type Json,
} from "@ribbonflow/engine";
import { isRecord } from "./options";
import type { Graph, GraphEditor, Wire } from "./types";

export type Change = (document: GraphDocument) => GraphDocument;

export const plainGraph = (document: GraphDocument): Graph => JSON.parse(graphText(document));

/** A value as a graph keeps it: a copy, so that the user may go on changing theirs. A typed array stands for a list. */
export function stored(value: unknown): unknown {
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as unknown[], stored);
  return isRecord(value) ? mapped(value, stored) : value;
}

const isWire = (value: unknown): value is Wire =>
  isRecord(value) && "carries" in value && typeof value.from === "string";

/** Calls the user's function once, and returns what it asked for, to be done to any graph. */
export function recordedChange(catalog: Catalog, draw: (graph: GraphEditor) => void): Change {
  if (typeof draw !== "function")
    throw new GraphError(
      "a change must be a function",
      "Write it as (graph) => { graph.add(id, type, values); }.",
    );
  const steps: Change[] = [];
  const edit = (...edits: Edit[]): void =>
    void steps.push((document) => applyEdits(document, edits, catalog));

  function assign(
    node: string,
    type: string,
    values: Readonly<Record<string, unknown>> = {},
  ): Record<string, Wire> {
    const declared = nodeTypeOf(catalog, type);
    const editsFor = (name: string, value: unknown): Edit[] => {
      if (isWire(value)) return [{ kind: "connect", node, input: name, from: value.from }];
      const cut: Edit[] = own(socketsOf(declared), name) ? [{ kind: "disconnect", node, input: name }] : [];
      if (value === null && cut.length > 0) return cut;
      if (own(declared.inputs, name) && !own(declared.settings, name))
        throw new GraphError(
          `${node}.${name} is an input, and takes only a wire`,
          "Give it an output of another node.",
        );
      return [
        ...(own(declared.inputs, name) ? [] : cut),
        { kind: "set", node, setting: name, value: stored(value) as Json },
      ];
    };
    edit(...Object.entries(values).flatMap(([name, value]) => editsFor(name, value)));
    return mapped(declared.outputs, ({ type: { id } }, port) => ({ from: `${node}.${port}`, carries: id }));
  }

  const editor = {
    add(node: string, type: string, values?: Record<string, unknown>) {
      edit({ kind: "add", node, type });
      return assign(node, type, values);
    },
    node(node: string, type: string, values?: Record<string, unknown>) {
      steps.push((document) => {
        const found = placeAt(document, node).node.type;
        if (found === type) return document;
        throw new GraphError(
          `node "${node}" is a ${found}, not a ${type}`,
          "Name its own type, or remove it and add another.",
        );
      });
      return assign(node, type, values);
    },
    remove: (node: string) => edit({ kind: "remove", node }),
  };
  const returned: unknown = draw(editor as unknown as GraphEditor);
  if (returned instanceof Promise)
    throw new GraphError(
      "a change cannot be an async function",
      "Await what it needs first, and then make the change.",
    );
  return (document) => steps.reduce((result, step) => step(result), document);
}
