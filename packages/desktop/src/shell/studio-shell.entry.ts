// Electron's main process. Only Electron may load this file: in plain Node, the import starts a download.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { problemOf } from "@ribbonflow/engine";
import { configuredPlugins } from "@ribbonflow/runtime";
import { app, dialog } from "electron";
import { serve } from "../host/server";
import { Studio } from "../host/studio";
import { chooseFile } from "./dialogs";
import { showMenu } from "./menu";
import { createWindow, showState } from "./window";

function parse(argv: readonly string[]): { file?: string; plugins: string[]; port: number } {
  // Not strict, since Chromium adds switches of its own. Unpackaged, the first name is this script.
  const { values, positionals } = parseArgs({
    args: argv.slice(1),
    options: { plugin: { type: "string", multiple: true }, port: { type: "string" } },
    strict: false,
  });
  const file = positionals[process.defaultApp ? 1 : 0];
  return { file, plugins: (values.plugin ?? []) as string[], port: Number(values.port ?? 0) };
}

const options = parse(process.argv);

/** macOS may name a file before the app is ready; it then takes the place of the command line's. */
let offer = (path: string): void => void (options.file = path);

async function start(): Promise<void> {
  const studio: Studio = new Studio({
    folder: app.isPackaged ? app.getPath("documents") : process.cwd(),
    // The command line has already added the configured plugins to its own.
    plugins: app.isPackaged ? [...(await configuredPlugins()), ...options.plugins] : options.plugins,
    shell: {
      choose: (choice, folder) => chooseFile(window, choice, folder),
      changed() {
        showState(window, studio);
        showMenu(studio, offer);
      },
    },
  });
  const served = await serve(studio, options.port);
  const window = createWindow(served.address, studio);
  window.on("closed", () => void served.close().finally(() => app.quit()));
  // Without a listener, Electron would quit before the autosave is written.
  app.on("window-all-closed", () => undefined);

  offer = (path) => {
    if (window.isMinimized()) window.restore();
    window.focus();
    studio.send({ kind: "offered", path: studio.access.choose(path) });
  };
  showMenu(studio, offer);
  if (options.file) await studio.open(resolve(options.file)).catch(showError);
  await window.loadURL(served.address);
}

function showError(error: unknown): void {
  const { message, hint = "" } = problemOf(error);
  dialog.showErrorBox("Ribbonflow", `${message}\n\n${hint}`);
}

app.setName("Ribbonflow");
app.enableSandbox();
app.on("open-file", (event, path) => {
  event.preventDefault();
  offer(path);
});
app.on("second-instance", (_event, _argv, _folder, data) => {
  const { file } = data as { file?: string };
  if (file) offer(file);
});

// A top-level await here would keep Electron from ever becoming ready.
if (!app.requestSingleInstanceLock({ file: options.file ? resolve(options.file) : "" })) app.quit();
else
  app
    .whenReady()
    .then(start)
    .catch((error) => {
      showError(error);
      app.exit(1);
    });
