import {
  checkSize,
  checkWiring,
  GraphError,
  linkOf,
  loadGraph,
  withBodiesFitted,
  withEachNode,
  withLinkedBody,
  withPaths,
  type GraphDocument,
  type Host,
  type NodeTypes,
} from "@ribbonflow/engine";
import { parseJson } from "@ribbonflow/registry/reading";
import { errorIn } from "./file-error";
import { fileHost, inputFile, pathFrom, type Source } from "./read";
import { basename, dirname, normalize } from "./system";

export interface Linking {
  /** Reads paths that are relative to the graph. */
  readonly host: Host;
  /** The graph's own file, in that form. */
  readonly name?: string;
  /** Leaves a group whose file cannot be read without a body, so that it fails and the rest still opens. */
  readonly isLenient?: boolean;
}

/** More files than this within each other can only be one that contains itself by way of a link. */
const MAX_CHAIN = 32;

/** `chain` has the files from the outermost graph down to this one, each relative to the outermost. */
async function linked(
  types: NodeTypes,
  document: GraphDocument,
  linking: Linking,
  chain: readonly string[],
): Promise<GraphDocument> {
  const links = new Set<string | undefined>();
  withEachNode(document, (node) => (node.graph || links.add(linkOf(node)), node));
  const bodies = new Map<string | undefined, GraphDocument>();
  for (const link of links) {
    if (!link) continue;
    const path = pathFrom(dirname(chain.at(-1)!), link);
    if (chain.some((outer) => normalize(outer) === normalize(path)) || chain.length > MAX_CHAIN)
      throw new GraphError(
        `the group ${link} contains itself: ${[...chain, path].filter(Boolean).slice(0, 8).join(" → ")}`,
        "Take the group out of its own graph.",
      );
    const bytes = await linking.host
      .readFile(path)
      .catch((error) => (linking.isLenient ? undefined : Promise.reject(error)));
    if (!bytes) continue;
    const body = await linked(types, parsedGraph(types, path, bytes), linking, [...chain, path]);
    const rebase = (inner: string): string => pathFrom(dirname(link), inner);
    bodies.set(link, withPaths(withPaths(body, types, "inputFile", rebase), types, "outputFile", rebase));
  }
  if (bodies.size === 0) return document;
  const whole = withEachNode(document, (node) =>
    !node.graph && bodies.has(linkOf(node)) ? withLinkedBody(node, bodies.get(linkOf(node))!) : node,
  );
  checkSize(whole);
  const fitted = withBodiesFitted(whole, types);
  checkWiring(fitted, types);
  return fitted;
}

/** The graph in a file's bytes, or an error that names the file. */
export function parsedGraph(types: NodeTypes, path: string, bytes: Uint8Array): GraphDocument {
  try {
    return loadGraph(parseJson(bytes), types);
  } catch (error) {
    throw errorIn(path, error);
  }
}

/** Gives each group that stands for a file, and has no body yet, that file's graph. Its paths become this graph's. */
export const withGroupFiles = (
  types: NodeTypes,
  document: GraphDocument,
  linking: Linking,
): Promise<GraphDocument> => linked(types, document, linking, [linking.name ?? ""]);

/** Reads, checks and migrates a saved graph, with the files of its groups. Its paths stay relative to its folder. */
export async function openGraph(
  catalog: NodeTypes,
  source: Source,
  linking?: Partial<Linking>,
): Promise<GraphDocument> {
  const { path, bytes } = await inputFile(source);
  const document = parsedGraph(catalog, path, bytes);
  try {
    return await withGroupFiles(catalog, document, {
      host: fileHost(dirname(path)),
      name: basename(path),
      ...linking,
    });
  } catch (error) {
    throw errorIn(path, error);
  }
}
