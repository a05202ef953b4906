import { Evaluator, FailedItem, GraphError, type Edit, type GraphDocument, type NodeState } from "../src";
import fc from "fast-check";
import { expect, test } from "vitest";
import { arithmetic, graphOf, set, tick } from "./arithmetic";

type Item = number | "bad item";
type Value = Item | Item[] | "failed" | "blocked";

/** The meaning of a graph by plain recursion, with no cache, order or revisions. */
function naive(document: GraphDocument, id: string): Value {
  const { type, inputs, settings } = document.nodes[id];
  const [a, b] = ["a", "b"].map((name) => inputs[name] && naive(document, inputs[name].split(".")[0]));
  if ([a, b].some((input) => input === "failed" || input === "blocked")) return "blocked";
  const value = settings.value as number;
  if (type === "test.constant") return value;
  if (a === undefined) return "failed";
  const items = [a].flat() as Item[];
  if (type === "test.digits") return Array.from(String(Math.abs(a as number)), Number);
  if (type === "test.survivors") return items.filter((item) => item !== "bad item").length;
  if (type === "test.sum")
    return items.includes("bad item") ? "failed" : (items as number[]).reduce((x, y) => x + y);

  const apply = (x: unknown, y: unknown): Item => {
    if (typeof x !== "number" || y === "bad item") return "bad item";
    if (type === "test.add") return x + Number(y ?? 0) + value;
    return type === "test.parity" ? Math.abs(x) % 2 : x % 3 === 0 ? "bad item" : x;
  };
  const lists = [a, b].filter((input) => Array.isArray(input));
  if (lists.length === 0) return apply(a, b) === "bad item" ? "failed" : apply(a, b);
  if (lists.some((list) => list.length !== lists[0].length)) return "failed";
  const at = (input: unknown, i: number) => (Array.isArray(input) ? input[i] : input);
  return lists[0].map((_, i) => apply(at(a, i), at(b, i)));
}

function valueOf({ status, outputs }: NodeState) {
  const plain = (item: unknown) => (item instanceof FailedItem ? "bad item" : item);
  if (status !== "ready") return status;
  return Array.isArray(outputs!.out) ? outputs!.out.map(plain) : outputs!.out;
}

function ancestors(document: GraphDocument, id: string): string[] {
  const sources = Object.values(document.nodes[id]?.inputs ?? {}).map((wire) => wire.split(".")[0]);
  return [id, ...sources.flatMap((source) => ancestors(document, source))];
}

const id = fc.constantFrom(..."pqrstuvwxy");
const wire = id.map((node) => `${node}.out`);
const type = fc
  .constantFrom("add", "add", "parity", "picky", "digits", "sum", "survivors", "constant")
  .map((name) => `test.${name}`);
const input = fc.constantFrom("a", "b");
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
  { weight: 1, arbitrary: fc.record({ kind: fc.constant("remove"), node: id }) },
);
const step = fc.record({
  edits: fc.array(edit, { minLength: 1, maxLength: 2 }),
  drag: fc.boolean(),
  demand: fc.option(fc.array(id, { maxLength: 3 }), { freq: 2, nil: undefined }),
  changesDemand: fc.nat(5).map((roll) => roll === 0),
  /** Which of the waiting computations finish before the next step, abandoned ones included. */
  finish: fc.array(fc.nat(), { maxLength: 8 }),
});

test("every state, under any edits, order of completion and cache, is that of a naive evaluation", async () => {
  const seen = new Set<string>();
  const steps = fc.array(step, { minLength: 10, maxLength: 40 });
  const property = fc.asyncProperty(steps, fc.constantFrom(0, 1500, 1e6), async (steps, cacheBytes) => {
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
        graphOf(catalog, "p constant =7", "q add p =105", "r digits q", "s picky r", "t add p q"),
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
    const wanted = (demanded ?? Object.keys(document.nodes)).flatMap((node) => ancestors(document, node));
    for (const node of Object.keys(document.nodes))
      expect(valueOf(final.get(node)!)).toEqual(wanted.includes(node) ? naive(document, node) : "idle");

    const revisions = states.map(({ revision }) => revision);
    expect(revisions).toEqual(revisions.toSorted((a, b) => a - b));
    const atRest = states.filter(({ status }) => status !== "pending" && status !== "idle");
    expect(new Set(atRest.map(({ node, revision }) => `${node}@${revision}`)).size).toBe(atRest.length);
    for (const state of atRest) {
      expect(valueOf(state)).toEqual(naive(documents.get(state.revision)!, state.node));
      seen.add(Array.isArray(state.outputs?.out) ? "list" : state.status);
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 250 });
  expect([...seen].sort()).toEqual(["blocked", "failed", "list", "ready"]);
});
