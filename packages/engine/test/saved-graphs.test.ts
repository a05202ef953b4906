import { applyEdits, evaluateGraph, formatJson, loadGraph, type Edit } from "../src";
import { describe, expect, test } from "vitest";
import { arithmetic, graphOf, set } from "./arithmetic";

const { catalog } = arithmetic();
const chain = graphOf(catalog, "x constant =1", "y add x", "z add y", "text word", "list digits x");
const saved = (change: (json: ReturnType<typeof JSON.parse>) => void = () => {}) => {
  const json = JSON.parse(formatJson(chain));
  change(json);
  return json;
};

describe("refusals", () => {
  test.each([
    ["y", "z.out", "the wires form a cycle: y → z → y"],
    ["y", "text.out", "text.out cannot feed y.a: it carries text, not number"],
    ["y", "x.result", 'there is no output "result"'],
    ["y", "w.out", 'there is no node "w"'],
    ["list", "list.out", "cycle"],
  ])("%s.a from %s, on connecting and on loading", (node, from, message) => {
    expect(() => applyEdits(chain, [{ kind: "connect", node, input: "a", from }], catalog)).toThrow(message);
    expect(() =>
      loadGraph(
        saved((json) => (json.nodes[node].inputs.a = from)),
        catalog,
      ),
    ).toThrow(message);
  });

  test.each<[Edit, string, string]>([
    [set("x", 1.5), "x.value must be a whole number from -1000 up to 100000, not 1.5", "A whole number."],
    [{ ...set("x", 1), setting: "valeu" }, 'node "x" has no setting "valeu"', 'Did you mean "value"?'],
    [set("lsit", 1), 'there is no node "lsit"', 'Did you mean "list"?'],
    [
      { kind: "add", node: "n", type: "test.parety" },
      'no node type "test.parety"',
      'Did you mean "test.parity"?',
    ],
  ])("%j", (edit, message, hint) => {
    const problem = { message: expect.stringContaining(message), hint: expect.stringContaining(hint) };
    expect(() => applyEdits(chain, [edit], catalog)).toThrow(expect.objectContaining(problem));
  });

  test("a newer format, and a malformed node", () => {
    expect(() =>
      loadGraph(
        saved((json) => (json.version = 3)),
        catalog,
      ),
    ).toThrow("needs a newer Ribbonflow");
    expect(() =>
      loadGraph(
        saved((json) => delete json.nodes.y.type),
        catalog,
      ),
    ).toThrow("nodes.y.type must be");
  });
});

test("defaults are stored, so that a changed default leaves a saved graph alone", async () => {
  const add = catalog.nodes.get("test.add")!;
  const changed = { ...add, settings: { value: { ...add.settings.value, default: 50 } } };
  const later = { ...catalog, nodes: new Map(catalog.nodes).set(add.type, changed) };
  const { states } = await evaluateGraph(loadGraph(saved(), later), later);
  expect(states.get("z")!.outputs).toEqual({ out: 1 });
});

test("unknown nodes and fields survive, and block only what depends on them", async () => {
  const json = saved((json) => {
    Object.assign(json.nodes.y, {
      type: "stranger.thing",
      plugin: "stranger",
      settings: { deep: [{ a: 1 }] },
    });
    Object.assign(json.nodes.x, { colour: "red" }).settings.later = true;
    Object.assign(json, { author: "someone", layout: { notes: ["[\n1]"] } });
  });
  const document = loadGraph(json, catalog);
  expect(JSON.parse(formatJson(applyEdits(document, [set("x", 1)], catalog)))).toEqual(json);
  const { states } = await evaluateGraph(document, catalog);
  expect(states.get("y")!.problem!.hint).toBe('Load the plugin "stranger".');
  expect(states.get("z")).toMatchObject({ status: "blocked", blockedBy: "y" });
  expect(states.get("list")!.status).toBe("ready");
  expect(states.get("x")!.warnings[0]).toContain('"later" is not one of its settings');
});

test("migrations chain, and a node from a newer plugin is kept but does not run", async () => {
  const migrations = {
    1: ({ value }: Record<string, unknown>) => ({ tens: Number(value) + 1 }),
    2: ({ tens }: Record<string, unknown>) => ({ value: 10 * Number(tens) }),
  };
  const third = { ...catalog.nodes.get("test.constant")!, version: 3, migrations };
  const later = { ...catalog, nodes: new Map(catalog.nodes).set(third.type, third) };
  const migrated = loadGraph(saved(), later);
  expect(migrated.nodes.x).toMatchObject({ version: 3, settings: { value: 20 } });

  const reopened = loadGraph(migrated, catalog);
  expect(reopened.nodes.x).toEqual(migrated.nodes.x);
  expect((await evaluateGraph(reopened, catalog)).states.get("x")!.problem!.message).toContain(
    "saved by version 3",
  );
});
