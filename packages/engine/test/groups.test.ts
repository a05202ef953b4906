import { expect, test } from "vitest";
import { applyEdits, evaluateGraph, Evaluator, flatten, formatJson, loadGraph, type Edit } from "../src";
import { arithmetic, graphOf, set } from "./arithmetic";

const { catalog, log } = arithmetic();
const edited = (document, ...edits: Edit[]) => applyEdits(document, edits, catalog);
const group = (node: string, ...members: string[]): Edit => ({ kind: "group", node, members });
const outOf = async (document, node: string) =>
  (await evaluateGraph(document, catalog)).states.get(node)!.outputs?.out;

const loose = graphOf(
  catalog,
  "x constant =12",
  "y constant =1",
  "p add x =1",
  "q add y =2",
  "r add p q",
  "z parity r",
);
const nested = edited(loose, group("inner", "q", "r"), group("outer", "p", "inner"));

test("an edit runs only what follows it, within nested groups too, and grouping runs nothing", async () => {
  const evaluator = new Evaluator(catalog);
  const ran = async () => {
    const { states } = await evaluator.settled();
    return [...states.values()].filter(({ runs }) => runs > 0).map(({ node }) => node);
  };
  evaluator.load(loose);
  await ran();
  evaluator.load(nested);
  expect(await ran()).toEqual([]);
  evaluator.transact([set("y", 5)]);
  expect(await ran()).toEqual(["y", "q", "r", "z"]);
  evaluator.transact([set("outer/p", 2)]);
  expect(await ran()).toEqual(["p", "r", "z"]);
});

test("a group maps over a list, item by item, even with lists of its own inside", async () => {
  const counting = graphOf(
    catalog,
    "x constant =123",
    "list digits x",
    "big add list =98",
    "parts digits big",
    "total sum parts",
  );
  const evaluator = new Evaluator(catalog);
  evaluator.load(edited(counting, group("g", "big", "parts", "total")));
  expect((await evaluator.settled()).states.get("total")!.outputs!.out).toEqual([18, 1, 2]);
  log.length = 0;
  evaluator.transact([set("x", 153)]);
  expect((await evaluator.settled()).states.get("total")!.outputs!.out).toEqual([18, 4, 2]);
  expect(log).toEqual(["constant()", "digits(153)", "add(5)", "digits(103)", "sum(1,0,3)"]);
});

test("a family is crossed with another list, even of the same length", async () => {
  const both = graphOf(
    catalog,
    "x constant =10",
    "family variants x",
    "y constant =37",
    "list digits y",
    "r add list family",
    "s sum r",
  );
  expect(await outOf(both, "r")).toEqual([
    [13, 17],
    [14, 18],
  ]);
  expect(await outOf(both, "s")).toEqual([30, 32]);
});

test("a shown setting is its node's own, and can be wired from outside", async () => {
  const shown = edited(
    nested,
    { kind: "show", node: "q", setting: "value" },
    { kind: "show", node: "inner", setting: "q" },
  );
  const changed = edited(shown, { kind: "set", node: "outer", setting: "q", value: 40 });
  expect(changed).toEqual(edited(shown, set("q", 40)));
  expect(await outOf(changed, "r")).toBe(54);
  const wired = edited(changed, { kind: "connect", node: "outer", input: "q", from: "x.out" });
  expect(await outOf(wired, "r")).toBe(26);
  expect(edited(wired, { kind: "disconnect", node: "q", input: "value" })).toEqual(changed);
});

test("a wire across the walls of groups gets its ports, and one written by hand may name an inner node", async () => {
  expect(await outOf(edited(nested, { kind: "connect", node: "q", input: "b", from: "x.out" }), "r")).toBe(
    28,
  );
  const z = { ...nested.nodes.z, inputs: { a: "q.out" } };
  expect(await outOf(loadGraph({ ...nested, nodes: { ...nested.nodes, z } }, catalog), "z")).toBe(1);
});

test("a wired value that its setting refuses fails that node by name", async () => {
  const large = graphOf(catalog, "x constant =90000", "twice add x x", "y constant");
  const { states } = await evaluateGraph(
    edited(large, { kind: "connect", node: "y", input: "value", from: "twice.out" }),
    catalog,
  );
  expect(states.get("y")!.problem!.message).toMatch(/^y.value, which is wired, must be .* not 180000/);
});

test("an id that two groups have needs its path, and ungrouping keeps the two apart", async () => {
  const twice = { ...nested, nodes: { ...nested.nodes, copy: nested.nodes.outer } };
  expect(() => edited(twice, set("q", 1))).toThrow(
    expect.objectContaining({ hint: "Name one of: outer/inner/q, copy/inner/q." }),
  );
  const apart = edited(twice, set("copy/inner/q", 100));
  expect([await outOf(apart, "outer/inner/r"), await outOf(apart, "copy/inner/r")]).toEqual([16, 114]);
  const opened = edited(
    apart,
    ...["outer", "copy", "inner", "inner2"].map((node): Edit => ({ kind: "ungroup", node })),
  );
  expect([await outOf(opened, "r"), await outOf(opened, "r2")]).toEqual([16, 114]);
});

test("groups survive a save, and dissolve to the graph that they were made of", () => {
  const saved = loadGraph(JSON.parse(formatJson(nested)), catalog);
  expect(saved).toEqual(nested);
  expect(flatten(saved).nodes).toEqual(loose.nodes);
});

test("what cannot be a group is refused, with the place", () => {
  expect(() => edited(loose, group("g", "x", "r"))).toThrow("would both feed and read p");
  expect(() => edited(nested, { kind: "connect", node: "q", input: "b", from: "z.out" })).toThrow("cycle");
  const load = (change) => () => {
    const json = JSON.parse(formatJson(nested));
    change(json.nodes);
    return loadGraph(json, catalog);
  };
  expect(load((nodes) => (nodes.z.inputs.a = "outer.result"))).toThrow('there is no output "result"');
  expect(load((nodes) => (nodes.outer.graph.nodes.p.inputs.b = "y.out"))).toThrow(
    'cannot feed outer/p.b: there is no node "y"',
  );
  expect(load((nodes) => (nodes.outer.graph.ports.inputs.out = "p.a"))).toThrow(
    "nodes.outer.graph.ports.inputs.out must be a list",
  );
  const deepened = (nodes) => {
    for (let i = 0; i < 5000; i++) nodes.outer = { ...nodes.outer, graph: { nodes: { outer: nodes.outer } } };
  };
  expect(load(deepened)).toThrow("more than 32 deep");
});
