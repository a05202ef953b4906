/** What a `.graph.json` file holds, as plain JSON. The package's `schemas` describe it. */
export interface Graph {
  readonly format: "ribbonflow.graph";
  readonly version: number;
  /** By id. */
  readonly nodes: Readonly<Record<string, GraphNode>>;
}

export interface GraphNode {
  readonly type: string;
  readonly version: number;
  readonly plugin: string;
  /** Defaults included. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** The source of each wire, as `NODE.PORT`. */
  readonly inputs: Readonly<Record<string, string>>;
  /** What is inside a group. */
  readonly graph?: Pick<Graph, "nodes">;
}

/** An output of a node, to be given to an input that takes its type. */
export interface Wire<Type extends string = string> {
  /** As `NODE.PORT`. */
  readonly from: string;
  readonly carries: Type;
}

/**
 * For each type of node, the inputs and settings that it `takes` and the outputs that it `gives`, as the
 * [node reference](nodes.md) lists them. A plugin's are added with `declare module "ribbonflow"`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- The build writes the entries from the nodes' declarations.
export interface NodeTypes {}

export type Takes<Type extends keyof NodeTypes> = NodeTypes[Type] extends { takes: infer Values }
  ? Values
  : never;
export type Gives<Type extends keyof NodeTypes> = NodeTypes[Type] extends { gives: infer Wires }
  ? Wires
  : never;

/** Builds or changes a graph. A wire connects an input or a numeric setting, and `null` disconnects it. */
export interface GraphEditor {
  /** Adds a node, and returns its outputs. Settings that are left out take their defaults. */
  add<Type extends keyof NodeTypes>(id: string, type: Type, values?: Takes<Type>): Gives<Type>;
  /** Changes a node that is there, in a group too, and returns its outputs. It must be of this type. */
  node<Type extends keyof NodeTypes>(id: string, type: Type, values?: Takes<Type>): Gives<Type>;
  /** Its wires go with it. */
  remove(id: string): void;
}
