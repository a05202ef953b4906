import { Menu, type MenuItemConstructorOptions as Item } from "electron";
import { recall } from "../host/data-folder";
import type { Studio } from "../host/studio";
import { COMMANDS, MENUS, type Command, type CommandLabel } from "../protocol/commands";

const SEPARATOR: Item = { type: "separator" };

/** The page's own commands as native menus. */
export function showMenu(studio: Studio): void {
  const recent = recall().recent.map((path) => ({
    label: path.replaceAll("&", "&&"),
    click: () => studio.offer(path),
  }));
  const itemsOf = (command: Command): Item[] => {
    if (command === "cut" || command === "copy" || command === "paste") return [{ role: command }];
    const { label, keys }: CommandLabel = COMMANDS[command];
    const item: Item = {
      label,
      // The page handles the keys. A Mac would take a bare letter away from text fields, so those are not shown.
      // It would also act on Delete's keys wherever the focus is.
      accelerator:
        command === "delete"
          ? undefined
          : keys?.find((chord) => chord.startsWith("Mod"))?.replace("Mod", "CmdOrCtrl"),
      registerAccelerator: false,
      click: () => studio.send({ kind: "command", command }),
    };
    return command === "open"
      ? [item, { label: "Open recent", enabled: recent.length > 0, submenu: recent }]
      : [item];
  };
  const extras: Record<string, Item[]> = {
    File: [SEPARATOR, { role: process.platform === "darwin" ? "close" : "quit" }],
    View: [SEPARATOR, { role: "togglefullscreen" }],
  };
  const menus = Object.entries(MENUS).map(([label, groups]) => ({
    label,
    submenu: [
      ...groups.flatMap((group) => [SEPARATOR, ...group.flatMap(itemsOf)]).slice(1),
      ...(extras[label] ?? []),
    ],
  }));
  const isMac = process.platform === "darwin";
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(isMac ? [{ role: "appMenu" }, ...menus, { role: "windowMenu" }] : menus),
  );
}
