import type { GraphDocument, InputFile, Problem } from "@ribbonflow/engine";
import type { OutputFile } from "@ribbonflow/registry";
import type { Reply } from "../protocol/calls";
import type { Carried, HostMethods, NodeReports, Offer, TemplateChange } from "../protocol/messages";
import type { DesignStep } from "../viewport/design-step";
import type { ViewRequest } from "../viewport/scene";

export interface Placed {
  readonly document: GraphDocument;
  /** What its paths are relative to. */
  readonly folder: string;
}

/** All that there is to know about what to evaluate, so that a fresh worker needs no history. */
export interface Assignment extends Placed {
  readonly graph: number;
  readonly drag: boolean;
  readonly view: ViewRequest;
  readonly wanted: readonly string[];
  /** The nodes that must not run, and why. */
  readonly held: ReadonlyMap<string, Problem>;
}

export interface Exported {
  readonly bytes: Uint8Array;
  /** Those of the node that wrote it. */
  readonly warnings: readonly string[];
}

/** What the host can ask of its worker. */
export interface WorkerMethods extends Pick<HostMethods, "inspect" | "changeScheme" | "migrate"> {
  offer(params: object): Offer;
  evaluate(params: Assignment): void;
  /** Reads the input files again. */
  refresh(params: object): void;
  /** A saved graph, or an input's default graph, with paths relative to the file's folder. */
  read(params: InputFile): GraphDocument;
  export(params: Placed & { path: string; source?: string }): Exported;
  completeGroups(params: Placed & { name?: string }): GraphDocument;
  carryMoves(params: Placed & TemplateChange): Carried | undefined;
  design(params: { document: GraphDocument; step: DesignStep }): GraphDocument;
  outputs(params: Placed & { source: string }): readonly OutputFile[];
  thumbnail(params: { path: string }): OutputFile["bytes"];
}

export type WorkerMessage =
  | Reply
  /** Sent before a node computes, since the worker may not be heard from again. Holds only what changed. */
  | { readonly kind: "running"; readonly graph: number; readonly node: string; readonly reports: NodeReports }
  /** A packed `Evaluated` message, which the host passes on unread. */
  | { readonly kind: "settled"; readonly packed: Uint8Array };
