import { once } from "node:events";
import { findElectron, openInBrowser, runShell, serveStudio } from "@ribbonflow/desktop/launcher";
import { print, tell } from "../messages";
import { newCommand, pluginsFor, wholeNumber, type PluginOptions } from "../options";

interface StudioOptions extends PluginOptions {
  readonly web?: boolean;
  readonly port: number;
  readonly open: boolean;
}

async function studio(file: string | undefined, options: StudioOptions): Promise<void> {
  const request = { file, plugins: await pluginsFor(options), port: options.port };
  if (!options.web && options.open) {
    const electron = findElectron();
    if (electron && (await runShell(electron, request))) return;
    const absence = process.env.ELECTRON_OVERRIDE_DIST_PATH ? "in ELECTRON_OVERRIDE_DIST_PATH" : "installed";
    tell(`Electron ${electron ? "failed" : `is not ${absence}`}, so the studio opens in your browser.`);
  }
  const { address, invite, close } = await serveStudio(request);
  const stopped = Promise.race(["SIGINT", "SIGTERM", "SIGHUP"].map((signal) => once(process, signal)));
  print(address);
  tell("The studio is at this address, for this machine only. Ctrl+C stops it; unsaved work is kept.");
  if (options.open) openInBrowser(invite());
  await stopped;
  close();
}

export const command = newCommand("studio", "open the graph editor and the viewport")
  .argument("[file]", "a saved graph, or an input whose default graph to open")
  .option("--web", "serve the studio to a browser, even if Electron is installed")
  .option("--port <n>", "the port on 127.0.0.1; 0 picks a free one", wholeNumber(0, 65535), 0)
  .option("--no-open", "open no window, and only print the address")
  .action(studio);
