import {
  deepEqual,
  EMPTY_GRAPH,
  type GraphDocument,
  type NodeTypes,
  type Path,
  type Problem,
} from "@ribbonflow/engine";
import { useRef, useSyncExternalStore } from "react";
import { Subject } from "rxjs";
import type { FileChoice, GraphInfo, NodeReports, StudioInfo } from "../../protocol/messages";
import { EMPTY_SCENE, type Scene, type ViewRequest } from "../../viewport/scene";
import type { Point } from "../graph/geometry";
import { itemsOf } from "../graph/layout";
import { sheetOf, type Sheet } from "../graph/sheet";
import type { Socket } from "../graph/wires";
import { historyOf, type History } from "./history";

export interface Notice extends Problem {
  readonly id: number;
  readonly tone: "good" | "warn" | "bad";
}

export interface Question {
  readonly title: string;
  readonly text: string;
  readonly answers: readonly string[];
  /** What Enter answers. Without one, it cancels. */
  readonly preferred?: string;
}

export type Dialog =
  | { kind: "help" | "plugins" | "export" }
  | { kind: "file"; choice: FileChoice; resolve(path?: string): void }
  | (Question & { kind: "question"; resolve(answer?: string): void });

export interface State extends StudioInfo {
  readonly link: "connecting" | "open" | "lost" | "replaced";
  readonly types: NodeTypes;
  readonly graph?: GraphInfo;
  readonly history: History;
  /** The groups that the user has entered. */
  readonly scope: Path;
  /** What the canvas shows. It follows from the above. */
  readonly sheet: Sheet;
  /** The document as it was opened or last saved; absent for restored work. */
  readonly saved?: GraphDocument;
  /** A change of its file by another program that has not been loaded, and why it cannot be. */
  readonly outside?: { readonly stamp: string; readonly problem?: Problem };
  readonly reports: NodeReports;
  readonly refusal?: Problem;
  readonly scene: Scene;
  readonly view: ViewRequest;
  /** Nodes and notes of the sheet. */
  readonly selection: readonly string[];
  /** Output nodes that run although nothing is being exported. */
  readonly wanted: readonly string[];
  /** The fixed end of the wire being dragged, and the input that it was pulled from. */
  readonly wiring?: { readonly from: Socket; readonly lifted?: Socket };
  /** The node search: where the node will go, and the socket that it must fit. With `node`, that one's wires. */
  readonly search?: { readonly at: Point; readonly from?: Socket; readonly node?: string };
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
  scope: [],
  sheet: { scope: [], document: EMPTY_GRAPH, types: { nodes: new Map() } },
  saved: EMPTY_GRAPH,
  reports: {},
  scene: EMPTY_SCENE,
  view: {},
  selection: [],
  wanted: [],
  showsGallery: true,
  notices: [],
};

const changes = new Subject<void>();

export function subscribe(listener: () => void): () => void {
  const subscription = changes.subscribe(listener);
  return () => subscription.unsubscribe();
}

export function update(changed: Partial<Omit<State, "sheet">>): void {
  const before = state;
  state = { ...state, ...changed };
  const { history, scope, types, selection } = state;
  if (history.present !== before.history.present || scope !== before.scope || types !== before.types) {
    const sheet = sheetOf(history.present, scope, types);
    const items = new Set(itemsOf(sheet.document));
    const kept = selection.every((id) => items.has(id)) ? selection : selection.filter((id) => items.has(id));
    state = { ...state, sheet, scope: sheet.scope, selection: kept };
  }
  changes.next();
}

/** `select` must return a part of the state or a primitive, never a fresh object. */
export const useStudio = <T>(select: (state: State) => T): T =>
  useSyncExternalStore(subscribe, () => select(state));

/** The same for a fresh object, which is kept for as long as it stays equal. */
export function useEqual<T>(select: (state: State) => T): T {
  const kept = useRef<T>(undefined);
  return useStudio((now) => {
    const value = select(now);
    return deepEqual(value, kept.current) ? kept.current! : (kept.current = value);
  });
}

/** The path of a node of the sheet. */
export const pathOf = ({ scope }: State, id: string): Path => [...scope, id];

export const documentOf = ({ history }: State): GraphDocument => history.present;

export const isUnsaved = ({ history, saved }: State): boolean => history.present !== saved;

/** A plugin that does not load never tells its id, so a node without a type may be any such plugin's. */
export const pluginFault = ({ offer }: State): Problem | undefined =>
  offer.plugins.find(({ problem }) => problem)?.problem;
