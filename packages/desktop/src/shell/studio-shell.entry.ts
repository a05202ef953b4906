// Electron's main process. Only Electron may load this file: in plain Node, the import starts a download.
import { problemOf } from "@ribbonflow/engine";
import { configuredPlugins } from "@ribbonflow/runtime";
import { app, dialog } from "electron";
import { serve } from "../host/server";
import { Studio } from "../host/studio";
import { chooseFile } from "./dialogs";
import { parseLaunch, type Launch } from "./launch";
import { showMenu } from "./menu";
import { keepOffline } from "./offline";
import { bringForward, createWindow, showState } from "./window";

const launch = parseLaunch(process.argv, !!process.defaultApp, process.cwd());

/** The system, or a second start, may ask for something before there is a window. */
const waiting: Partial<Launch>[] = [];
let receive = (request: Partial<Launch>): void => void waiting.push(request);

async function start(): Promise<void> {
  const studio: Studio = new Studio({
    folder: app.isPackaged ? app.getPath("documents") : process.cwd(),
    // The command line has already added the configured plugins to its own.
    plugins: app.isPackaged ? [...(await configuredPlugins()), ...launch.plugins] : launch.plugins,
    shell: {
      choose: (choice, folder) => chooseFile(window, choice, folder),
      changed() {
        showState(window, studio);
        showMenu(studio);
      },
    },
  });
  const served = await serve(studio, launch.port);
  const window = createWindow(served.address, studio);
  window.on("closed", () => {
    try {
      served.close();
    } finally {
      app.quit();
    }
  });

  showMenu(studio);
  if (launch.file) await studio.open(launch.file).catch(showError);
  receive = ({ file, plugins = [] }) => {
    bringForward(window);
    studio.usePlugins(plugins).catch(showError);
    if (file) studio.offer(file);
  };
  waiting.forEach(receive);
  await window.loadURL(served.address);
}

function showError(error: unknown): void {
  const { message, hint = "" } = problemOf(error);
  dialog.showErrorBox("Ribbonflow", `${message}\n\n${hint}`);
}

app.setName("Ribbonflow");
app.enableSandbox();
keepOffline(app);
app.on("open-file", (event, file) => {
  event.preventDefault();
  receive({ file });
});
app.on("second-instance", (_event, _argv, _folder, request) => receive({ ...(request as Launch) }));

if (!app.requestSingleInstanceLock(launch)) {
  console.error("The studio is already open, and its window takes over.");
  app.quit();
}
// A top-level await here would keep Electron from ever becoming ready.
else
  app
    .whenReady()
    .then(start)
    .catch((error) => {
      showError(error);
      app.exit(1);
    });
