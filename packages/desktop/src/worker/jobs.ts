// Work apart from the live graph. Each job evaluates afresh, exactly as the command line would.
import { basename, dirname } from "node:path";
import { GraphError, type GraphDocument, type InputFile } from "@ribbonflow/engine";
import { fileType, surfaceType, type OutputFile, type Registry } from "@ribbonflow/registry";
import {
  defaultGraph,
  evaluateOutcome,
  fileHost,
  isGraph,
  nodesGiving,
  openGraph,
  readInput,
  placedFiles,
  withOutputs,
  withSettings,
  type Outcome,
} from "@ribbonflow/runtime";
import type { Exported, Placed } from "./methods";

export async function readAsGraph(registry: Registry, { path, bytes }: InputFile): Promise<GraphDocument> {
  if (isGraph(registry, { path, bytes })) return openGraph(registry, { path, bytes }, { isLenient: true });
  const name = basename(path);
  const outputs = [`out/${name.replace(/(\.(ribbons|curves))?\.[^.]*$/i, "")}.obj`];
  return defaultGraph(registry, { path: name, bytes }, { outputs });
}

async function runOutputs(registry: Registry, { document, folder }: Placed): Promise<Outcome> {
  const demanded = nodesGiving(fileType, document, registry);
  if (demanded.length === 0)
    throw new GraphError("the graph has no output node", "Add one from the group Output, or use Export.");
  return evaluateOutcome(document, registry, { host: fileHost(folder), demanded });
}

export async function exportBytes(
  registry: Registry,
  { document, folder, path, source }: Placed & { path: string; source?: string },
): Promise<Exported> {
  const from = nodesGiving(surfaceType, document, registry).find((id) => id === source);
  const exporting = withOutputs(registry, document, [path], from);
  const { files, snapshot } = await runOutputs(registry, { document: exporting, folder });
  const [writer] = nodesGiving(fileType, exporting, registry);
  if (files.length === 1) return { bytes: files[0].bytes, warnings: snapshot.states.get(writer)!.warnings };
  throw new GraphError(
    `there are ${files.length} surfaces to export`,
    "View a node that joins them into one.",
  );
}

/** The host writes them, since this thread may be ended in the middle of anything. */
export async function outputsOf(
  registry: Registry,
  graph: Placed & { source: string },
): Promise<readonly OutputFile[]> {
  return placedFiles(
    registry,
    { ...graph, isSaved: true, isConfined: true },
    (await runOutputs(registry, graph)).files,
  );
}

const THUMBNAIL = { width: 480, height: 300, transparent: true, legend: false };

export async function thumbnailOf(registry: Registry, path: string): Promise<Uint8Array> {
  const pictured = withOutputs(
    registry,
    await readAsGraph(registry, { path, bytes: await readInput(path) }),
    ["thumbnail.png"],
  );
  const [node] = nodesGiving(fileType, pictured, registry);
  const set = Object.entries(THUMBNAIL).map(([name, value]) => [`${node}.${name}`, value]);
  const document = withSettings(registry, pictured, Object.fromEntries(set));
  return (await runOutputs(registry, { document, folder: dirname(path) })).files[0].bytes;
}
