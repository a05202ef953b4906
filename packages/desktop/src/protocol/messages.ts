import type { GraphDocument, NodeState, Problem, StoredSettings, Wire } from "@ribbonflow/engine";
import type { DesignStep } from "../viewport/design-step";
import type { SceneUpdate, ViewRequest } from "../viewport/scene";
import type { Reply } from "./calls";
import type { NodeDeclaration } from "./catalog";
import type { Command, Starter } from "./commands";

export const GRAPH_EXTENSION = ".graph.json";

export interface ExportFormat {
  readonly id: string;
  readonly help: string;
  readonly extensions: readonly string[];
}

/** What the loaded plugins offer. */
export interface Offer {
  readonly nodes: readonly NodeDeclaration[];
  readonly inputExtensions: readonly string[];
  readonly formats: readonly ExportFormat[];
  readonly plugins: readonly PluginStatus[];
}

export interface PluginStatus {
  readonly path: string;

  readonly id?: string;
  readonly problem?: Problem;
}

export interface Example {
  /** Its file in `examples`. */
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly scheme?: string;
}

/** Unsaved work that an earlier host left behind. */
export interface Recovered {
  readonly id: string;
  readonly name: string;
  readonly time: number;
}

export interface Preferences {
  /** The system's, when absent. */
  readonly theme?: "light" | "dark";
  readonly split?: "below" | "beside";
}

export interface StudioInfo {
  readonly offer: Offer;
  readonly examples: readonly Example[];
  readonly recovered: readonly Recovered[];
  readonly recent: readonly string[];
  readonly preferences: Preferences;
  /** Whether the shell has native menus and dialogs. */
  readonly isNative: boolean;
  /** False when a graph follows: a gallery shown for a moment would set the host to draw its thumbnails. */
  readonly showsGallery: boolean;
}

export interface GraphInfo {
  /** New each time that a graph is handed to a page, so that late messages about another are told apart. */
  readonly id: number;
  readonly name: string;
  /** What its paths are relative to. */
  readonly folder: string;
  /** Absent until it is saved. */
  readonly file?: string;
}

export interface NodeReport extends Omit<NodeState, "node" | "revision" | "outputs"> {
  /** One line about each output. */
  readonly summaries?: Readonly<Record<string, string>>;
  /** Stopped by the user or by a crash, and held until it changes or is resumed. */
  readonly isHeld?: boolean;
}

export type NodeReports = Readonly<Record<string, NodeReport>>;

/** One level of a port's value. */
export interface ValueEntry {
  readonly key: string;
  readonly text: string;
  readonly hasParts: boolean;
}

export interface ValuePage {
  readonly entries: readonly ValueEntry[];
  readonly total: number;
}

export interface ValueQuery {
  readonly wire: Wire;
  readonly path: readonly string[];
  readonly count: number;
}

export interface FileChoice {
  readonly purpose: "open" | "save" | "plugin";
  readonly title: string;
  readonly extensions: readonly string[];
  /** Suggested, when saving. */
  readonly name?: string;
}

export interface Listing {
  readonly folder: string;
  /** Absent where the host may go no higher. */
  readonly parent?: string;
  readonly entries: readonly { readonly name: string; readonly path: string; readonly isFolder: boolean }[];
}

export interface GraphChange {
  readonly graph: number;
  readonly document: GraphDocument;
  readonly isUnsaved: boolean;
  readonly drag: boolean;
  /** Its place in the page's history. By default, it replaces the last. */
  readonly step?: number;
}

export interface Saved {
  readonly graph: GraphInfo;
  /** The new form of each input path that the graph has held. */
  readonly moved: [string, string][];
}

/** A template node, and its settings from when its points were moved. */
export interface TemplateChange {
  readonly node: string;
  readonly was: StoredSettings;
}

export interface Carried {
  readonly nodes: GraphDocument["nodes"];
  readonly carried: number;
  /** The keys of the moves that have no point now. */
  readonly left: readonly string[];
}

