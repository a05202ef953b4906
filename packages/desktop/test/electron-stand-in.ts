// Takes Electron's place in tests. TypeScript checks this file, so each member is as Electron declares it.
import { EventEmitter } from "node:events";
import type * as Electron from "electron";

/** Some of an Electron object's members. Its listeners are Node's own. */
type Part<T> = Partial<Omit<T, keyof EventEmitter>>;
type Handler = Parameters<Electron.IpcMain["handle"]>[1];
type RequestFilter = (
  details: Pick<Electron.OnBeforeRequestListenerDetails, "url">,
  decide: (response: Electron.CallbackResponse) => void,
) => void;

/** What the shell has done, and the user's next replies: labels of buttons, or paths. */
export const world = {
  replies: [] as string[],
  boxes: [] as Electron.MessageBoxOptions[],
  pickers: [] as (Electron.OpenDialogOptions | Electron.SaveDialogOptions)[],
  errors: [] as string[],
  switches: new Map<string, string | undefined>(),
  /** Those that a real session would fetch dictionaries for. */
  languages: ["en-US"],
  checksSpelling: true,
  filter: undefined as RequestFilter | undefined,
  menu: [] as Parameters<typeof Electron.Menu.buildFromTemplate>[0],
  windows: [] as BrowserWindow[],
  isFirstInstance: true,
  handedOver: undefined as unknown,
  hasQuit: false,
};

function reply(): string {
  const next = world.replies.shift();
  if (next === undefined) throw new Error("The shell asked a question that the test did not expect.");
  return next;
}

const session = {
  setSpellCheckerLanguages: (languages) => void (world.languages = languages),
  setSpellCheckerEnabled: (isOn) => void (world.checksSpelling = isOn),
  setPermissionRequestHandler() {},
  setPermissionCheckHandler() {},
  webRequest: {
    onBeforeRequest: (filter: unknown) => void (world.filter = filter as RequestFilter),
  } satisfies Part<Electron.WebRequest> as Partial<Electron.WebRequest> as Electron.WebRequest,
} satisfies Part<Electron.Session>;

export const app = Object.assign(new EventEmitter(), {
  isPackaged: false,
  commandLine: {
    appendSwitch: (name, value) => void world.switches.set(name, value),
  } satisfies Part<Electron.CommandLine> as Electron.CommandLine,
  setName() {},
  enableSandbox() {},
  addRecentDocument() {},
  whenReady: async () => {},
  requestSingleInstanceLock: (data) => ((world.handedOver = data), world.isFirstInstance),
  quit: () => void (world.hasQuit = true),
  exit: () => void (world.hasQuit = true),
} satisfies Part<Electron.App>);

export const dialog = {
  async showMessageBox(...args: unknown[]) {
    const options = args.at(-1) as Electron.MessageBoxOptions;
    world.boxes.push(options);
    const label = reply();
    if (!options.buttons?.includes(label)) throw new Error(`There is no button ${label}.`);
    return { response: options.buttons.indexOf(label), checkboxChecked: false };
  },
  async showSaveDialog(...args: unknown[]) {
    world.pickers.push(args.at(-1) as Electron.SaveDialogOptions);
    const filePath = reply();
    return { canceled: !filePath, filePath };
  },
  async showOpenDialog(...args: unknown[]) {
    world.pickers.push(args.at(-1) as Electron.OpenDialogOptions);
    const path = reply();
    return { canceled: !path, filePaths: path ? [path] : [] };
  },
  showErrorBox: (title, content) => void world.errors.push(`${title}: ${content}`),
} satisfies Part<Electron.Dialog>;

export const Menu = {
  buildFromTemplate: (template) => ((world.menu = template), {} as Electron.Menu),
  setApplicationMenu() {},
} satisfies Partial<typeof Electron.Menu>;

export class BrowserWindow extends EventEmitter implements Omit<Part<Electron.BrowserWindow>, "webContents"> {
  readonly handlers = new Map<string, Handler>();
  readonly webContents = Object.assign(new EventEmitter(), {
    session,
    ipc: {
      handle: (channel, handler) => void this.handlers.set(channel, handler),
    } satisfies Part<Electron.IpcMain>,
    ...({ setWindowOpenHandler() {} } satisfies Part<Electron.WebContents>),
  });

  readonly loads: string[] = [];
  state: "hidden" | "minimized" | "shown" | "focused" | "destroyed" = "hidden";

  constructor(readonly options: Electron.BrowserWindowConstructorOptions) {
    super();
    app.emit("session-created", session);
    world.windows.push(this);
  }

  loadURL = async (url: string) => void this.loads.push(url);
  isMinimized = () => this.state === "minimized";
  restore = () => void (this.state = "shown");
  show = () => void (this.state === "hidden" && (this.state = "shown"));
  focus = () => void (this.state === "shown" && (this.state = "focused"));
  setRepresentedFilename() {}
  setDocumentEdited() {}

  close(): void {
    const event: Electron.Event = {
      defaultPrevented: false,
      preventDefault: () => void Object.assign(event, { defaultPrevented: true }),
    };
    this.emit("close", event);
    if (!event.defaultPrevented) this.destroy();
  }

  destroy(): void {
    if (this.state === "destroyed") return;
    this.state = "destroyed";
    this.emit("closed");
  }

  crash(reason: Electron.RenderProcessGoneDetails["reason"]): void {
    this.webContents.emit("render-process-gone", {}, {
      reason,
      exitCode: 1,
    } satisfies Electron.RenderProcessGoneDetails);
  }
}
