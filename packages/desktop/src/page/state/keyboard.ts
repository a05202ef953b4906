import { COMMANDS, type Command, type CommandLabel } from "../../protocol/commands";
import { deleteSelection, paste, selectionAsText } from "../graph/actions";
import { isEnabled, isTyping, runCommand } from "./commands";
import { complain } from "./notices";
import { state } from "./store";

/** The browser turns these keys into clipboard events, which need no permission. */
const CLIPBOARD: readonly Command[] = ["cut", "copy", "paste"];
const WHILE_TYPING: readonly Command[] = ["save", "saveAs", "open", "export", "stop", "nextPane"];

/** Not merely outside a field: after Enter or a lost focus, the next keys may still be meant as text. */
const isInGraph = (): boolean =>
  document.activeElement?.matches(".graph-pane :not(input, select, textarea)") ?? false;

function chordOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // Option changes the letter on a Mac, and a sign such as ? already says that Shift is down.
  const name = altKey ? code.replace("Key", "") : key.length === 1 ? key.toUpperCase() : key;
  const modifiers = [(ctrlKey || metaKey) && "Mod", altKey && "Alt", shiftKey && /^\w/.test(name) && "Shift"];
  return [...modifiers.filter(Boolean), name].join("+");
}

function onKey(event: KeyboardEvent): void {
  const chord = chordOf(event);
  const found = Object.entries<CommandLabel>(COMMANDS).find(([, { keys }]) => keys?.includes(chord));
  if (!found || state.dialog || event.defaultPrevented) return;
  const command = found[0] as Command;
  if (CLIPBOARD.includes(command) || (isTyping() && !WHILE_TYPING.includes(command))) return;
  if (found[1].inGraph && !isInGraph()) return;
  // Tab still moves the focus, unless the canvas itself has it and there is a group to enter or leave.
  if (command === "enter" && !(document.activeElement!.matches(".canvas") && isEnabled(command, state)))
    return;
  event.preventDefault();
  runCommand(command);
}

function onClipboard(event: ClipboardEvent): void {
  const command = event.type as Command;
  if (isTyping() || state.dialog || !isEnabled(command, state)) return;
  if (command === "cut" && !isInGraph()) return;
  if (command !== "paste" && getSelection()?.toString()) return;
  event.preventDefault();
  if (command === "paste") return void paste(event.clipboardData!.getData("text/plain")).catch(complain);
  event.clipboardData!.setData("text/plain", selectionAsText());
  if (command === "cut") deleteSelection();
}

export function listenToKeyboard(): void {
  addEventListener("keydown", onKey);
  for (const type of ["cut", "copy", "paste"] as const) document.addEventListener(type, onClipboard);
}
