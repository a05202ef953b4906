import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { installedFile } from "@ribbonflow/registry/installed-file";
import type { Served } from "./host/server";

export interface StudioRequest {
  /** A graph or an input to open. */
  readonly file?: string;
  readonly plugins: readonly string[];
  readonly port: number;
}

/** Starts a host for a browser to connect to. It fails if the file cannot be opened. */
export async function serveStudio({ file, plugins, port }: StudioRequest): Promise<Served> {
  const [{ Studio }, { serve }] = await Promise.all([import("./host/studio"), import("./host/server")]);
  const studio = new Studio({ folder: process.cwd(), plugins });
  try {
    if (file) await studio.open(resolve(file));
    return await serve(studio, port);
  } catch (error) {
    studio.close();
    throw error;
  }
}

const EXECUTABLES: Partial<Record<NodeJS.Platform, string>> = {
  darwin: "Electron.app/Contents/MacOS/Electron",
  win32: "electron.exe",
};

/** Where the package `electron` keeps its download: in a checkout, or installed beside Ribbonflow. */
const downloadFolders = (): string[] =>
  ["packages/desktop/", "dist/"].flatMap((from) => {
    try {
      return join(dirname(createRequire(installedFile(from)).resolve("electron/package.json")), "dist");
    } catch {
      return [];
    }
  });

/** Electron's binary, if there is one. Its package is never imported, since that would start a download. */
export function findElectron(): string | undefined {
  const { ELECTRON_OVERRIDE_DIST_PATH: override } = process.env;
  return (override ? [override] : downloadFolders())
    .map((folder) => resolve(folder, EXECUTABLES[process.platform] ?? "electron"))
    .find(existsSync);
}

/** Runs the Electron shell until it ends, and resolves to whether it ended well. */
export async function runShell(electron: string, { file, plugins, port }: StudioRequest): Promise<boolean> {
  const options = [`--port=${port}`, ...plugins.map((plugin) => `--plugin=${plugin}`)];
  // Some editors' terminals set this variable, with which Electron would act as plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const args = [installedFile("dist/studio-shell.js"), ...options, ...(file ? [resolve(file)] : [])];
  const [status] = await once(spawn(electron, args, { stdio: "inherit", env }), "exit").catch(() => [1]);
  return status === 0;
}

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Other users can read a command line, so the address must hold no token. Failing is harmless. */
export function openInBrowser(address: string): void {
  const [program, ...args] = OPENERS[process.platform] ?? ["xdg-open"];
  spawn(program, [...args, address], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}
