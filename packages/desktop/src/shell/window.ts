import { installedFile } from "@ribbonflow/registry/installed-file";
import { app, BrowserWindow } from "electron";
import type { Studio } from "../host/studio";
import { reviveOnCrash } from "./crashes";
import { mayClose } from "./dialogs";
import { confineToHost } from "./offline";

const PERMISSIONS = ["clipboard-read", "clipboard-sanitized-write"];

/** A sandboxed window that can show the host's page and nothing else. */
export function createWindow(address: string, studio: Studio): BrowserWindow {
  const window = new BrowserWindow({
    width: 1500,
    height: 940,
    minWidth: 900,
    minHeight: 600,
    show: false,
    title: "Ribbonflow",
    webPreferences: {
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
      preload: installedFile("dist/assets/studio-preload.cjs"),
    },
  });
  const { webContents } = window;
  const isOwn = (url: string | undefined): boolean => url === address;

  confineToHost(webContents.session, address);
  reviveOnCrash(window, studio, address);
  webContents.setWindowOpenHandler(() => ({ action: "deny" }));
  webContents.on("will-navigate", (event) => isOwn(event.url) || event.preventDefault());
  webContents.on("will-attach-webview", (event) => event.preventDefault());
  webContents.session.setPermissionRequestHandler((contents, permission, decide) =>
    decide(isOwn(contents.getURL()) && PERMISSIONS.includes(permission)),
  );
  webContents.session.setPermissionCheckHandler(
    (contents, permission) => isOwn(contents?.getURL()) && PERMISSIONS.includes(permission),
  );
  webContents.ipc.handle("dropped", ({ senderFrame }, path: unknown) => {
    if (!isOwn(senderFrame?.url) || typeof path !== "string" || !path) throw new Error("That is not a file.");
    return studio.access.choose(path);
  });

  window.once("ready-to-show", () => window.show());
  window.on("close", (event) => {
    if (!studio.graph.isUnsaved) return;
    event.preventDefault();
    void mayClose(window, studio).then((isAllowed) => isAllowed && window.destroy());
  });
  return window;
}

export function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.show();
  window.focus();
}

/** The page sets the title; these are the system's own marks of a document. */
export function showState(window: BrowserWindow, { graph }: Studio): void {
  const file = graph.info?.file;
  if (file) app.addRecentDocument(file);
  if (process.platform !== "darwin") return;
  window.setRepresentedFilename(file ?? "");
  window.setDocumentEdited(graph.isUnsaved);
}
