import { createHash, randomUUID } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileError } from "@ribbonflow/runtime";
import type { Row } from "./summary";

const digest = (data: string | Uint8Array): string => createHash("sha256").update(data).digest("hex");

/** A digest of plain data and bytes. */
export const keyOf = (...parts: unknown[]): string =>
  digest(JSON.stringify(parts, (_, value) => (value instanceof Uint8Array ? digest(value) : value)));

interface Entry {
  readonly key: string;
  readonly row: Row;
  readonly digests: readonly string[];
}

function parseEntry(line: string): [string, Entry][] {
  try {
    const entry: Entry = JSON.parse(line);
    return [[entry.key, entry]];
  } catch {
    // One line names the run. A kill can also cut the last one short, and that job simply runs again.
    return [];
  }
}

/** The jobs that are done, one line each in the output folder, so that an interrupted batch resumes. */
export class Journal {
  /** The same for every resumption of one batch, and new when it is started afresh. */
  readonly run: string;
  /** The run that a fresh start has put an end to. */
  readonly abandoned?: string;
  private readonly path: string;
  private readonly entries: Map<string, Entry>;

  constructor(
    private readonly folder: string,
    isFresh: boolean,
  ) {
    this.path = join(folder, ".batch-journal");
    try {
      mkdirSync(folder, { recursive: true });
      const text = existsSync(this.path) ? readFileSync(this.path, "utf8") : "";
      const [, earlier] = /^run (\S+)$/m.exec(text) ?? [];
      this.run = (!isFresh && earlier) || randomUUID();
      this.abandoned = isFresh ? earlier : undefined;
      writeFileSync(this.path, this.run === earlier ? "" : `\nrun ${this.run}`, {
        flag: isFresh ? "w" : "a",
      });
      this.entries = new Map(isFresh ? [] : text.split("\n").flatMap(parseEntry));
    } catch (error) {
      throw fileError(folder, "written", error);
    }
  }

  /** The row of a job that is done, if its files are still as it wrote them. */
  find(key: string): Row | undefined {
    const entry = this.entries.get(key);
    const isIntact = entry?.row.outputs.every((name, i) => {
      const path = join(this.folder, name);
      return existsSync(path) && digest(readFileSync(path)) === entry.digests[i];
    });
    return isIntact ? entry!.row : undefined;
  }

  add(key: string, row: Row, files: readonly Uint8Array[]): void {
    const entry: Entry = { key, row, digests: files.map(digest) };
    try {
      appendFileSync(this.path, `\n${JSON.stringify(entry)}`);
    } catch (error) {
      throw fileError(this.path, "written", error);
    }
  }
}
