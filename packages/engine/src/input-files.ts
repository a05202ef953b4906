import { GraphError } from "./errors";
import type { Values } from "./node-call";
import type { CatalogEntry, InputFile } from "./node-type";
import { deepEqual } from "./values";

/** The engine's only way to the outside. */
export interface Host {
  /** The path is as the graph states it. */
  readFile(path: string): Promise<Uint8Array>;
}

/** The files that nodes declare. One whose bytes are unchanged stays the same object, so its node does not run. */
export class InputFiles {
  private readonly files = new Map<string, InputFile>();
  private readonly freshPaths = new Set<string>();

  constructor(private readonly host?: Host) {}

  /** Takes over what another has read, so that the same bytes stay the same file. */
  adopt(other: InputFiles): void {
    for (const [path, file] of other.files) this.files.set(path, file);
  }

  forget(): void {
    this.freshPaths.clear();
  }

  async of(type: CatalogEntry, settings: Values): Promise<Record<string, InputFile>> {
    const files: Record<string, InputFile> = {};
    for (const [name, { kind }] of Object.entries(type.settings)) {
      if (kind !== "inputFile") continue;
      const path = settings[name] as string;
      if (!path || !this.host)
        throw new GraphError("it has no file to read", `Choose one in its setting "${name}".`);
      if (!this.freshPaths.has(path) || !this.files.has(path)) {
        // Marked first, so that a refresh during the read is not lost.
        const known = this.files.get(path);
        this.freshPaths.add(path);
        this.files.delete(path);
        const bytes = await this.host.readFile(path);
        if (!this.files.has(path))
          this.files.set(path, known && deepEqual(known.bytes, bytes) ? known : { path, bytes });
      }
      files[name] = this.files.get(path)!;
    }
    return files;
  }
}
