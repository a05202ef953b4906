import { basename, dirname } from "node:path";
import type { Host, InputFile } from "@ribbonflow/engine";
import { isGuideFileId, type Assignments, type Registry } from "@ribbonflow/registry";
import {
  fileHost,
  graphJob,
  graphSettings,
  isGraph,
  openGraph,
  pathSettings,
  readInput,
} from "@ribbonflow/runtime";
import { UsageError } from "../messages";
import type { Task } from "./task";

export const MAX_JOBS = 100_000;

/** The values to try, by `NODE.SETTING` or `scheme`. */
export type Variations = Readonly<Record<string, readonly string[]>>;

export interface PlannedJob {
  /** Of its files, without an extension. No other job has it, in any case of letters. */
  readonly name: string;
  readonly source: string;
  readonly varied: Readonly<Record<string, string>>;
}

const combinations = (variations: Variations): Record<string, string>[] =>
  Object.entries(variations).reduce(
    (rows, [address, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [address]: value }))),
    [{}],
  );

function nameOf(source: string, varied: PlannedJob["varied"]): string {
  const stem = basename(source).replace(/(\.(graph|ribbons|curves)\.json|\.[^.]*)$/i, "");
  const parts = Object.entries(varied).map(([address, value]) => `${address.split(".").at(-1)}-${value}`);
  // Safe on every file system, and never hidden, an option or a formula.
  const name = [stem, ...parts]
    .join("_")
    .replace(/[^\p{L}\p{M}\p{N} ._-]+/gu, "_")
    .replace(/^[-. ]+/, "_");
  return new TextDecoder().decode(new TextEncoder().encode(name).subarray(0, 180)) || "_";
}

/** Every source with every combination of values. */
export function planJobs(sources: readonly string[], variations: Variations): PlannedJob[] {
  const count = Object.values(variations).reduce(
    (product, values) => product * values.length,
    sources.length,
  );
  if (count > MAX_JOBS)
    throw new UsageError(
      `that makes ${count} jobs, and the limit is ${MAX_JOBS}`,
      "Vary fewer values at a time.",
    );
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  const unique = (wanted: string): string => {
    for (let copy = copies.get(wanted) ?? 1; ; copy++) {
      const name = copy > 1 ? `${wanted}-${copy}` : wanted;
      const folded = name.normalize().toLowerCase();
      if (taken.has(folded)) continue;
      taken.add(folded);
      copies.set(wanted, copy);
      return name;
    }
  };
  const rows = combinations(variations);
  return [...new Set(sources)].flatMap((source) =>
    rows.map((varied) => ({ name: unique(nameOf(source, varied)), source, varied })),
  );
}

export type Common = Pick<Task, "scheme" | "vertices" | "set" | "formats">;

/** The files that these settings give the stages of plugins to read. */
const filesOfStages = ({ stages, nodes }: Registry, set: Assignments): string[] =>
  stages.flatMap(({ id, type, settings }) =>
    Object.entries(nodes.get(type)!.settings).flatMap(([name, { kind }]) =>
      kind === "inputFile" ? String(set[`${id}.${name}`] ?? settings?.[name] ?? "") || [] : [],
    ),
  );

/** Reads everything that a job needs. */
export async function taskOf(
  registry: Registry,
  { source: path, varied }: PlannedJob,
  common: Common,
): Promise<Task> {
  const source = { path, bytes: await readInput(path) };
  const { scheme = common.scheme, ...settings } = varied as Partial<PlannedJob["varied"]>;
  const { vertices, formats } = common;
  if (!isGraph(registry, source)) {
    const set: Task["set"] = { ...common.set, ...settings };
    const guides = Object.entries(set).flatMap(([address, value]) =>
      address.endsWith(".path") && isGuideFileId(address.slice(0, -".path".length)) ? String(value) : [],
    );
    const paths = new Set([...guides, ...filesOfStages(registry, set)]);
    const inputs = await Promise.all(
      [...paths].map(async (path) => ({ path, bytes: await readInput(path) })),
    );
    return { source, inputs, scheme, vertices, set, formats };
  }

  const set = graphSettings({ scheme, vertices, set: { ...common.set, ...settings } });
  const paths = new Set<string>();
  const files = fileHost(dirname(path));
  const host: Host = { readFile: (input) => (paths.add(input), files.readFile(input)) };
  // The settings may name other files. Those of a plugin that only the workers have cannot be applied here.
  const document = await graphJob(registry, source, { set }, host).then(
    (job) => job.document,
    () => openGraph(registry, source, { host }),
  );
  for (const input of pathSettings(registry, document, "inputFile"))
    paths.add(String(set[`${input.node}.${input.setting}`] ?? input.path));
  const read = async (input: string): Promise<InputFile> => ({
    path: input,
    bytes: await files.readFile(input),
  });
  return { source, inputs: await Promise.all([...paths].map(read)), set, formats };
}
