import { dialog, type BrowserWindow } from "electron";
import type { Studio } from "../host/studio";

const RELAPSE_MILLISECONDS = 60_000;

/** Brings a crashed page back. One that crashes again at once would do so for ever, so then the user decides. */
export function reviveOnCrash(window: BrowserWindow, studio: Studio, address: string): void {
  let last = -Infinity;
  async function revive(reason: string): Promise<void> {
    const isRelapse = Date.now() - last < RELAPSE_MILLISECONDS;
    last = Date.now();
    studio.setAside();
    if (isRelapse) {
      const { response } = await dialog.showMessageBox(window, {
        type: "error",
        message: `The window has stopped again (${reason}).`,
        detail: "Unsaved work is kept, and is offered after a reload or at the next start.",
        buttons: ["Reload", "Quit"],
        cancelId: 1,
      });
      if (response === 1) return window.destroy();
    }
    // Navigating from within the event itself can crash Electron's main process.
    await new Promise((resolve) => setImmediate(resolve));
    await window.loadURL(address);
  }
  window.webContents.on("render-process-gone", (_event, { reason }) => {
    // A load that fails by crashing comes back here.
    if (reason !== "clean-exit") revive(reason).catch(() => undefined);
  });
}
