import type { StoredSettings } from "./node-type";
import type { Json } from "./setting";

/** The source of a wire: `NODE.PORT`. */
export type Wire = string;

/** Fields that this release does not know survive in these objects, untouched. */
export interface GraphNode {
  readonly type: string;
  readonly version: number;
  readonly plugin: string;
  /** Defaults included, so that a changed default never reshapes a saved surface. */
  readonly settings: StoredSettings;
  readonly inputs: Readonly<Record<string, Wire>>;
}

export interface GraphDocument {
  readonly format: "ribbonflow.graph";
  readonly version: 1;
  readonly nodes: Readonly<Record<string, GraphNode>>;
  /** The editor's positions and notes. Evaluation never reads it. */
  readonly layout?: Readonly<Record<string, Json>>;
}

export const EMPTY_GRAPH: GraphDocument = { format: "ribbonflow.graph", version: 1, nodes: {} };

export const NODE_ID = /^[A-Za-z][\w-]*$/;

/** An entry that the record itself holds, whatever the name: `constructor` is a fine id for a node. */
export const own = <T>(record: Readonly<Record<string, T>>, name: string): T | undefined =>
  Object.hasOwn(record, name) ? record[name] : undefined;

export function splitWire(wire: Wire): { node: string; port: string } {
  const [node, ...port] = wire.split(".");
  return { node, port: port.join(".") };
}

export const sourcesOf = (node: GraphNode): string[] =>
  Object.values(node.inputs).map((wire) => splitWire(wire).node);
