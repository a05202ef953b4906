// The checks of each kind of part that a plugin can bring.
import type { NodeType, Ports } from "@ribbonflow/engine";
import { formatsOf, type Writer } from "../formats";
import { PATCH_TYPE } from "../patch-group";
import type { Plugin } from "../plugin";
import type { Registry } from "../registry";
import type { Scheme } from "../scheme";
import { SUBJECT, type Case } from "./call";
import { addressed, canFeed, filesFor, poolOf, Supplier, withVariations, type Pool } from "./cases";
import { checkJoins } from "./fills";
import { checkMigrations } from "./migrations";
import { checkPurity, checkRuns } from "./purity";
import { checkReader, checkRecipe, samplesOf } from "./readers";
import { checkConformance } from "./scheme";
import { copyOf } from "./snapshots";
import { NO_FILE, skipped, type CheckResult, type Example, type Workbench } from "./workbench";

export interface PartResult {
  readonly kind: "scheme" | "parameterization" | "node" | "group" | "stage" | "reader" | "writer" | "recipe";
  readonly id: string;
  readonly checks: readonly CheckResult[];
}

const RUNS = "runs, with valid outputs";
const PATCH_VERTICES = 300;

class Checker {
  private readonly pools = new Map<Example, Pool>();
  /** The samples that its own readers take. */
  private readonly own: Example[];

  constructor(
    private readonly bench: Workbench,
    private readonly registry: Registry,
    plugin: Plugin,
  ) {
    this.own = samplesOf(bench, plugin.readers ?? []);
  }

  async scheme(scheme: Scheme): Promise<CheckResult[]> {
    const type = this.registry.nodes.get(PATCH_TYPE)!;
    const settings = { [`${SUBJECT}.scheme`]: scheme.id, "mesh.vertices": PATCH_VERTICES };
    const { ribbons, layout } = type.inputs;
    const patches = await this.cases(
      { ...type, inputs: { ribbons, layout } },
      this.bench.examples.slice(0, 2),
    );
    const cases = patches.map((one) => ({ ...one, settings }));
    const varied = withVariations(cases, scheme.settings ?? {}, "blend");
    const [purity, trials] = await checkPurity(this.bench, { type: PATCH_TYPE, cases: varied });
    return [
      ...(await checkConformance(scheme, this.registry)),
      ...(trials.some(({ outputs }) => outputs)
        ? purity
        : [skipped("purity", "it builds none of the examples")]),
      ...checkMigrations(this.registry.nodes.get(`scheme.${scheme.id}`)!),
    ];
  }

  /** With `isChoosy`, it need only run on some example, as a parameterization suits only some domains. */
  async node(
    name: string,
    { stages = [] as Writer["stages"], isChoosy = false } = {},
  ): Promise<CheckResult[]> {
    const type = this.registry.nodes.get(name)!;
    const migrations = checkMigrations(type);
    const files = filesFor(type.settings, this.bench.samples);
    if (Object.values(files).includes("")) return [skipped(RUNS, NO_FILE), ...migrations];
    const examples = isChoosy ? this.bench.examples.slice(0, 2) : [...this.bench.examples, ...this.own];
    const plain = (await this.cases(type, examples, stages)).map((one) => ({
      ...one,
      settings: addressed(SUBJECT, files),
    }));
    if (plain.length === 0) {
      const wanted = Object.values(type.inputs).flatMap(({ type, optional }) => (optional ? [] : type.id));
      return [skipped(RUNS, `no example or sample gives it ${wanted.join(" and ")}`), ...migrations];
    }
    const cases = withVariations(plain, type.settings);
    const [purity, trials] = await checkPurity(this.bench, { type: name, cases });
    const ran = trials.filter(({ outputs }) => outputs);
    const runs = checkRuns(RUNS, isChoosy && ran.length > 0 ? ran : trials, type.outputs);
    return [runs, ...(ran.length > 0 ? purity : []), ...migrations];
  }

  async writer({ id, extensions, stages }: Writer): Promise<CheckResult[]> {
    const faults = extensions.flatMap((extension) => {
      const chosen = formatsOf(`file${extension}`, this.registry.writers.values())[0];
      return chosen?.id === id
        ? []
        : `-o file${extension} goes to ${chosen ? `the writer ${chosen.id}` : "no writer"}`;
    });
    return [{ check: "owns its extensions", faults }, ...(await this.node(`write.${id}`, { stages }))];
  }

  stage(id: string): Promise<CheckResult> {
    return checkJoins(this.bench, id, [...this.bench.examples, ...this.own]);
  }

  /** One for each example that has values for the node's inputs, after these stages. */
  private async cases(
    type: NodeType,
    examples: readonly Example[],
    stages: Writer["stages"] = [],
  ): Promise<Case[]> {
    if (Object.keys(type.inputs).length === 0) return [{ name: "no input", inputs: {} }];
    const cases: Case[] = [];
    for (const example of examples) {
      const pool = await this.pool(example, type.inputs);
      if (!pool) continue;
      const supplier = new Supplier(this.bench, this.registry, pool);
      for (const stage of stages) await supplier.run(stage);
      const inputs = await supplier.valuesFor(type.inputs);
      if (inputs) cases.push({ name: example.name, inputs });
    }
    return cases;
  }

  /** Nothing, if it is of no use for these ports. A sample that has no graph fails the checks of its reader. */
  private async pool(example: Example, ports: Ports): Promise<Pool | undefined> {
    const registry = this.own.includes(example) ? this.registry : this.bench.others;
    const document = await this.bench.defaultGraph(registry, example.file, example.request).catch(() => {});
    if (!document || !canFeed(document, this.registry, ports)) return undefined;
    if (!this.pools.has(example)) this.pools.set(example, await poolOf(document, registry, example.file));
    return new Map(this.pools.get(example));
  }
}

/** Checks all that a plugin brings, and gives each result as it comes. */
export async function* checkParts(given: Workbench): AsyncGenerator<PartResult> {
  // A reader that changes its file must not spoil a sample for the check that would find it out.
  const bench: Workbench = {
    ...given,
    defaultGraph: (registry, file, request) => given.defaultGraph(registry, copyOf(file), request),
  };
  const registry = await bench.load();
  const plugin = registry.plugins.get(bench.plugin)!;
  const checker = new Checker(bench, registry, plugin);
  const isOwn = (type: string): boolean => registry.nodes.get(type)!.plugin === plugin.id;
  for (const [id, scheme] of registry.schemes)
    if (isOwn(`scheme.${id}`)) yield { kind: "scheme", id, checks: await checker.scheme(scheme) };
  for (const id of registry.parameterizations.keys())
    if (isOwn(`parameterization.${id}`))
      yield {
        kind: "parameterization",
        id,
        checks: await checker.node(`parameterization.${id}`, { isChoosy: true }),
      };
  for (const { type } of plugin.nodes ?? [])
    yield { kind: "node", id: type, checks: await checker.node(type) };
  for (const { type } of plugin.groups ?? [])
    yield { kind: "group", id: type, checks: await checker.node(type) };
  for (const { id } of plugin.stages ?? []) yield { kind: "stage", id, checks: [await checker.stage(id)] };
  for (const reader of plugin.readers ?? [])
    yield { kind: "reader", id: reader.id, checks: await checkReader(bench, registry, reader) };
  for (const writer of plugin.writers ?? [])
    yield { kind: "writer", id: writer.id, checks: await checker.writer(writer) };
  for (const { content } of plugin.recipes ?? [])
    yield { kind: "recipe", id: content, checks: await checkRecipe(bench, registry, content) };
}
