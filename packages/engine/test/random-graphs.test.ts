import {
  applyEdits,
  Evaluator,
  FailedItem,
  flatten,
  GraphError,
  placesOf,
  type Edit,
  type GraphDocument,
  type NodeState,
} from "../src";
import fc from "fast-check";
import { expect, test } from "vitest";
import { arithmetic, graphOf, set, tick } from "./arithmetic";
import { ancestors, leaves, naive, pathOf } from "./naive";

const plain = (item: unknown) =>
  item instanceof FailedItem ? "bad item" : Array.isArray(item) ? item.map(plain) : item;

const valueOf = ({ status, outputs }: NodeState) => (status === "ready" ? plain(outputs!.out) : status);

/** What each node should come to, by its name in the states. */
const meaningOf = (document: GraphDocument) =>
  new Map(
    leaves([{ graph: document }]).map((node) => {
      const value = naive(node);
      const { name } = placesOf(document).get(pathOf(node))!;
      return [name, { node, value: typeof value === "string" ? value : value.tree }];
    }),
  );

const values = (document: GraphDocument) =>
  [...meaningOf(document).values()].map(({ value }) => JSON.stringify(value)).sort();

const id = fc.constantFrom(..."pqrstuvwxy");
const wire = id.map((node) => `${node}.out`);
const type = fc
  .constantFrom("add", "add", "parity", "picky", "digits", "variants", "sum", "survivors", "constant")
  .map((name) => `test.${name}`);
const input = fc.constantFrom("a", "b", "value");
const group = fc.constantFrom("g", "h", "i");
const any = fc.oneof(id, group);
const setting = fc.constant("value");
const edit: fc.Arbitrary<Edit> = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.tuple(id, fc.integer({ min: -20, max: 130 })).map(([node, value]) => set(node, value)),
  },
  {
    weight: 4,
    arbitrary: fc.record({ kind: fc.constant("add"), node: id, type, inputs: fc.record({ a: wire }) }),
  },
  { weight: 4, arbitrary: fc.record({ kind: fc.constant("connect"), node: id, input, from: wire }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant("disconnect"), node: id, input }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant("retype"), node: id, type }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant("remove"), node: any }) },
  {
    weight: 6,
    arbitrary: fc.record({
      kind: fc.constant("group"),
      node: group,
      members: fc.uniqueArray(any, { minLength: 1, maxLength: 2 }),
    }),
  },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant("ungroup"), node: group }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constantFrom("show", "show", "hide"), node: id, setting }) },
  {
    weight: 2,
    arbitrary: fc.record({
      kind: fc.constant("connect"),
      node: group,
      input: fc.constantFrom("out", "p", "q", "t"),
      from: wire,
    }),
  },
  {
    weight: 1,
    arbitrary: fc.record({
      kind: fc.constant("set"),
      node: group,
      setting: fc.constantFrom("p", "q", "t"),
      value: fc.nat(50),
    }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      kind: fc.constant("add"),
      node: fc.tuple(group, id).map((path) => path.join("/")),
      type,
      inputs: fc.record({ a: wire }),
    }),
  },
);
const step = fc.record({
  edits: fc.array(edit, { minLength: 1, maxLength: 2 }),
  drag: fc.boolean(),
  demand: fc.option(fc.array(any, { maxLength: 3 }), { freq: 2, nil: undefined }),
  changesDemand: fc.nat(5).map((roll) => roll === 0),
  /** Which of the waiting computations finish before the next step, abandoned ones included. */
  finish: fc.array(fc.nat(), { maxLength: 8 }),
});

/** Each run starts after some of these, since few random edits would get so far. */
const START: Edit[] = [
  { kind: "connect", node: "t", input: "value", from: "s.out" },
  { kind: "group", node: "g", members: ["s", "t"] },
  { kind: "group", node: "h", members: ["q", "r", "g"] },
  { kind: "show", node: "q", setting: "value" },
  { kind: "add", node: "u", type: "test.variants", inputs: { a: "p.out" } },
  { kind: "connect", node: "h", input: "q", from: "u.out" },
];

