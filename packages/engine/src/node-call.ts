import { own, type GraphNode } from "./document";
import { parseSetting } from "./edits";
import { GraphError } from "./errors";
import type { Catalog, CatalogEntry } from "./node-type";
import { FailedItem } from "./port";
import { suggest } from "./suggest";

export type Values = Readonly<Record<string, unknown>>;

export interface WiredInput {
  readonly name: string;
  readonly value: unknown;
  readonly isList: boolean;
}

/** The type that can run this node, or an error that says what is missing. */
export function runnableType(node: GraphNode, catalog: Catalog): CatalogEntry {
  const type = catalog.nodes.get(node.type);
  if (!type) {
    const isLoaded = [...catalog.nodes.values()].some(({ plugin }) => plugin === node.plugin);
    const hint = isLoaded ? suggest(node.type, catalog.nodes.keys()) : `Load the plugin "${node.plugin}".`;
    throw new GraphError(`there is no node type "${node.type}"`, hint);
  }
  if (node.version !== type.version)
    throw new GraphError(
      `it was saved by version ${node.version} of ${node.type}, which version ${type.version} cannot read`,
      `Use another release of the plugin "${node.plugin}".`,
    );
  const unwired = Object.entries(type.inputs).find(
    ([name, port]) => !port.optional && !own(node.inputs, name),
  );
  if (unwired)
    throw new GraphError(
      `its input "${unwired[0]}" is not wired`,
      `Wire an output of type ${unwired[1].type.id} to it.`,
    );
  return type;
}

export const checkedSettings = (id: string, node: GraphNode, type: CatalogEntry): Values =>
  Object.fromEntries(
    Object.entries(type.settings).map(([name, declared]) => [
      name,
      parseSetting(declared, own(node.settings, name) ?? declared.default, `${id}.${name}`),
    ]),
  );

/** Stored settings and wires that the type does not declare are kept, but have no effect. */
export const unknownNames = (node: GraphNode, type: CatalogEntry): string[] =>
  (["settings", "inputs"] as const).flatMap((part) =>
    Object.keys(node[part])
      .filter((name) => !Object.hasOwn(type[part], name))
      .map(
        (name) =>
          `"${name}" is not one of its ${part}, and is ignored. ${suggest(name, Object.keys(type[part]))}`,
      ),
  );

/**
 * The inputs of each call: one, or one for each item when a list feeds a single-item port.
 * An item that has already failed stands for its call.
 */
export function callInputs(
  type: CatalogEntry,
  wired: readonly WiredInput[],
): { isMapped: boolean; calls: (Values | FailedItem)[] } {
  const shared: Record<string, unknown> = {};
  const mapped: [name: string, items: readonly unknown[]][] = [];
  for (const { name, value, isList } of wired) {
    const port = own(type.inputs, name);
    if (!port) continue;
    const items = isList ? (value as readonly unknown[]) : [value];
    if (isList && !port.list) mapped.push([name, items]);
    else shared[name] = port.list ? items : value;
    const failed = items.find((item) => item instanceof FailedItem);
    if (failed && port.list && !port.partial)
      throw new GraphError(
        `item ${items.indexOf(failed) + 1} failed in "${failed.node}": ${failed.problem.message}`,
        failed.problem.hint,
      );
  }
  if (mapped.length === 0) return { isMapped: false, calls: [shared] };
  const [[, first]] = mapped;
  if (mapped.some(([, items]) => items.length !== first.length))
    throw new GraphError(
      `its lists differ in length: ${mapped.map(([name, items]) => `${name} has ${items.length}`).join(", ")}`,
      "Wire lists of equal length, or single items.",
    );
  const calls = first.map((_, index) => {
    const own = mapped.map(([name, items]) => [name, items[index]] as const);
    const failed = own.map(([, item]) => item).find((item) => item instanceof FailedItem);
    return failed ?? { ...shared, ...Object.fromEntries(own) };
  });
  return { isMapped: true, calls };
}
