// When memory runs out, V8 or the system may end the process at once. Only another process can then explain.
import { readFileSync, statSync } from "node:fs";
import { GraphError } from "@ribbonflow/engine";
import { OUT_OF_MEMORY } from "@ribbonflow/runtime";

const EVALUATING = ["fill", "inspect", "run", "compare", "batch"];
const SMALL = { vertices: 50_000, fileBytes: 256e3 };
const AMPLE_MEMORY_BYTES = 1e9;

/** Holds the width of the terminal, or 0 where there is none. */
const VARIABLE = "RIBBONFLOW_SUPERVISED";
const CRASH_DUMP = /\s*(<--- Last few GCs|FATAL ERROR: |#\s*# Fatal |terminate called)/;

export const isSupervised = process.env[VARIABLE] !== undefined && process.send !== undefined;

/** The text does not tell how large a model, a wired setting, a family or a group's file will come out. */
const asksForMuch = (text: string): boolean =>
  /edgeLength|--watch|"ribbonflow\.(number|expression|range)"|\.graph\.json"/.test(text) ||
  [...text.matchAll(/vertices"?[\s=:]+([\de.+,]+)/gi)].some(([, counts]) =>
    counts.split(",").some((count) => Number(count) > SMALL.vertices),
  );

function isLargeFile(path: string): boolean {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return false;
    return stats.size > SMALL.fileBytes || (/\.json$/i.test(path) && asksForMuch(readFileSync(path, "utf8")));
  } catch {
    return false;
  }
}

/** A second process costs a second start of Node, which work that is sure to be small is spared. */
export function needsSupervisor(args: readonly string[]): boolean {
  if (isSupervised || !EVALUATING.includes(args[0])) return false;
  const isHeapCapped = /max[-_](old[-_]space|heap)/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`);
  const isShort = isHeapCapped || process.availableMemory() < AMPLE_MEMORY_BYTES;
  const given = args.filter((_, i) => !["-o", "--output"].includes(args[i - 1]));
  return isShort || asksForMuch(args.join(" ")) || given.some(isLargeFile);
}

/** Runs the command in a child, and ends as that does, unless it died for lack of memory. */
export async function supervise(args: readonly string[]): Promise<number> {
  const { fork } = await import("node:child_process");
  const columns = process.stderr.isTTY ? process.stderr.columns || 80 : 0;
  const child = fork(process.argv[1], args, {
    stdio: ["inherit", "inherit", "pipe", "ipc"],
    env: { ...process.env, [VARIABLE]: `${columns}` },
  });

  let dump = "";
  child.stderr!.setEncoding("utf8").on("data", (text: string) => {
    const start = dump ? 0 : (CRASH_DUMP.exec(text)?.index ?? text.length);
    process.stderr.write(text.slice(0, start));
    dump += text.slice(start);
  });

  // A terminal's Ctrl-C also reaches the child directly, so only this process can tell a second one from the first.
  let received: NodeJS.Signals | undefined;
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  const forward = (signal: NodeJS.Signals): void => {
    if (received || process.platform !== "win32") child.kill(received ? "SIGHUP" : signal);
    received = signal;
  };
  for (const name of signals) process.on(name, forward);
  // The signal that is passed on may strike a child that has already ended well, on hearing the terminal's.
  let reported: number | undefined;
  child.on("message", (status) => (reported = Number(status)));
  const [status, signal] = await new Promise<[number | null, NodeJS.Signals | null]>((resolve, reject) =>
    child.on("error", reject).on("close", (...end) => resolve(end)),
  ).finally(() => signals.forEach((name) => process.off(name, forward)));

  if (status !== 0 && /out of memory|\bOOM\b|bad_alloc|invalid size/i.test(dump))
    throw new GraphError(OUT_OF_MEMORY.message, OUT_OF_MEMORY.hint);
  process.stderr.write(dump);
  if (reported !== undefined) return reported;
  if (signal === "SIGKILL" && !received)
    throw new GraphError("it was killed, as the system does when memory runs out", OUT_OF_MEMORY.hint);
  if (signal) process.kill(process.pid, received ?? signal);
  return status ?? 1;
}

/** The child's side: it draws progress for its supervisor's terminal, and does not outlive it. */
export function joinSupervisor(): void {
  const columns = Number(process.env[VARIABLE]);
  delete process.env[VARIABLE];
  if (columns > 0) Object.assign(process.stderr, { isTTY: true, columns });
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  process.on("exit", (status) => process.connected && process.send!(status));
  process.channel?.unref();
}
