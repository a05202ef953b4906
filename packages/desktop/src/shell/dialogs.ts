import { join } from "node:path";
import { problemOf } from "@ribbonflow/engine";
import { dialog, type BrowserWindow } from "electron";
import type { Studio } from "../host/studio";
import { GRAPH_EXTENSION, withExtension, type FileChoice } from "../protocol/messages";

export async function chooseFile(
  window: BrowserWindow,
  choice: FileChoice,
  folder: string,
): Promise<string | undefined> {
  const { purpose, title, extensions, name = "" } = choice;
  // Filters take only the last part of an extension, without its dot.
  const filters = [{ name: "Supported files", extensions: extensions.map((one) => one.split(".").at(-1)!) }];
  const options = { title, filters, defaultPath: join(folder, name) };
  if (purpose !== "save")
    return (await dialog.showOpenDialog(window, { ...options, properties: ["openFile"] })).filePaths[0];
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    ...options,
    properties: ["createDirectory", "showOverwriteConfirmation"],
  });
  return canceled ? undefined : withExtension(filePath, extensions);
}

/** Offers to save unsaved work, and resolves to whether the window may close. */
export async function mayClose(window: BrowserWindow, studio: Studio): Promise<boolean> {
  const { name, file, document } = studio.graph.work;
  const buttons = ["Save", "Don’t Save", "Cancel"];
  const message = `Save the changes to ${name}?`;
  const { response } = await dialog.showMessageBox(window, {
    type: "question",
    message,
    buttons,
    defaultId: 0,
    cancelId: 2,
  });
  if (response === 1) studio.autosave.clear();
  if (response !== 0) return response === 1;
  try {
    const extensions = [GRAPH_EXTENSION];
    const path =
      file ??
      (await studio.methods.choose({
        purpose: "save",
        title: "Save graph",
        extensions,
        name: name + GRAPH_EXTENSION,
      }));
    if (path) await studio.methods.save({ document, path });
    return !!path;
  } catch (error) {
    dialog.showErrorBox("The graph was not saved", problemOf(error).message);
    return false;
  }
}
