export interface CommandLabel {
  readonly label: string;
  /** `Mod` is Command on a Mac and Control elsewhere. Menus show the first. */
  readonly keys?: readonly string[];
  /** Its keys act only while the graph has the focus. */
  readonly inGraph?: boolean;
}

/** One table for the page's menus, its shortcuts, its help and Electron's native menus. */
export const COMMANDS = {
  newPanel: { label: "New polygon panel" },
  newBranch: { label: "New Y-branch" },
  newBox: { label: "New box cage" },
  new: { label: "New empty drawing", keys: ["Mod+Alt+N"] },
  open: { label: "Open…", keys: ["Mod+O"] },
  gallery: { label: "Examples" },
  save: { label: "Save", keys: ["Mod+S"] },
  saveAs: { label: "Save as…", keys: ["Mod+Shift+S"] },
  export: { label: "Export…", keys: ["Mod+E"] },
  writeOutputs: { label: "Write the graph’s outputs", keys: ["Mod+Enter"] },
  plugins: { label: "Plugins…" },
  undo: { label: "Undo", keys: ["Mod+Z"] },
  redo: { label: "Redo", keys: ["Mod+Shift+Z", "Mod+Y"] },
  cut: { label: "Cut", keys: ["Mod+X"], inGraph: true },
  copy: { label: "Copy", keys: ["Mod+C"] },
  paste: { label: "Paste", keys: ["Mod+V"] },
  duplicate: { label: "Duplicate", keys: ["Mod+D", "Shift+D"], inGraph: true },
  // No key that typing or the viewport uses.
  delete: { label: "Delete", keys: ["Delete", "Mod+Backspace"], inGraph: true },
  selectAll: { label: "Select all", keys: ["Mod+A", "A"], inGraph: true },
  addNode: { label: "Add node…", keys: ["Shift+A", "Mod+K"] },
  addNote: { label: "Add note", keys: ["Shift+N"], inGraph: true },
  wire: { label: "Wire the selected node…", keys: ["W"], inGraph: true },
  group: { label: "Group the selection", keys: ["Mod+G"], inGraph: true },
  ungroup: { label: "Ungroup", keys: ["Mod+Shift+G"], inGraph: true },
  enter: { label: "Enter the group, or leave it", keys: ["Tab"], inGraph: true },
  saveGroup: { label: "Save the group as a file…" },
  viewNode: { label: "View the selected node", keys: ["V"], inGraph: true },
  arrange: { label: "Arrange nodes", keys: ["L"], inGraph: true },
  fit: { label: "Frame the selection, or all", keys: ["F", "Home"], inGraph: true },
  stop: { label: "Stop evaluating", keys: ["Mod+."] },
  theme: { label: "Switch light and dark" },
  split: { label: "Graph below or beside" },
  nextPane: { label: "Go to the next pane", keys: ["F6"] },
  help: { label: "Keys and gestures", keys: ["?", "F1"] },
} as const satisfies Record<string, CommandLabel>;

export type Command = keyof typeof COMMANDS;

/** The shapes that a new graph can start from. */
export const STARTERS = ["panel", "branch", "box"] as const;

export type Starter = (typeof STARTERS)[number];

/** Each menu's groups of commands. */
export const MENUS: Readonly<Record<string, readonly (readonly Command[])[]>> = {
  File: [
    ["newPanel", "newBranch", "newBox", "new"],
    ["open", "gallery"],
    ["save", "saveAs"],
    ["export", "writeOutputs"],
    ["plugins"],
  ],
  Edit: [["undo", "redo"], ["cut", "copy", "paste", "duplicate", "delete"], ["selectAll"]],
  Graph: [
    ["addNode", "addNote", "wire"],
    ["group", "ungroup", "enter", "saveGroup"],
    ["viewNode", "arrange", "fit"],
    ["stop"],
  ],
  View: [["theme", "split", "nextPane"], ["help"]],
};
