import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { installedFile } from "@ribbonflow/registry/installed-file";

const PROGRAM = `
const { fill } = await import(${JSON.stringify(pathToFileURL(installedFile("dist/library.js")))});
const { report } = await fill(process.argv[1], { outputs: [process.argv[2]] });
// Linux hands a parent's maxRSS down to its child, and starts VmHWM anew.
const status = await (await import("node:fs/promises")).readFile("/proc/self/status", "utf8").catch(() => "");
const peak = Number(/VmHWM:[^0-9]*([0-9]+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
console.log(JSON.stringify({ patches: report.patches, seconds: process.uptime(), MB: peak / 1024 }));`;

export interface Cost {
  readonly patches: number;
  readonly seconds: number;
  readonly MB: number;
}

/** What it takes a new process to fill one file into another. */
export const costOfFilling = (input: string, output: string): Cost =>
  JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "-e", PROGRAM, input, output], {
      encoding: "utf8",
    }),
  );
