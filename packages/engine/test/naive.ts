// The meaning of a graph by plain recursion, with no cache, order, revisions or dissolving of groups.
import type { Graph } from "../src";

export type Tree = number | "bad item" | Tree[];
interface Value {
  tree: Tree;
  depth: number;
  isFamily: boolean;
}

/** The graphs from the document inward, each with the id that it has in the one before. */
export type Scope = { graph: Graph; id?: string }[];
type Source = { scope: Scope; id: string };

/** Follows a wire into groups, to the node that computes it. */
function origin(scope: Scope, wire: string | undefined): Source | undefined {
  const [id, port] = wire?.split(".") ?? [];
  const node = scope.at(-1)!.graph.nodes[id];
  if (!node?.graph) return node && { scope, id };
  return origin([...scope, { graph: node.graph, id }], node.graph.ports?.outputs?.[port]);
}

/** Follows an input out of groups, to the wire that feeds it. */
function feeder({ scope, id }: Source, input: string): Source | undefined {
  const { graph, id: group } = scope.at(-1)!;
  const { inputs = {}, settings = {} } = graph.ports ?? {};
  const ports = Object.entries({ ...inputs, ...settings }).filter(([, targets]) =>
    [targets].flat().includes(`${id}.${input}`),
  );
  const outer = group ? ports.map(([port]) => feeder({ scope: scope.slice(0, -1), id: group }, port)) : [];
  return outer.findLast(Boolean) ?? origin(scope, graph.nodes[id].inputs[input]);
}

export const pathOf = ({ scope, id }: Source) => [...scope.slice(1).map((level) => level.id), id].join("/");

export const leaves = (scope: Scope): Source[] =>
  Object.entries(scope.at(-1)!.graph.nodes).flatMap(([id, { graph }]) =>
    graph ? leaves([...scope, { graph, id }]) : [{ scope, id }],
  );

const SOCKETS = ["a", "b", "value"];

export const ancestors = (node: Source): string[] => [
  pathOf(node),
  ...SOCKETS.flatMap((input) => feeder(node, input) ?? []).flatMap(ancestors),
];

const OPERATIONS = {
  constant: (_a, _b, value) => value,
  add: (a, b, value) => a + (b ?? 0) + value,
  parity: (a) => Math.abs(a) % 2,
  picky: (a) => (a % 3 === 0 ? "bad item" : a),
  digits: (a) => Array.from(String(Math.abs(a)), Number),
  variants: (a) => [a, a + 1],
  sum: (list) => (list.includes("bad item") ? "bad item" : list.reduce((x, y) => x + y, 0)),
  survivors: (list) => list.filter((item) => item !== "bad item").length,
};

/** Takes apart the outermost lists that are too deep, a family before any other. */
function mapOver(operation, args: (Value | undefined)[]): Tree {
  if (args.some((arg) => arg?.tree === "bad item")) return "bad item";
  const deep = args.filter((arg) => arg && arg.depth > 0) as Value[];
  const opened = deep.some(({ isFamily }) => isFamily) ? deep.filter(({ isFamily }) => isFamily) : deep;
  if (opened.length === 0) return operation(...args.map((arg) => arg?.tree));
  if (new Set(opened.map(({ tree }) => (tree as Tree[]).length)).size > 1) return "bad item";
  return (opened[0].tree as Tree[]).map((_, i) =>
    mapOver(
      operation,
      args.map((arg) =>
        opened.includes(arg!) ? { tree: arg!.tree[i], depth: arg!.depth - 1, isFamily: false } : arg,
      ),
    ),
  );
}

export function naive(node: Source): Value | "failed" | "blocked" {
  const { type, settings } = node.scope.at(-1)!.graph.nodes[node.id];
  const name = type.replace("test.", "");
  const given = SOCKETS.map((input) => feeder(node, input)).map((source) => source && naive(source));
  if (given.some((input) => typeof input === "string")) return "blocked";
  // A wire through a group's port can outlive the input that it fed, and then counts for nothing.
  const used = { constant: [2], add: [0, 1, 2] }[name] ?? [0];
  const args = given.map((input, i) => (used.includes(i) ? input : undefined)) as (Value | undefined)[];
  if (name !== "constant" && !args[0]) return "failed";
  if (name === "sum" || name === "survivors") {
    const { tree, depth, isFamily } = args[0]!;
    args[0] = {
      tree: depth > 0 ? tree : [tree],
      depth: Math.max(0, depth - 1),
      isFamily: isFamily && depth > 1,
    };
  }
  const tree = mapOver(
    (a, b, value = settings.value) =>
      value < -1000 || value > 100_000 ? "bad item" : OPERATIONS[name](a, b, value),
    args,
  );
  if (tree === "bad item") return "failed";
  const depths = (family: boolean) => args.map((arg) => (arg?.isFamily === family ? arg.depth : 0));
  const hasFamily = Math.max(...depths(true)) > 0;
  const depth = Math.max(...depths(true), Math.max(...depths(false)) + Number(hasFamily));
  const givesList = name === "digits" || name === "variants";
  return { tree, depth: depth + Number(givesList), isFamily: depth > 0 ? hasFamily : name === "variants" };
}
