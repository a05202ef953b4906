// Whole runs, for the parts of a plugin that shape a default graph.
import {
  evaluateGraph,
  graphText,
  loadGraph,
  placesAt,
  problemOf,
  type GraphDocument,
  type NodeState,
} from "@ribbonflow/engine";
import type { Registry } from "../registry";
import { hostOf } from "./call";
import { addressed, filesFor } from "./cases";
import { isRefusal } from "./purity";
import { NO_FILE, skipped, type CheckResult, type Example, type Workbench } from "./workbench";

/** Runs a graph as it would open after being saved, and returns the first node that fails. */
async function failureIn(
  document: GraphDocument,
  registry: Registry,
  { file }: Example,
  { samples }: Workbench,
): Promise<NodeState | undefined> {
  const saved = loadGraph(JSON.parse(graphText(document)), registry);
  const { states } = await evaluateGraph(saved, registry, { host: hostOf([file, ...samples]) });
  return [...states.values()].find(({ status }) => status === "failed");
}

const described = ({ name }: Example, { node, problem }: NodeState): string =>
  `${name}: node "${node}": ${problem!.message}`;

/** Each of these samples becomes a surface. */
export async function checkFills(bench: Workbench, samples: readonly Example[]): Promise<CheckResult> {
  const registry = await bench.load();
  const faults: string[] = [];
  for (const sample of samples)
    try {
      const document = await bench.defaultGraph(registry, sample.file, sample.request);
      const failed = await failureIn(document, registry, sample, bench);
      if (failed) faults.push(described(sample, failed));
    } catch (error) {
      faults.push(`${sample.name}: ${problemOf(error).message}`);
    }
  return { check: "fills its samples", faults };
}

const JOINS = "joins fill";

/** The stage has a place in the graph of some input, and where it has one, the rest of the graph takes its outputs. */
export async function checkJoins(
  bench: Workbench,
  id: string,
  given: readonly Example[],
): Promise<CheckResult> {
  const registry = await bench.load();
  const index = registry.stages.findIndex((other) => other.id === id);
  const stage = { ...registry.stages[index], optional: false };
  // It takes no blame for later stages. Those before it may give what it reads.
  registry.stages.splice(index, Infinity, stage);
  const files = filesFor(registry.nodes.get(stage.type)!.settings, bench.samples);
  if (Object.values(files).includes("")) return skipped(JOINS, NO_FILE);
  const owner = [...registry.schemes.values()].find(({ stages }) =>
    stages?.some((one) => one.id === stage.after),
  );
  const ofOwner = owner && {
    ...given[0],
    name: owner.id,
    request: { ...given[0].request, scheme: owner.id },
  };
  const examples = [...given, ...(ofOwner ? [ofOwner] : [])];

  const [faults, refusals, absences]: string[][] = [[], [], []];
  for (const example of examples) {
    const { name, file, request } = example;
    const graphWith = (set = {}): Promise<GraphDocument> =>
      bench.defaultGraph(registry, file, { ...request, set });
    try {
      const plain = await graphWith();
      if (placesAt(plain, id).length === 0) {
        // A setting that names the stage is refused with the reason for its absence.
        absences.push(
          `${name}: ${await graphWith({ [`${id}.type`]: stage.type }).catch((error) => error.message)}`,
        );
        continue;
      }
      const document = Object.keys(files).length > 0 ? await graphWith(addressed(id, files)) : plain;
      const failed = await failureIn(document, registry, example, bench);
      const isOwn = failed && placesAt(document, failed.node)[0].path.includes(id);
      if (failed) (isOwn && isRefusal(failed.problem!) ? refusals : faults).push(described(example, failed));
    } catch (error) {
      faults.push(`${name}: ${problemOf(error).message}`);
    }
  }
  const notes = [...refusals, ...absences];
  if (notes.length < examples.length) return { check: JOINS, faults, notes };
  return { check: JOINS, faults: notes };
}
