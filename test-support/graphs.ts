import { readFileSync } from "node:fs";
import { Evaluator } from "../packages/engine/src";
import type { Content, ContentKind } from "../packages/registry/src";
import {
  createRegistry,
  defaultGraph,
  evaluateOutcome,
  graphInMemory,
  type GraphRequest,
} from "../packages/runtime/src";

export const registry = await createRegistry();

export const host = { readFile: async (path: string) => new Uint8Array(readFileSync(path)) };

/** Runs the default graph of a file. Rejects with the first failure, and writes nothing. */
export async function fillFile(path: string, request?: GraphRequest) {
  const document = await defaultGraph(registry, { path, bytes: await host.readFile(path) }, request);
  return evaluateOutcome(document, registry, { host });
}

/** Runs the default graph of ribbons, curves or a cage in memory. */
export async function fillValue<K extends ContentKind>(kind: K, value: Content<K>, request?: GraphRequest) {
  const { document, catalog } = await graphInMemory(registry, kind, value, request);
  return evaluateOutcome(document, catalog);
}

/** A settled evaluator of such a graph, for tests of what an edit runs again. */
export async function liveGraph<K extends ContentKind>(kind: K, value: Content<K>, request?: GraphRequest) {
  const { document, catalog } = await graphInMemory(registry, kind, value, request);
  const evaluator = new Evaluator(catalog);
  evaluator.load(document);
  await evaluator.settled();
  return evaluator;
}
