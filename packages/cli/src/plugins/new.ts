import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { GraphError, NODE_ID, problemOf } from "@ribbonflow/engine";
import { formatsOf, SCHEME_ID, type Registry } from "@ribbonflow/registry";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { createRegistry, writeFiles } from "@ribbonflow/runtime";
import { tell, UsageError, warn } from "../messages";
import { nodeTemplate } from "./node-template";
import { readerTemplate } from "./reader-template";
import { schemeTemplate } from "./scheme-template";
import { pluginFiles } from "./template";
import { writerTemplate } from "./writer-template";

export const TEMPLATES = {
  scheme: schemeTemplate,
  node: nodeTemplate,
  reader: readerTemplate,
  writer: writerTemplate,
};

type Kind = keyof typeof TEMPLATES;

/** What already has the name that a new plugin of this kind would take. */
function rivalOf(kind: Kind, id: string, registry: Registry): string | undefined {
  if (kind === "scheme") return registry.schemes.has(id) ? `a scheme "${id}"` : undefined;
  if (kind === "node") {
    const stages = [{ id, type: [...registry.nodes.keys()][0], after: "surface" }];
    return registry.add({ id, api: 1, stages }) ? undefined : `a stage "${id}"`;
  }
  const formats: Map<string, { extensions: readonly string[] }> =
    kind === "reader" ? registry.readers : registry.writers;
  return formats.has(id) || formatsOf(`file.${id}`, formats.values()).length > 0
    ? `a ${kind} for .${id}`
    : undefined;
}

const hasRibbonflow = (folder: string): boolean =>
  existsSync(join(folder, "node_modules/ribbonflow")) ||
  (dirname(folder) !== folder && hasRibbonflow(dirname(folder)));

/** As `npm link` would, so that the test and the types work with a global install too. */
function linkRibbonflow(folder: string): void {
  try {
    mkdirSync(join(folder, "node_modules"), { recursive: true });
    symlinkSync(resolve(installedFile(".")), join(folder, "node_modules/ribbonflow"), "junction");
  } catch (error) {
    warn(`its test needs Ribbonflow installed there, which could not be linked: ${problemOf(error).message}`);
  }
}

export async function newPlugin(folder: string, { kind }: { kind: Kind }): Promise<void> {
  const id = basename(resolve(folder));
  if (!(kind === "node" ? NODE_ID : SCHEME_ID).test(id))
    throw new UsageError(
      `"${id}" cannot be a ${kind}'s id`,
      `Name the folder with ${kind === "node" ? "a letter, and then " : ""}letters, digits, - and _.`,
    );
  const rival = rivalOf(kind, id, await createRegistry());
  if (rival) throw new UsageError(`there is already ${rival}`, "Give the folder another name.");
  const files = Object.entries(pluginFiles(id, TEMPLATES[kind](id))).map(([name, text]) => ({
    path: join(folder, name),
    bytes: Buffer.from(text),
  }));
  const taken = files.find(({ path }) => existsSync(path) && basename(path) !== ".gitignore")?.path;
  if (taken) throw new GraphError(`${taken} already exists`, "Choose a new or empty folder.");
  await writeFiles(files.filter(({ path }) => !existsSync(path)));
  if (!hasRibbonflow(resolve(folder))) linkRibbonflow(folder);
  tell(`Wrote the ${kind} ${id} to ${files[0].path}. Its README.md has the next steps.`);
}
