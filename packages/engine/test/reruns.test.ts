import { Evaluator, type Edit, type EvaluatorOptions } from "../src";
import { describe, expect, test } from "vitest";
import { arithmetic, graphOf, set, tick } from "./arithmetic";

async function settledGraph(nodes: string[], options?: EvaluatorOptions) {
  const { catalog, log } = arithmetic();
  const evaluator = new Evaluator(catalog, options);
  evaluator.load(graphOf(catalog, ...nodes));
  await evaluator.settled();
  /** What these edits compute. */
  const rerun = async (...edits: Edit[]) => {
    log.length = 0;
    evaluator.transact(edits);
    await evaluator.settled();
    return [...log];
  };
  const state = async (node: string) => (await evaluator.settled()).states.get(node)!;
  return { evaluator, rerun, state, log };
}

describe("what runs again", () => {
  const diamond = [
    "x constant =1",
    "left add x =10",
    "right add x =20",
    "join add left right",
    "other constant",
  ];

  test("a diamond's join runs once, on new inputs only", async () => {
    const { rerun } = await settledGraph(diamond);
    expect(await rerun(set("x", 2))).toEqual(["constant()", "add(2)", "add(2)", "add(12,22)"]);
  });

  test("a transaction is one revision", async () => {
    const { rerun } = await settledGraph(diamond);
    expect(await rerun(set("left", 30), set("right", 40))).toEqual(["add(1)", "add(1)", "add(31,41)"]);
  });

  test("an equal output stops the wave, with no help from the cache", async () => {
    const { rerun } = await settledGraph(["x constant =1", "odd parity x", "after add odd"], {
      cacheBytes: 0,
    });
    expect(await rerun(set("x", 3))).toEqual(["constant()", "parity(3)"]);
    expect(await rerun(set("x", 3))).toEqual([]);
  });

  test("undo is served by the cache, and recomputed without one", async () => {
    for (const [cacheBytes, runs] of [
      [1e6, 0],
      [0, 4],
    ]) {
      const { rerun, state } = await settledGraph(diamond, { cacheBytes });
      await rerun(set("x", 2));
      expect(await rerun(set("x", 1))).toHaveLength(runs);
      expect((await state("join")).outputs).toEqual({ out: 32 });
    }
  });

  test("a small cache forgets the oldest results first", async () => {
    const { rerun } = await settledGraph(["x constant"], { cacheBytes: 2000 });
    for (let value = 1; value <= 100; value++) await rerun(set("x", value));
    expect(await rerun(set("x", 99))).toEqual([]);
    expect(await rerun(set("x", 1))).toEqual(["constant()"]);
  });

  test("only ancestors of what is demanded run", async () => {
    const { evaluator, rerun, state } = await settledGraph(diamond);
    evaluator.demand(["left"]);
    expect(await rerun(set("x", 5))).toEqual(["constant()", "add(5)"]);
    expect((await state("join")).status).toBe("idle");
  });

  test("a list maps item by item, even when items move", async () => {
    const nodes = ["x constant =1234", "list digits x", "each add list =10", "total sum each"];
    const { rerun, state } = await settledGraph(nodes, { cacheBytes: 0 });
    expect(await rerun(set("x", 1284))).toEqual(["constant()", "digits(1284)", "add(8)", "sum(11,12,18,14)"]);
    expect(await rerun(set("x", 4821))).toEqual(["constant()", "digits(4821)", "sum(14,18,12,11)"]);
    await rerun(set("x", 5555));
    expect((await state("each")).runs).toBe(1);
  });

  test("a file is read again on refresh, and only new bytes run anything", async () => {
    let bytes = Uint8Array.of(1, 2);
    const { evaluator, rerun, state } = await settledGraph([], {
      host: { readFile: async () => bytes.slice() },
    });
    await rerun({ kind: "add", node: "file", type: "test.size", settings: { path: "a" } });
    evaluator.refresh();
    expect(await rerun()).toEqual([]);
    bytes = Uint8Array.of(1, 2, 3);
    evaluator.refresh();
    expect(await rerun()).toEqual(["size()"]);
    expect((await state("file")).outputs).toEqual({ out: 3 });
  });
});

describe("failures", () => {
  test("one stays on its branch, names itself to those it blocks, and recovers", async () => {
    const { rerun, state } = await settledGraph([
      "x constant =3",
      "bad picky x",
      "next add bad",
      "last add next",
      "apart add x",
    ]);
    expect(await state("bad")).toMatchObject({
      status: "failed",
      problem: { message: "3 is a multiple of 3", hint: "Add 1." },
    });
    expect(await state("last")).toMatchObject({ status: "blocked", blockedBy: "bad" });
    expect((await state("apart")).status).toBe("ready");
    await rerun(set("x", -4));
    expect(await state("bad")).toMatchObject({ status: "ready", warnings: ["negative"] });
    expect((await state("last")).outputs).toEqual({ out: -4 });
  });

  test("a failed item spoils only the nodes that need every item", async () => {
    const { state } = await settledGraph([
      "x constant =134",
      "list digits x",
      "each picky list",
      "all sum each",
      "some survivors each",
    ]);
    expect((await state("each")).warnings).toEqual(["item 2 failed: 3 is a multiple of 3"]);
    expect((await state("all")).problem!.message).toBe('item 2 failed in "each": 3 is a multiple of 3');
    expect((await state("some")).outputs).toEqual({ out: 2 });
  });
});

describe("edits during a run", () => {
  async function slowGraph() {
    const calls: { label: string; signal: AbortSignal; finish(): void }[] = [];
    const { catalog } = arithmetic(
      (label, signal) =>
        label.startsWith("add") && new Promise<void>((finish) => calls.push({ label, signal, finish })),
    );
    const evaluator = new Evaluator(catalog);
    const shown: unknown[] = [];
    evaluator.snapshots$.subscribe(
      ({ states }) => states.has("slow") && shown.push(states.get("slow")!.outputs!.out),
    );
    evaluator.load(graphOf(catalog, "x constant =1", "slow add x"));
    const started = async (count: number) => {
      while (calls.length < count) await tick();
      return calls[count - 1];
    };
    await started(1);
    return { evaluator, calls, started, shown };
  }

  test("superseded work is aborted, and its late result is never shown", async () => {
    const { evaluator, calls, started, shown } = await slowGraph();
    evaluator.transact([set("x", 2)]);
    expect(calls[0].signal.aborted).toBe(true);
    (await started(2)).finish();
    await evaluator.settled();
    calls[0].finish();
    await tick();
    expect(shown).toEqual([2]);
  });

  test("a drag finishes the run in flight, and then takes the latest edit", async () => {
    const { evaluator, calls, started, shown } = await slowGraph();
    for (const value of [2, 3, 4]) evaluator.transact([set("x", value)], { drag: true });
    calls[0].finish();
    (await started(2)).finish();
    await evaluator.settled();
    expect(calls.map(({ label }) => label)).toEqual(["add(1)", "add(4)"]);
    expect(shown).toEqual([1, 4]);
  });
});
