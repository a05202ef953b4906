import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { GraphError, graphSchema, type GraphDocument } from "@ribbonflow/engine";
import { writeFilesSync } from "@ribbonflow/runtime";
import * as z from "zod/mini";
import type { GraphInfo, Recovered } from "../protocol/messages";
import { dataPath, digest, readJson } from "./data-folder";

export interface Work extends Omit<GraphInfo, "id"> {
  readonly document: GraphDocument;
  /** A digest of its file, from when that was last read or written here. */
  readonly stamp?: string;
  /** Those of its `Trail`. */
  readonly steps?: readonly string[];
}

const DELAY_MILLISECONDS = 250;
const HEARTBEAT_MILLISECONDS = 10_000;

const keptSchema = z.object({
  pid: z.int(),
  name: z.string(),
  folder: z.string(),
  file: z.optional(z.string()),
  document: graphSchema(),
  stamp: z.optional(z.string()),
  steps: z.optional(z.array(z.string())),
});

const pathOf = (id: string): string => dataPath("autosave", `${id}.json`);

/** Saved work has only its history to lose, which waits here for its file to be opened again. */
const historyPathOf = (file: string): string => dataPath("history", `${digest(file)}.json`);

const timeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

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
  private id = randomUUID();
  /** Where the open graph is kept, if anywhere. */
  private place?: string;
  private pending?: Work;
  private timer?: NodeJS.Timeout;
  private readonly heartbeat = setInterval(() => this.touch(), HEARTBEAT_MILLISECONDS).unref();

  constructor(private readonly onFailure: (error: unknown) => void) {}

  keep(work: Work, isUnsaved: boolean): void {
    const place = isUnsaved ? pathOf(this.id) : work.file && historyPathOf(work.file);
    this.pending = work;
    if (place !== this.place) this.attempt(() => this.moveTo(place));
    else this.timer ??= setTimeout(() => this.attempt(() => this.flush()), DELAY_MILLISECONDS);
  }

  flush(): void {
    const { pending, place } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    if (pending && place)
      writeFilesSync([{ path: place, bytes: Buffer.from(JSON.stringify({ ...pending, pid: process.pid })) }]);
    this.pending = undefined;
  }

  /** The work is given up. */
  clear(): void {
    this.moveTo(undefined);
  }

  /** Leaves unsaved work to be recovered, as if its host had ended. */
  release(): void {
    if (this.place === pathOf(this.id)) this.flush();
    else this.clear();
    this.place = undefined;
    this.id = randomUUID();
  }

  close(): void {
    clearInterval(this.heartbeat);
    this.release();
  }

  /** The newest first. */
  recovered(): Recovered[] {
    const files = existsSync(dataPath("autosave")) ? readdirSync(dataPath("autosave")) : [];
    return files
      .map((file) => file.replace(/\.json$/, ""))
      .flatMap((id) => {
        const kept = id !== this.id && readJson(pathOf(id), keptSchema);
        const time = timeOf(pathOf(id));
        return kept && !isInUse(kept.pid, time) ? { id, name: kept.name, time } : [];
      })
      .sort((a, b) => b.time - a.time);
  }

  /** The steps that led to a file's graph, if its host was killed. */
  stepsOf(file: string): readonly string[] | undefined {
    const path = historyPathOf(file);
    const kept = path === this.place ? undefined : readJson(path, keptSchema);
    return kept && !isInUse(kept.pid, timeOf(path)) ? kept.steps : undefined;
  }

  read(id: string): Work {
    const { pid: _, ...work } = readJson(this.pathOfRecovered(id), keptSchema)!;
    return work as Work;
  }

  discard(id: string): void {
    rmSync(this.pathOfRecovered(id));
  }

  private moveTo(place: string | undefined): void {
    const left = this.place;
    this.place = place;
    try {
      this.flush();
    } finally {
      if (left && existsSync(left)) rmSync(left);
    }
  }

  /** A data folder that cannot be written must not stop the editing. */
  private attempt(write: () => void): void {
    try {
      write();
    } catch (error) {
      this.onFailure(error);
    }
  }

  private pathOfRecovered(id: string): string {
    if (this.recovered().some((work) => work.id === id)) return pathOf(id);
    throw new GraphError("that work is no longer there", "Another window may have restored it.");
  }

  private touch(): void {
    if (this.place && existsSync(this.place)) utimesSync(this.place, new Date(), new Date());
  }
}
