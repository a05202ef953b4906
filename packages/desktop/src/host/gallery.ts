import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { GraphError, graphSchema, placesOf, type GraphDocument } from "@ribbonflow/engine";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { isGraphPath, writeFiles } from "@ribbonflow/runtime";
import type { Example } from "../protocol/messages";
import { dataPath, digest, readJson } from "./data-folder";
import { graphName } from "./graph-places";
import { WorkerLink } from "./worker-link";

const FOLDER = installedFile("examples");

function titleOf(name: string): string {
  const words = graphName(name).replaceAll("-", " ");
  return words[0].toUpperCase() + words.slice(1);
}

/** Every example graph, and then every input that none of them reads. */
export function listExamples(inputExtensions: readonly string[]): Example[] {
  const names = existsSync(FOLDER) ? readdirSync(FOLDER).sort() : [];
  const read = new Set<unknown>();
  const graphs = names.filter(isGraphPath).flatMap((name) => {
    const document = readJson(join(FOLDER, name), graphSchema()) as GraphDocument | undefined;
    if (!document) return [];
    const nodes = [...placesOf(document).values()].map(({ node }) => node);
    for (const { settings } of nodes) read.add(settings?.path);
    const { title = titleOf(name), description = "" } = document.layout ?? {};
    const schemes = nodes.flatMap(({ type }) => /^scheme\.(.+)/.exec(type)?.[1] ?? []);
    // A model has the scheme that it falls back on before its own.
    const scheme = schemes.at(-1) ?? "";
    return { name, title: String(title), description: String(description), scheme };
  });
  const inputs = names
    .filter(
      (name) => !isGraphPath(name) && !read.has(name) && inputExtensions.some((end) => name.endsWith(end)),
    )
    .map((name) => ({ name, title: titleOf(name), description: `The default graph of ${name}.` }));
  return [...graphs, ...inputs];
}

export function examplePath(name: string): string {
  if (readdirSync(FOLDER).includes(name)) return join(FOLDER, name);
  throw new GraphError(`there is no example "${name}"`);
}

/** Draws each example once, in a worker of its own so that opening one never waits for the others. */
export class Thumbnails {
  private readonly worker = new WorkerLink();
  private queue: Promise<unknown> = Promise.resolve();

  /** One that nobody waits for by the time of its turn is not drawn. */
  async of(name: string, signal: AbortSignal): Promise<Uint8Array> {
    const path = examplePath(name);
    const cached = dataPath(
      "thumbnails",
      `${digest(name, readFileSync(path), `${statSync(path).mtimeMs}`)}.png`,
    );
    if (existsSync(cached)) return readFileSync(cached);
    const drawn = this.queue.then(async () => {
      signal.throwIfAborted();
      const bytes = await this.worker.call("thumbnail", { path });
      await writeFiles([{ path: cached, bytes }]).catch(() => undefined);
      return bytes;
    });
    const queue: Promise<unknown> = (this.queue = drawn
      .catch(() => undefined)
      .then(() => queue === this.queue && this.worker.end()));
    return drawn;
  }

  close(): void {
    this.worker.close();
  }
}
