import { deepEqual, type GraphDocument } from "@ribbonflow/engine";
import { exportName, inputPaths, withInputPaths } from "../../protocol/input-paths";
import { GRAPH_EXTENSION, type ExportFormat, type FileChoice, type Saved } from "../../protocol/messages";
import { setHistory } from "./editing";
import { mapHistory } from "./history";
import { host } from "./host";
import { ask, during, notify } from "./notices";
import { loadOutside } from "./outside-changes";
import { documentOf, isUnsaved, state, update } from "./store";

declare global {
  /** Only in Electron, which knows the paths of dropped files. */
  var ribbonflowShell: { choseByDropping(file: File): Promise<string> } | undefined;
}

export const choose = (choice: FileChoice): Promise<string | undefined> =>
  state.isNative
    ? host.call("choose", choice)
    : new Promise((resolve) => update({ dialog: { kind: "file", choice, resolve } }));

/** The graph's folder may have changed, and undo must not bring back paths from the old one. */
function noteSaved(written: GraphDocument, { graph, moved }: Saved): void {
  const paths = new Map(moved);
  const rebase = (document: GraphDocument): GraphDocument => {
    const rebased = withInputPaths(document, state.types, (input) => paths.get(input) ?? input);
    return deepEqual(rebased, document) ? document : rebased;
  };
  const saved = rebase(written);
  update({ graph });
  setHistory(
    mapHistory(state.history, (document) => (document === written ? saved : rebase(document))),
    saved,
  );
  notify("good", { message: `Saved ${graph.file}` });
}

/** The answers to a change of the graph's file by another program. Each resolves to whether the graph was saved. */
export const CONFLICT_ANSWERS: Record<string, (stamp: string) => Promise<boolean>> = {
  "Load the file": () => loadOutside().then(() => false),
  "Save as…": () => save({ asNew: true }),
  "Save over it": (over) => save({ over }),
};

async function askAboutConflict(name: string, stamp: string): Promise<boolean> {
  const answer = await ask({
    title: `Another program has changed ${name}`,
    text: "Saving over its change loses it. If you load the file, undo brings your own edits back.",
    answers: Object.keys(CONFLICT_ANSWERS),
  });
  return answer ? CONFLICT_ANSWERS[answer](stamp) : false;
}

/** Resolves to whether the graph was saved. `over` is the stamp of an outside change that the user gives up. */
export async function save({
  asNew = false,
  over,
}: { asNew?: boolean; over?: string } = {}): Promise<boolean> {
  if (!state.graph) return false;
  const { id, file, name } = state.graph;
  const extensions = [GRAPH_EXTENSION];
  const path =
    (!asNew && file) ||
    (await choose({ purpose: "save", title: "Save graph", extensions, name: name + GRAPH_EXTENSION }));
  if (!path) return false;
  const written = documentOf(state);
  const result = await host.call("save", { document: written, path, over });
  if (state.graph.id !== id) return false;
  if ("conflict" in result) return askAboutConflict(name, result.conflict);
  noteSaved(written, result);
  return true;
}

/** Puts another graph in this one's place, once its changes are saved or given up. */
export async function replaceGraph(open: () => Promise<void>): Promise<void> {
  if (state.graph && isUnsaved(state)) {
    const title = `Save the changes to ${state.graph.name}?`;
    const answer = await ask({
      title,
      text: "They are lost if you do not.",
      answers: ["Don’t save", "Save"],
      preferred: "Save",
    });
    if (!answer || (answer === "Save" && !(await save()))) return;
  }
  await during("Opening", open());
}

export const openPath = (path: string): Promise<void> => replaceGraph(() => host.call("open", { path }));

export async function chooseAndOpen(): Promise<void> {
  const extensions = [GRAPH_EXTENSION, ...state.offer.inputExtensions, ".json"];
  const path = await choose({ purpose: "open", title: "Open a graph or an input file", extensions });
  if (path) await openPath(path);
}

/** Gives the host files from a drop or from the browser's picker, and resolves to their paths, a graph's first. */
export async function handOver(given: Iterable<File>): Promise<string[]> {
  const isGraph = (file: File): number => Number(file.name.toLowerCase().endsWith(GRAPH_EXTENSION));
  const sorted = [...given].sort((a, b) => isGraph(b) - isGraph(a));
  const shell = globalThis.ribbonflowShell;
  if (shell) return Promise.all(sorted.map((file) => shell.choseByDropping(file)));
  const files = sorted.map(async (file) => ({
    name: file.name,
    bytes: new Uint8Array(await file.arrayBuffer()),
  }));
  return host.call("receive", { files: await Promise.all(files) });
}

function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Exports the surface that is being viewed: to a chosen file, or as a browser's download. */
export async function exportAs({ extensions }: ExportFormat, write: boolean): Promise<void> {
  const name = exportName(state.graph!.name, extensions[0], inputPaths(documentOf(state), state.types));
  const path = write
    ? await choose({ purpose: "save", title: `Export as ${extensions[0]}`, extensions, name })
    : name;
  if (!path) return;
  const { bytes, size, warnings } = await during(
    "Exporting",
    host.call("export", { path, source: state.view.node, write }),
  );
  if (bytes) download(name, bytes);
  notify("good", { message: `Exported ${path} (${size.toLocaleString("en")} bytes)` });
  for (const message of warnings) notify("warn", { message });
}

export async function writeOutputs(): Promise<void> {
  const paths = await during("Writing", host.call("writeOutputs", {}));
  notify("good", { message: `Wrote ${paths.join(", ")}` });
}