test("every state, under any edits, order of completion and cache, is that of a naive evaluation", async () => {
  const seen = new Set<string>();
  const steps = fc.array(step, { minLength: 10, maxLength: 40 });
  const property = fc.asyncProperty(
    steps,
    fc.constantFrom(0, 1500, 1e6),
    fc.nat(START.length),
    async (steps, cacheBytes, head) => {
      const waiting: (() => void)[] = [];
      let isGated = true;
      const { catalog } = arithmetic(() => isGated && new Promise<void>((finish) => waiting.push(finish)));
      const evaluator = new Evaluator(catalog, { cacheBytes });
      const documents = new Map<number, GraphDocument>();
      const note = (revision: number) => documents.set(revision, evaluator.document);
      const states: NodeState[] = [];
      evaluator.states$.subscribe((state) => states.push(state));
      note(
        evaluator.load(
          applyEdits(
            graphOf(catalog, "p constant =7", "q add p =105", "r digits q", "s picky r", "t add p q"),
            START.slice(0, head),
            catalog,
          ),
        ),
      );

      let demanded: string[] | undefined;
      for (const { edits, drag, demand, changesDemand, finish } of steps) {
        const before = evaluator.document;
        try {
          note(evaluator.transact(edits, { drag }));
        } catch (error) {
          expect(error).toBeInstanceOf(GraphError);
          expect(evaluator.document).toBe(before);
        }
        if (edits.every(({ kind }) => ["group", "ungroup", "show"].includes(kind)))
          expect(values(evaluator.document)).toEqual(values(before));
        if (changesDemand) note(evaluator.demand((demanded = demand)));
        for (const choice of finish) {
          await tick();
          waiting.splice(choice % (waiting.length || 1), 1)[0]?.();
        }
      }
      isGated = false;
      waiting.reverse().forEach((finish) => finish());
      const { document, states: final } = await evaluator.settled();
      evaluator.dispose();

      expect(document).toBe(evaluator.document);
      const meaning = meaningOf(document);
      const paths = [...placesOf(document).keys()];
      const asked = (demanded ?? paths).flatMap((address) =>
        paths.includes(address) ? [address] : paths.filter((path) => path.endsWith(`/${address}`)),
      );
      const wanted = [...meaning.values()]
        .filter(({ node }) => asked.some((path) => `${pathOf(node)}/`.startsWith(`${path}/`)))
        .flatMap(({ node }) => ancestors(node));
      expect([...final.keys()].sort()).toEqual([...meaning.keys()].sort());
      for (const [name, { node, value }] of meaning)
        expect(valueOf(final.get(name)!)).toEqual(wanted.includes(pathOf(node)) ? value : "idle");

      const revisions = states.map(({ revision }) => revision);
      expect(revisions).toEqual(revisions.toSorted((a, b) => a - b));
      const atRest = states.filter(({ status }) => status !== "pending" && status !== "idle");
      expect(new Set(atRest.map(({ node, revision }) => `${node}@${revision}`)).size).toBe(atRest.length);
      const meanings = new Map([...documents].map(([revision, one]) => [revision, meaningOf(one)]));
      for (const state of atRest) {
        const { node, value } = meanings.get(state.revision)!.get(state.node)!;
        expect(valueOf(state)).toEqual(value);
        seen.add(
          Array.isArray(value) ? (value.some(Array.isArray) ? "list of lists" : "list") : state.status,
        );
        if (state.status !== "ready") continue;
        if (node.scope.length > 2) seen.add(Array.isArray(value) ? "list in a nested group" : "nested group");
        if (state.node.includes("/")) seen.add("repeated id");
        if (flatten(documents.get(state.revision)!).nodes[state.node].inputs.value)
          seen.add(node.scope.length > 1 ? "wired setting in a group" : "wired setting");
      }
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 400 });
  expect([...seen].sort()).toEqual([
    "blocked",
    "failed",
    "list",
    "list in a nested group",
    "list of lists",
    "nested group",
    "ready",
    "repeated id",
    "wired setting",
    "wired setting in a group",
  ]);
});
