import { filtered, mapped, own, type GraphNode } from "./document";
import { GraphError } from "./errors";
import type { Catalog, CatalogEntry } from "./node-type";
import { socketFor, socketsOf, wiredValue } from "./numbers/wired-settings";
import { FailedItem, type Port } from "./port";
import { parseSetting } from "./setting";
import { suggest } from "./suggest";
import { surplus, type Nesting } from "./wiring";

export type Values = Readonly<Record<string, unknown>>;

export interface WiredInput {
  readonly name: string;
  readonly value: unknown;
  readonly nesting: Nesting;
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

const isDriven = (node: GraphNode, type: CatalogEntry, name: string): boolean =>
  Object.hasOwn(node.inputs, name) && !Object.hasOwn(type.inputs, name) && !!socketFor(type.settings[name]);

/** The stored values of the settings that no wire drives. */
export const checkedSettings = (id: string, node: GraphNode, type: CatalogEntry): Values =>
  mapped(
    filtered(type.settings, (name) => !isDriven(node, type, name)),
    (declared, name) => parseSetting(declared, own(node.settings, name) ?? declared.default, `${id}.${name}`),
  );

/** What wires bring to one call, shared out between its inputs and its settings. */
export function withWiredSettings(
  id: string,
  type: CatalogEntry,
  stored: Values,
  wired: Values,
): { inputs: Values; settings: Values } {
  const isInput = (name: string): boolean => Object.hasOwn(type.inputs, name);
  const driven = mapped(
    filtered(wired, (name) => !isInput(name)),
    (value, name) =>
      parseSetting(
        type.settings[name],
        wiredValue(type.settings[name], value),
        `${id}.${name}, which is wired,`,
      ),
  );
  return { inputs: filtered(wired, isInput), settings: { ...stored, ...driven } };
}

/** Stored settings and wires that the type does not declare are kept, but have no effect. */
export const unknownNames = (node: GraphNode, type: CatalogEntry): string[] =>
  (["settings", "inputs"] as const).flatMap((part) =>
    Object.keys(node[part])
      .filter((name) => !Object.hasOwn(part === "inputs" ? socketsOf(type) : type.settings, name))
      .map(
        (name) =>
          `"${name}" is not one of its ${part}, and is ignored. ${suggest(name, Object.keys(type[part]))}`,
      ),
  );

/** One thing, or lists of them to any depth. */
export type Nested<T> = T | readonly Nested<T>[];

export const mapNested = <T, U>(nested: Nested<T>, change: (item: T) => U): Nested<U> =>
  Array.isArray(nested) ? nested.map((part) => mapNested(part, change)) : change(nested as T);

/** Each item with its numbers in the lists around it, counted from 1. */
export const numberedItems = <T>(
  nested: Nested<T>,
  numbers: readonly number[] = [],
): [T, readonly number[]][] =>
  Array.isArray(nested)
    ? nested.flatMap((part, i) => numberedItems<T>(part, [...numbers, i + 1]))
    : [[nested as T, numbers]];

interface Argument {
  readonly name: string;
  readonly port: Port;
  readonly value: unknown;
  /** The levels of the node's lists at which this one is taken apart: from `first`, up to `end`. */
  readonly first: number;
  readonly end: number;
}

/**
 * What is wired to each call: to one, or to one for each item where lists feed ports that want less.
 * An item that has already failed stands for its call.
 */
export function callsOf(
  id: string,
  type: CatalogEntry,
  wired: readonly WiredInput[],
  { depth, isFamily }: Nesting,
): Nested<Values | FailedItem> {
  function call(given: readonly Argument[]): Values | FailedItem {
    for (const { port, value } of given) {
      const items = port.list && !port.partial ? (value as readonly unknown[]) : [];
      const failed = items.find((item) => item instanceof FailedItem);
      if (!failed) continue;
      const message = `item ${items.indexOf(failed) + 1} failed in "${failed.node}": ${failed.problem.message}`;
      return new FailedItem(id, { ...failed.problem, message });
    }
    return Object.fromEntries(given.map(({ name, value }) => [name, value]));
  }

  function calls(given: readonly Argument[], level: number): Nested<Values | FailedItem> {
    const failed = given.find(({ value }) => value instanceof FailedItem);
    if (failed) return failed.value as FailedItem;
    if (level === depth) return call(given);
    const lists = given.filter(({ first, end }) => first <= level && level < end);
    const itemsOf = ({ value }: Argument): readonly unknown[] => value as unknown[];
    if (lists.some((list) => itemsOf(list).length !== itemsOf(lists[0]).length))
      return new FailedItem(id, {
        message: `its lists differ in length: ${lists.map((list) => `${list.name} has ${itemsOf(list).length}`).join(", ")}`,
        hint: "Wire lists of equal length, or single items.",
      });
    return itemsOf(lists[0]).map((_, index) =>
      calls(
        given.map((one) => (lists.includes(one) ? { ...one, value: itemsOf(one)[index] } : one)),
        level + 1,
      ),
    );
  }

  const sockets = socketsOf(type);
  const given = wired.flatMap(({ name, value, nesting }): Argument[] => {
    const port = own(sockets, name);
    if (!port) return [];
    const lists = surplus(nesting, port.list);
    const first = Number(isFamily && !lists.isFamily);
    return [
      {
        name,
        port,
        value: port.list && nesting.depth === 0 ? [value] : value,
        first,
        end: first + lists.depth,
      },
    ];
  });
  return calls(given, 0);
}
