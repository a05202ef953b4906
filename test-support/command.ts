// Runs the built command as a user would, in a scratch folder.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished, vi } from "vitest";

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

export const until = (condition: () => unknown) =>
  vi.waitUntil(condition, { timeout: 120_000, interval: 20 });

/** A process that ends with the test at the latest. */
export function startProcess(program: string, args: readonly string[], options = {}) {
  const child = spawn(program, args, options);
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const ended = once(child, "close").then(([status, signal]) => ({ status, signal, ...output }));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await ended;
  });
  return { child, output, ended };
}

interface Launch {
  readonly env?: Record<string, string>;
  /** A program that goes on to run the rest of its arguments. */
  readonly through?: readonly string[];
}

/** A folder with these files, which is removed after the test. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "ribbonflow-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name: string) => join(root, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  /** Text is split into arguments at its spaces. */
  const start = (line: string | readonly string[], { env, through = [] }: Launch = {}) => {
    const [program, ...args] = [
      ...through,
      process.execPath,
      CLI,
      ...(typeof line === "string" ? line.split(" ") : line),
    ];
    return startProcess(program, args, {
      cwd: root,
      env: { ...process.env, RIBBONFLOW_CONFIG: path("config.json"), ...env },
    });
  };
  return {
    root,
    path,
    write,
    start,
    run: (...launch: Parameters<typeof start>) => start(...launch).ended,
    bytes: (name: string) => readFileSync(path(name)).toString("base64"),
    text: (name: string) => readFileSync(path(name), "utf8"),
    json: (name: string) => JSON.parse(readFileSync(path(name), "utf8")),
    list: (name = ".") => readdirSync(path(name)).sort(),
  };
}
