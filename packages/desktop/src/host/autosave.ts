import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { GraphError, graphSchema, type GraphDocument } from "@ribbonflow/engine";
import * as z from "zod/mini";
import type { GraphInfo, Recovered } from "../protocol/messages";
import { dataPath, readJson, writeJson } from "./data-folder";

export interface Work extends Omit<GraphInfo, "id"> {
  readonly document: GraphDocument;
}

const DELAY_MILLISECONDS = 250;
const HEARTBEAT_MILLISECONDS = 10_000;

const keptSchema = z.object({
  pid: z.int(),
  name: z.string(),
  folder: z.string(),
  file: z.optional(z.string()),
  document: graphSchema(),
});

const pathOf = (id: string): string => dataPath("autosave", `${id}.json`);

/** A process id alone could by now belong to another program, so a living host also keeps touching its file. */
function isInUse(pid: number, time: number): boolean {
  try {
    return pid !== process.pid && Date.now() - time < 3 * HEARTBEAT_MILLISECONDS && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Keeps a copy of unsaved work in the data folder, and finds the copies that earlier hosts left there. */
export class Autosave {
  private readonly id = randomUUID();
  private pending?: Work;
  private timer?: NodeJS.Timeout;
  private readonly heartbeat = setInterval(() => this.touch(), HEARTBEAT_MILLISECONDS).unref();

  constructor(private readonly onFailure: (error: unknown) => void) {}

  keep(work: Work): void {
    this.pending = work;
    this.timer ??= setTimeout(() => void this.flush().catch(this.onFailure), DELAY_MILLISECONDS);
  }

  async flush(): Promise<void> {
    const { pending } = this;
    clearTimeout(this.timer);
    this.timer = this.pending = undefined;
    if (pending) await writeJson(pathOf(this.id), { ...pending, pid: process.pid });
  }

  /** The work is saved, or given up. */
  clear(): void {
    this.pending = undefined;
    if (existsSync(pathOf(this.id))) rmSync(pathOf(this.id));
  }

  close(): Promise<void> {
    clearInterval(this.heartbeat);
    return this.flush();
  }

  /** The newest first. */
  recovered(): Recovered[] {
    const files = existsSync(dataPath("autosave")) ? readdirSync(dataPath("autosave")) : [];
    return files
      .map((file) => file.replace(/\.json$/, ""))
      .flatMap((id) => {
        const kept = id !== this.id && readJson(pathOf(id), keptSchema);
        const time = statSync(pathOf(id), { throwIfNoEntry: false })?.mtimeMs ?? 0;
        return kept && !isInUse(kept.pid, time) ? { id, name: kept.name, time } : [];
      })
      .sort((a, b) => b.time - a.time);
  }

  read(id: string): Work {
    const { pid: _, ...work } = readJson(this.pathOfRecovered(id), keptSchema)!;
    return work as Work;
  }

  discard(id: string): void {
    rmSync(this.pathOfRecovered(id));
  }

  private pathOfRecovered(id: string): string {
    if (this.recovered().some((work) => work.id === id)) return pathOf(id);
    throw new GraphError("that work is no longer there", "Another window may have restored it.");
  }

  private touch(): void {
    if (existsSync(pathOf(this.id))) utimesSync(pathOf(this.id), new Date(), new Date());
  }
}
