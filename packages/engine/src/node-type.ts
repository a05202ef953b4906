import type { GraphDocument } from "./document";
import type { Path } from "./groups/places";
import type { Ports, PortValues } from "./port";
import type { Settings, SettingValues, StoredSettings } from "./setting";

/** Names a service of type T, such as a solver. */
export type Token<T> = symbol & { readonly service?: T };

/** The name under which a service is bound and injected. */
export const token = <T>(name: string): Token<T> => Symbol.for(`ribbonflow.${name}`);

export interface InputFile {
  /** As the graph states it. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** What any running computation can do besides returning its result. */
export interface Task {
  /** Aborted once a newer revision makes the result useless. */
  readonly signal: AbortSignal;
  warn(message: string): void;
  /** From 0 to 1. */
  progress(fraction: number): void;
  use<T>(service: Token<T>): T;
}

export interface NodeContext<I extends Ports = Ports, S extends Settings = Settings> extends Task {
  readonly inputs: PortValues<I>;
  readonly settings: SettingValues<S>;
  /** The file that each `inputFile` setting names. */
  readonly files: Readonly<Record<string, InputFile>>;
}

export interface NodeType<I extends Ports = Ports, O extends Ports = Ports, S extends Settings = Settings> {
  /** Namespaced, as in `ribbonflow.mesh`. */
  readonly type: string;
  readonly version: number;
  readonly label: string;
  /** Its group in menus and in the reference. */
  readonly category: string;
  readonly help: string;
  readonly inputs: I;
  readonly outputs: O;
  readonly settings: S;
  /** `migrations[v]` turns the settings of version v into those of v + 1. */
  readonly migrations?: Readonly<Record<number, (settings: StoredSettings) => StoredSettings>>;
  /** @internal For a group that makes its own body: the document with that body in line with its settings and wires. */
  readonly body?: { fit(document: GraphDocument, path: Path, catalog: Catalog): GraphDocument };
  /** Must be pure, and must not change its inputs. */
  compute(context: NodeContext<I, S>): PortValues<O> | Promise<PortValues<O>>;
}

type None = Record<never, never>;
type Optional = "version" | "inputs" | "settings";

/** Declares a node; the types of `compute` follow from its ports and settings. The version defaults to 1. */
export function defineNode<const O extends Ports, const I extends Ports = None, S extends Settings = None>(
  node: Omit<NodeType<I, O, S>, Optional> & Partial<Pick<NodeType<I, O, S>, Optional>>,
): NodeType {
  return { version: 1, inputs: {}, settings: {}, ...node } as NodeType;
}

/** A node type with the id of the plugin that supplied it. */
export interface CatalogEntry extends NodeType {
  readonly plugin: string;
}

/** The node types and services that graphs can use. */
export interface Catalog {
  readonly nodes: ReadonlyMap<string, CatalogEntry>;
  use<T>(service: Token<T>): T;
}

/** Enough to check edits and wires. Only a whole catalog can make the body of a group. */
export type NodeTypes = Pick<Catalog, "nodes">;
