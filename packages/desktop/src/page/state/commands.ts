import { own } from "@ribbonflow/engine";
import { cyclic } from "@ribbonflow/geometry";
import { COMMANDS, MENUS, type Command, type CommandLabel, type Starter } from "../../protocol/commands";
import type { Preferences } from "../../protocol/messages";
import { commitDraft } from "../controls/drafts";
import * as graph from "../graph/actions";
import { arranged } from "../graph/arrange";
import { camera } from "../graph/camera";
import {
  enterOrLeave,
  groupSelection,
  saveSelectedGroup,
  selectedGroup,
  ungroupSelection,
} from "../graph/grouping";
import { itemsOf } from "../graph/layout";
import { changeSheet, redo, toggleViewed, undo } from "./editing";
import { chooseAndOpen, replaceGraph, save, writeOutputs } from "./files";
import { host } from "./host";
import { complain } from "./notices";
import { state, update, type State } from "./store";

export const SYSTEM_IS_DARK = matchMedia("(prefers-color-scheme: dark)");

export const themeOf = ({ preferences }: State): "light" | "dark" =>
  preferences.theme ?? (SYSTEM_IS_DARK.matches ? "dark" : "light");

function prefer(changes: Preferences): void {
  update({ preferences: { ...state.preferences, ...changes } });
  host.tell("prefer", changes);
}

export const isTyping = (): boolean =>
  document.activeElement?.matches("textarea, input:not([type=range], [type=checkbox])") ?? false;

const PANES = [".viewport-pane", ".inspector", ".graph-pane"];

function focusNextPane(): void {
  const next = cyclic(PANES, PANES.findIndex((pane) => document.activeElement?.closest(pane)) + 1);
  const first = (controls: string): HTMLElement | null => document.querySelector(`${next} :is(${controls})`);
  (first("[tabindex='0']") ?? first("input, button:enabled"))?.focus();
}

const create = (starter?: Starter): Promise<void> =>
  replaceGraph(async () => {
    await host.call("create", { starter });
    // Its sliders are what the user wants next.
    if (starter) update({ selection: ["shape"] });
  });

const ACTIONS: Record<Command, () => unknown> = {
  newPanel: () => create("panel"),
  newBranch: () => create("branch"),
  newBox: () => create("box"),
  new: () => create(),
  open: chooseAndOpen,
  gallery: () => update({ showsGallery: !state.showsGallery || !state.graph }),
  save: () => save(),
  saveAs: () => save({ asNew: true }),
  export: () => update({ dialog: { kind: "export" } }),
  writeOutputs,
  plugins: () => update({ dialog: { kind: "plugins" } }),
  // A native menu sends these even while a text field has the focus.
  undo: () => (isTyping() ? document.execCommand("undo") : undo()),
  redo: () => (isTyping() ? document.execCommand("redo") : redo()),
  cut: () => navigator.clipboard.writeText(graph.selectionAsText()).then(graph.deleteSelection),
  copy: () => navigator.clipboard.writeText(graph.selectionAsText()),
  paste: () => navigator.clipboard.readText().then(graph.paste),
  duplicate: graph.duplicateSelection,
  delete: graph.deleteSelection,
  selectAll: () =>
    isTyping() ? document.execCommand("selectAll") : update({ selection: itemsOf(state.sheet.document) }),
  addNode: () => update({ search: { at: camera.pointer() } }),
  addNote: () => graph.addNote(camera.pointer()),
  wire: graph.searchWires,
  group: groupSelection,
  ungroup: ungroupSelection,
  enter: enterOrLeave,
  saveGroup: saveSelectedGroup,
  viewNode: () => toggleViewed(state.selection.find((id) => own(state.sheet.document.nodes, id))),
  arrange: () => changeSheet(arranged) && camera.frame([]),
  fit: () => camera.frame(state.selection),
  stop: () => host.call("stop", {}),
  theme: () => prefer({ theme: themeOf(state) === "dark" ? "light" : "dark" }),
  split: () => prefer({ split: state.preferences.split === "beside" ? "below" : "beside" }),
  nextPane: focusNextPane,
  help: () => update({ dialog: { kind: "help" } }),
};

const ALWAYS: readonly Command[] = [...MENUS.File[0], "open", "gallery", "plugins", "theme", "help"];
const ON_SELECTION: readonly Command[] = ["cut", "copy", "duplicate", "delete", "group"];

export function isEnabled(command: Command, now: State): boolean {
  const { graph, showsGallery, history, selection, scope } = now;
  if (ALWAYS.includes(command)) return true;
  if (!graph || (showsGallery && command !== "save")) return false;
  if (command === "ungroup" || command === "saveGroup") return !!selectedGroup(now);
  if (command === "wire") return selection.length === 1 && !!own(now.sheet.document.nodes, selection[0]);
  if (command === "enter") return !!selectedGroup(now) || scope.length > 0;
  if (isTyping()) return true;
  if (command === "undo") return history.past.length > 0;
  if (command === "redo") return history.future.length > 0;
  return selection.length > 0 || !ON_SELECTION.includes(command);
}

export function runCommand(command: Command): void {
  if (!isEnabled(command, state)) return;
  if (MENUS.File.flat().includes(command)) commitDraft();
  if ((COMMANDS[command] as CommandLabel).inGraph && !isTyping()) camera.focus();
  (async () => ACTIONS[command]())().catch(complain);
}

const IS_MAC = navigator.userAgent.includes("Mac");

export const keyLabel = (keys: string): string => keys.replace("Mod", IS_MAC ? "⌘" : "Ctrl");

export function describeCommand(command: Command): string {
  const { label, keys }: CommandLabel = COMMANDS[command];
  return keys ? `${label} (${keyLabel(keys[0])})` : label;
}
