import { basename, join } from "node:path";
import { problemOf } from "@ribbonflow/engine";
import { dialog, type BrowserWindow, type OpenDialogOptions } from "electron";
import type { Studio } from "../host/studio";
import { GRAPH_EXTENSION, type FileChoice } from "../protocol/messages";
import { pathToSave } from "./save-path";

/** Resolves to the chosen answer, or to nothing. Without a preferred one, Enter cancels. */
async function ask(
  window: BrowserWindow,
  message: string,
  answers: readonly string[],
  preferred?: string,
): Promise<string | undefined> {
  const buttons = [...answers, "Cancel"];
  const { response } = await dialog.showMessageBox(window, {
    type: "question",
    message,
    buttons,
    defaultId: buttons.indexOf(preferred ?? "Cancel"),
    cancelId: answers.length,
  });
  return answers[response];
}

/** A plugin is a file or a folder, and only macOS has one dialog for both. */
async function pluginKinds(window: BrowserWindow): Promise<OpenDialogOptions["properties"]> {
  if (process.platform === "darwin") return ["openFile", "openDirectory"];
  const kind = await ask(window, "Is the plugin a folder, or one file?", ["Folder", "File"], "Folder");
  return kind ? [kind === "File" ? "openFile" : "openDirectory"] : undefined;
}

export async function chooseFile(
  window: BrowserWindow,
  choice: FileChoice,
  folder: string,
): Promise<string | undefined> {
  const { purpose, title, extensions, name = "" } = choice;
  // Filters take only the last part of an extension, without its dot.
  const filters = [{ name: "Supported files", extensions: extensions.map((one) => one.split(".").at(-1)!) }];
  if (purpose === "save")
    return pathToSave(join(folder, name), extensions, {
      async pick(defaultPath) {
        const { canceled, filePath } = await dialog.showSaveDialog(window, {
          title,
          filters,
          defaultPath,
          properties: ["createDirectory", "showOverwriteConfirmation"],
        });
        return canceled ? undefined : filePath;
      },
      mayReplace: async (path) =>
        !!(await ask(window, `${basename(path)} is already there. Replace it?`, ["Replace"])),
    });
  const properties = purpose === "plugin" ? await pluginKinds(window) : ["openFile" as const];
  if (!properties) return undefined;
  const options = {
    title,
    properties,
    defaultPath: folder,
    filters: properties.includes("openFile") && extensions.length > 0 ? filters : [],
  };
  return (await dialog.showOpenDialog(window, options)).filePaths[0];
}

/** Resolves to whether it was saved. Without a path, the user picks one. */
async function save(window: BrowserWindow, studio: Studio, given?: string, over?: string): Promise<boolean> {
  const { name, document } = studio.graph.work;
  const choice = { title: "Save graph", extensions: [GRAPH_EXTENSION], name: name + GRAPH_EXTENSION };
  const path = given ?? (await studio.methods.choose({ purpose: "save", ...choice }));
  if (!path) return false;
  const result = await studio.methods.save({ document, path, over });
  if (!("conflict" in result)) return true;
  const answer = await ask(window, `Another program has changed ${name}.`, ["Save as…", "Save over it"]);
  if (answer === "Save over it") return save(window, studio, path, result.conflict);
  return !!answer && save(window, studio);
}

/** Offers to save unsaved work, and resolves to whether the window may close. */
export async function mayClose(window: BrowserWindow, studio: Studio): Promise<boolean> {
  const { name, file } = studio.graph.work;
  const answer = await ask(window, `Save the changes to ${name}?`, ["Save", "Don’t Save"], "Save");
  if (answer === "Don’t Save") studio.autosave.clear();
  if (answer !== "Save") return !!answer;
  return save(window, studio, file).catch((error) => {
    dialog.showErrorBox("The graph was not saved", problemOf(error).message);
    return false;
  });
}
