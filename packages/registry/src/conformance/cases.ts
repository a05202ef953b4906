// Inputs for any node, from the values that default graphs make on the way to their surfaces.
import {
  evaluateGraph,
  FailedItem,
  flatten,
  isGroupType,
  itemsAt,
  mapped,
  type GraphDocument,
  type InputFile,
  type NodeType,
  type Json,
  type Ports,
  type Setting,
  type Settings,
} from "@ribbonflow/engine";
import type { Stage } from "../declared";
import { formatsOf } from "../formats";
import type { Registry } from "../registry";
import { call, hostOf, SUBJECT, type Case, type Values } from "./call";
import type { Workbench } from "./workbench";

/** The items at the last output of each type, by the type's id. */
export type Pool = Map<string, readonly unknown[]>;

/** How many nodes may lie between a pool and an input that it lacks. */
const MOST_STEPS = 3;

/** Whether a chain of nodes leads from the outputs in this graph to all that these ports need. */
export function canFeed(document: GraphDocument, registry: Registry, ports: Ports): boolean {
  const typesOf = (type?: NodeType): string[] =>
    Object.values(type?.outputs ?? {}).map((port) => port.type.id);
  const made = new Set(
    Object.values(flatten(document).nodes).flatMap(({ type }) => typesOf(registry.nodes.get(type))),
  );
  const isFed = (some: Ports): boolean =>
    Object.values(some).every(({ type, optional }) => optional || made.has(type.id));
  for (let step = 0; step < MOST_STEPS; step++)
    for (const maker of registry.nodes.values())
      if (!maker.type.startsWith("read.") && isFed(maker.inputs))
        for (const type of typesOf(maker)) made.add(type);
  return isFed(ports);
}

export async function poolOf(document: GraphDocument, registry: Registry, file: InputFile): Promise<Pool> {
  const demanded = Object.keys(document.nodes).filter((id) => id !== "report");
  const { flat, states } = await evaluateGraph(document, registry, { host: hostOf([file]), demanded });
  const pool: Pool = new Map();
  for (const state of states.values())
    for (const [name, port] of Object.entries(registry.nodes.get(flat.nodes[state.node].type)!.outputs)) {
      const items = itemsAt(state, name, port).filter((item) => !(item instanceof FailedItem));
      if (items.length > 0) pool.set(port.type.id, items);
    }
  return pool;
}

/** Finds values for ports in a pool, and runs other nodes for the types that it lacks. */
export class Supplier {
  constructor(
    private readonly bench: Workbench,
    private readonly registry: Registry,
    private readonly pool: Pool,
  ) {}

  /** Nothing, if a port that needs a value gets none. */
  async valuesFor(ports: Ports, steps = MOST_STEPS): Promise<Values | undefined> {
    const values: Record<string, unknown> = {};
    for (const [name, { type, list, optional }] of Object.entries(ports)) {
      for (const maker of optional || steps === 0 ? [] : this.registry.nodes.values())
        if (
          !this.pool.has(type.id) &&
          !isGroupType(maker) &&
          Object.values(maker.outputs).some((port) => port.type.id === type.id)
        )
          await this.run({ type: maker.type }, steps - 1);
      const items = this.pool.get(type.id);
      if (items) values[name] = list ? items : items[0];
      else if (!optional) return undefined;
    }
    return values;
  }

  /** Puts what this stage makes into the pool. */
  async run({ type, settings }: Pick<Stage, "type" | "settings">, steps = MOST_STEPS): Promise<void> {
    const declared = this.registry.nodes.get(type);
    const inputs = declared && (await this.valuesFor(declared.inputs, steps));
    if (!inputs) return;

    const given = addressed(SUBJECT, { ...filesFor(declared.settings, this.bench.samples), ...settings });
    const { outputs } = await call(this.registry, type, { name: "", inputs, settings: given }, this.bench);
    for (const [name, port] of Object.entries(outputs ? declared.outputs : {}))
      this.pool.set(port.type.id, port.list ? (outputs![name] as unknown[]) : [outputs![name]]);
  }
}

export const addressed = (node: string, settings: Readonly<Record<string, Json>>): Record<string, Json> =>
  Object.fromEntries(Object.entries(settings).map(([name, value]) => [`${node}.${name}`, value]));

/** A sample for each setting that names a file to read; "" where there is none. */
export function filesFor(settings: Settings, samples: readonly InputFile[]): Record<string, string> {
  const files = Object.entries(settings).filter(([, { kind }]) => kind === "inputFile");
  return mapped(
    Object.fromEntries(files),
    ({ options: extensions = [""] }) =>
      samples.find(({ path }) => formatsOf(path, [{ extensions }]).length > 0)?.path ?? "",
  );
}

/** Values near the default, since the ends of a range may take very long. */
function othersOf({ kind, default: value, min = -Infinity, max = Infinity, options = [] }: Setting): Json[] {
  if (kind === "boolean") return [!value];
  if (kind === "choice") return options.filter((option) => option !== value);
  if (kind === "vector") return [(value as number[]).map((x, axis) => x + (axis + 1) / 16)];
  if (kind !== "number" && kind !== "integer") return [];
  const step = kind === "integer" ? 1 : Math.min(Math.abs(Number(value)) || 1, max - min) / 8;
  return [Number(value) + step, Number(value) - step]
    .filter((other) => other >= min && other <= max)
    .slice(0, 1);
}

/** The first case is tried again with each of this node's settings changed in turn. */
export const withVariations = (
  [first, ...rest]: readonly Case[],
  settings: Settings,
  node = SUBJECT,
): Case[] => [
  first,
  ...Object.entries(settings).flatMap(([name, declared]) =>
    othersOf(declared).map((value) => ({
      ...first,
      name: `${first.name}, ${name}=${value}`,
      settings: { ...first.settings, [`${node}.${name}`]: value },
    })),
  ),
  ...rest,
];