/** What a page can ask of the host. */
export interface HostMethods {
  edit(params: GraphChange): void;
  /** `wanted` nodes run even if they are outputs, which otherwise run only on an export. */
  view(params: { request: ViewRequest; wanted: readonly string[] }): void;
  stop(params: object): void;
  resume(params: object): void;
  inspect(params: ValueQuery): ValuePage;
  changeScheme(params: { document: GraphDocument; node: string; scheme: string }): GraphDocument;
  /** What a tool of the viewport, or a remedy, makes of the graph. */
  design(params: { document: GraphDocument; step: DesignStep }): GraphDocument;
  /** Gives each Patch the body of its scheme, and each group that stands for a file the body that it lacks. */
  completeGroups(params: { document: GraphDocument }): GraphDocument;
  carryMoves(params: TemplateChange & { document: GraphDocument }): Carried | undefined;
  /** Checks a graph, and brings its nodes up to the loaded versions. */
  migrate(params: { json: unknown }): GraphDocument;

  /** Without a starter, the graph is empty. */
  create(params: { starter?: Starter }): void;
  open(params: { path: string }): void;
  openExample(params: { name: string }): void;
  restore(params: { id: string }): void;
  discard(params: { id: string }): void;
  /** Another program's change is replaced only if `over` is its stamp, which otherwise comes back as `conflict`. */
  save(params: { document: GraphDocument; path: string; over?: string }): Saved | { conflict: string };
  /** Writes a group's body as a graph of its own, and returns its path as the open graph would state it. */
  saveGroup(params: { document: GraphDocument; path: string }): string;
  /** What the graph's file holds now. */
  reread(params: object): { document: GraphDocument; stamp: string };
  /** The page has loaded that, so a save may replace it. */
  adopt(params: { graph: number; stamp: string }): void;
  /** Without `write`, the bytes come back instead. */
  export(params: { path: string; source?: string; write: boolean }): {
    bytes?: Uint8Array;
    size: number;
    warnings: readonly string[];
  };
  writeOutputs(params: object): string[];

  /** Keeps a file that a browser handed over without its path, and returns where. */
  receive(params: { files: { name: string; bytes: Uint8Array }[] }): string[];
  /** Shows the shell's own dialog. */
  choose(params: FileChoice): string | undefined;
  list(params: { folder?: string }): Listing;
  /** What a typed name leads to. */
  locate(params: { folder: string; name: string }): { path: string; kind: "file" | "folder" | "nothing" };
  /** The path as the open graph would state it. */
  declare(params: { path: string }): string;

  addPlugin(params: { path: string }): void;
  removePlugin(params: { path: string }): void;
  prefer(params: Preferences): void;
}

export interface Evaluated {
  readonly kind: "evaluated";
  readonly graph: number;
  readonly reports: NodeReports;
  /** Absent while nodes are still running. */
  readonly scene?: SceneUpdate;
  /** Why nothing could run. */
  readonly refusal?: Problem;
}

export type HostMessage =
  | Reply
  | Evaluated
  | { readonly kind: "studio"; readonly changes: Partial<StudioInfo> }
  | { kind: "opened"; graph: GraphInfo; document: GraphDocument; past: GraphDocument[]; isUnsaved: boolean }
  /** With a stamp, another program has changed the graph's file; without, it is as the studio knows it. */
  | { readonly kind: "outside"; readonly graph: number; readonly stamp?: string }
  /** A file that the graph reads has changed. It may be that of a group. */
  | { readonly kind: "inputs" }
  | { readonly kind: "command"; readonly command: Command }
  /** The shell was asked to open a file; the page first guards unsaved work. */
  | { readonly kind: "offered"; readonly path: string }
  | { readonly kind: "problem"; readonly problem: Problem };

/** The code with which the host closes a page's socket when another page takes over. */
export const REPLACED = 4000;

/** The name of a file to save, with the first extension added if it has none of them. */
export const withExtension = (name: string, extensions: readonly string[]): string =>
  extensions.some((ending) => name.toLowerCase().endsWith(ending))
    ? name
    : name.replace(/\.json$/i, "") + extensions[0];
