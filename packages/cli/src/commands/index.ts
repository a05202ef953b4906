import type { Command } from "commander";

/** A run loads only the command that it names. */
export const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ["fill", () => import("./fill")],
  ["inspect", () => import("./inspect")],
  ["run", () => import("./run")],
  ["batch", () => import("./batch")],
  ["worker", () => import("./worker")],
  ["compare", () => import("./compare")],
  ["studio", () => import("./studio")],
  ["nodes", () => import("./nodes")],
  ["schemes", () => import("./schemes")],
  ["plugin", () => import("./plugin")],
]);
