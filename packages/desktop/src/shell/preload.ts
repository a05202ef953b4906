import { contextBridge, ipcRenderer, webUtils } from "electron";

// The page passes a File, never a path, and only a file that the user dropped or picked has a path to give.
contextBridge.exposeInMainWorld("ribbonflowShell", {
  choseByDropping: (file: File): Promise<string> =>
    ipcRenderer.invoke("dropped", webUtils.getPathForFile(file)),
});
