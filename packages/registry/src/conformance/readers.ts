import { defineNode, definePortType, type InputFile, type NodeType } from "@ribbonflow/engine";
import { isBlamed } from "../faults/blame";
import { formatsOf, type Reader } from "../formats";
import { declaredFormat } from "../reading/json";
import type { Registry } from "../registry";
import type { Case } from "./call";
import { checkFills } from "./fills";
import { checkPurity, checkRuns, faultsOf } from "./purity";
import { NO_FILE, skipped, type CheckResult, type Example, type Workbench } from "./workbench";

/** Whether the file is meant for this reader. One that it cannot even look at is, so that the fault shows. */
function isOf(reader: Reader, file: InputFile): boolean {
  if (reader.format && reader.format === declaredFormat(file.bytes)) return true;
  try {
    return formatsOf(file.path, [reader]).length > 0 && (reader.recognizes?.(file) ?? true);
  } catch {
    return true;
  }
}

/** One reader as a node, whatever others there are for its extension. */
function readingNode({ readers, inputs }: Registry, id: string): NodeType {
  const reader = readers.get(id)!;
  const { type, settings = {} } = inputs.get(reader.content)!;
  return defineNode({
    type: "conformance.reading",
    label: "",
    category: "",
    help: "",
    inputs: { file: { type: definePortType<InputFile>({ id: "input-file" }), help: "" } },
    outputs: { content: { type, help: "" } },
    settings,
    async compute(context) {
      reader.recognizes?.(context.inputs.file);
      return { content: await reader.read(context.inputs.file, context) };
    },
  });
}

/** The plugin's samples that are meant for one of these readers. */
export const samplesOf = ({ samples }: Workbench, readers: readonly Reader[]): Example[] =>
  samples
    .filter((file) => readers.some((reader) => isOf(reader, file)))
    .map((file) => ({ name: file.path, file }));

/** A file as it may arrive: empty, cut short, or something else under its name. */
const brokenCopies = ({ path, bytes }: InputFile): Case[] =>
  Object.entries({
    "an empty file": new Uint8Array(),
    ...(bytes.length > 0 && {
      "the first third of a sample": bytes.slice(0, bytes.length / 3),
      "a sample without its last 4 bytes": bytes.slice(0, -4),
    }),
    "a file of words": new TextEncoder().encode("one two three\nfour five six\nseven eight nine\nten, 11\n"),
    "a file of noise": Uint8Array.from({ length: 256 }, (_, i) => (i * i * 31 + 7 * i) % 256),
  }).map(([name, broken]) => ({ name, inputs: { file: { path, bytes: broken } }, isBroken: true }));

export async function checkReader(
  bench: Workbench,
  registry: Registry,
  reader: Reader,
): Promise<CheckResult[]> {
  const samples = samplesOf(bench, [reader]);
  const model = samples[0]?.file ?? {
    path: `file${reader.extensions[0] ?? ".json"}`,
    bytes: new Uint8Array(),
  };
  const node = readingNode(registry, reader.id);
  const [purity, trials] = await checkPurity(bench, {
    type: node.type,
    cases: [...samples.map(({ name, file }) => ({ name, inputs: { file } })), ...brokenCopies(model)],
    catalog: (fresh) => ({
      nodes: new Map([[node.type, { ...readingNode(fresh, reader.id), plugin: bench.plugin }]]),
      use: (service) => fresh.use(service),
    }),
  });
  const [broken, sound] = [true, false].map((kind) => trials.filter(({ of }) => !!of.isBroken === kind));
  const refuses = {
    check: "refuses broken files clearly",
    faults: faultsOf(broken, ({ problem }) => (problem && isBlamed(problem) ? problem.message : undefined)),
  };
  if (samples.length === 0) return [skipped("reads its samples", NO_FILE), refuses];
  const unread = faultsOf(sound, ({ problem }) => problem?.message);
  const reads =
    unread.length > 0
      ? { check: "reads its samples", faults: unread }
      : checkRuns("reads its samples", sound, node.outputs);
  const taken = (unread.length > 0 ? [] : samples).flatMap(({ name, file }) => {
    const { id } = registry.readerFor(file);
    return id === reader.id ? [] : `${name} goes to the reader ${id}; tell them apart with recognizes(file)`;
  });
  const fills = unread.length + taken.length > 0 ? [] : [await checkFills(bench, samples)];
  return [reads, { check: "owns its samples", faults: taken }, refuses, ...purity, ...fills];
}

export async function checkRecipe(
  bench: Workbench,
  registry: Registry,
  content: string,
): Promise<CheckResult[]> {
  const readers = [...registry.readers.values()].filter((reader) => reader.content === content);
  const samples = samplesOf(bench, readers);
  return [
    { check: "has a reader", faults: readers.length > 0 ? [] : [`no reader has the content "${content}"`] },
    samples.length > 0 ? await checkFills(bench, samples) : skipped("fills its samples", NO_FILE),
  ];
}
