import { EMPTY_GRAPH, type GraphDocument, type Problem } from "@ribbonflow/engine";
import { useSyncExternalStore } from "react";
import type { NodeTypes } from "../../protocol/catalog";
import type { FileChoice, GraphInfo, NodeReports, StudioInfo } from "../../protocol/messages";
import { EMPTY_SCENE, type Scene, type ViewRequest } from "../../viewport/scene";
import type { Point } from "../graph/geometry";
import type { Socket } from "../graph/wires";
import { historyOf, type History } from "./history";

export interface Notice extends Problem {
  readonly id: number;
  readonly tone: "good" | "bad";
}

export type Dialog =
  | { kind: "help" | "plugins" | "export" }
  | { kind: "file"; choice: FileChoice; resolve(path?: string): void }
  | { kind: "question"; title: string; text: string; answers: string[]; resolve(answer?: string): void };

export interface State extends StudioInfo {
  readonly link: "connecting" | "open" | "lost" | "replaced";
  readonly types: NodeTypes;
  readonly graph?: GraphInfo;
  readonly history: History;
  /** The document as it was opened or last saved; absent for restored work. */
  readonly saved?: GraphDocument;
  readonly reports: NodeReports;
  readonly refusal?: Problem;
  readonly scene: Scene;
  readonly view: ViewRequest;
  /** Nodes and notes. */
  readonly selection: readonly string[];
  /** Output nodes that run although nothing is being exported. */
  readonly wanted: readonly string[];
  /** The fixed end of the wire being dragged, and the input that it was pulled from. */
  readonly wiring?: { readonly from: Socket; readonly lifted?: Socket };
  /** The node search: where the node will go, and the socket that it must fit. */
  readonly search?: { readonly at: Point; readonly from?: Socket };
  readonly dialog?: Dialog;
  readonly notices: readonly Notice[];
  /** What the host is doing for the user, such as an export. */
  readonly task?: string;
}

export let state: State = {
  link: "connecting",
  offer: { nodes: [], inputExtensions: [], formats: [], plugins: [] },
  examples: [],
  recovered: [],
  recent: [],
  preferences: {},
  isNative: false,
  types: { nodes: new Map() },
  history: historyOf(EMPTY_GRAPH),
  saved: EMPTY_GRAPH,
  reports: {},
  scene: EMPTY_SCENE,
  view: {},
  selection: [],
  wanted: [],
  showsGallery: true,
  notices: [],
};

const listeners = new Set<() => void>();

export function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function update(changes: Partial<State>): void {
  state = { ...state, ...changes };
  for (const listener of listeners) listener();
}

/** `select` must return a part of the state or a primitive, never a fresh object. */
export const useStudio = <T>(select: (state: State) => T): T =>
  useSyncExternalStore(subscribe, () => select(state));

export const documentOf = ({ history }: State): GraphDocument => history.present;

export const isUnsaved = ({ history, saved }: State): boolean => history.present !== saved;
