import {
  applyEdits,
  EMPTY_GRAPH,
  formatJson,
  loadGraph,
  setting,
  ungrouped,
  type GraphDocument,
} from "@ribbonflow/engine";
import { defaultGraph } from "@ribbonflow/runtime";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { host, registry } from "../../../test-support/graphs";
import { scaleOf } from "../src/page/controls/slider-scale";
import { arranged, withAllPlaced } from "../src/page/graph/arrange";
import { fragmentOf, withDuplicates, withFragment, withRenamed } from "../src/page/graph/fragments";
import { overlap } from "../src/page/graph/geometry";
import { boxOf, itemsOf, noteText, positionOf, withNote, withPositions } from "../src/page/graph/layout";
import { searchNodes } from "../src/page/graph/search-results";
import { Trail } from "../src/host/trail";
import { historyOf, mapHistory, record, redone, undone } from "../src/page/state/history";
import { declarationsOf, typesFrom } from "../src/protocol/catalog";
import { pack, unpack } from "../src/protocol/packing";
import { pageOf } from "../src/worker/values";

const path = "examples/five-sided.ribbons.json";
const graphFor = async (scheme: string) =>
  defaultGraph(registry, { path, bytes: await host.readFile(path) }, { scheme, outputs: ["a.obj"] });
const types = typesFrom(declarationsOf(registry));
const graph = arranged(ungrouped(await graphFor("gbs"), "patch"), types);

function expectNoOverlap(document: GraphDocument) {
  const boxes = itemsOf(document).map((id) => ({ id, box: boxOf(document, id, types) }));
  const pairs = boxes.flatMap((a, i) =>
    boxes
      .slice(0, i)
      .filter((b) => overlap(a.box, b.box))
      .map((b) => [a.id, b.id]),
  );
  expect(pairs).toEqual([]);
}

describe("history", () => {
  const titled = (title: number) => ({ ...EMPTY_GRAPH, layout: { title } });

  it("makes one step of a drag, and none of a drag that ends where it began", () => {
    const start = historyOf(titled(0));
    const dragged = [1, 2, 3].reduce((history, x) => record(history, titled(x), "drag"), start);
    const ended = record(dragged, titled(4), "commit");
    expect(ended.past).toEqual([titled(0)]);
    expect(undone(ended).present).toBe(start.present);
    expect(redone(undone(ended))).toEqual(ended);
    expect(record(dragged, titled(0), "commit")).toEqual(start);
    expect(undone(dragged).present).toBe(start.present);
  });

  it("keeps the step of a drag that a save interrupts", () => {
    const saved = mapHistory(record(historyOf(titled(0)), titled(1), "drag"), (document) => document);
    expect(undone(saved).present).toEqual(titled(0));
  });

  it("is followed by the host, which keeps the latest steps that fit its budget", () => {
    let history = historyOf(titled(0));
    const trail = new Trail(history.present);
    const commit = (title: number) => (before) => record(before, titled(title), "commit");
    for (const move of [commit(1), commit(2), undone, commit(3), commit(3), undone, undone, redone, redone]) {
      history = move(history);
      trail.follow(history.present, history.step);
      expect(trail.past).toEqual(history.past);
    }
    const large = (step: number) => ({ ...EMPTY_GRAPH, layout: { step, note: "x".repeat(600_000) } });
    for (let step = 3; step < 10; step++) trail.follow(large(step), step);
    expect(trail.past.map(({ layout }) => layout.step)).toEqual([6, 7, 8]);
  });

  it("forgets what was undone once something else is done", () => {
    const history = undone(record(historyOf(titled(0)), titled(1), "commit"));
    expect(redone(record(history, titled(2), "commit")).present).toEqual(titled(2));
  });
});

describe("layout", () => {
  it.each([...registry.schemes.keys()])(
    "draws the graph of %s from left to right, with no overlap",
    async (scheme) => {
      const document = arranged(
        withPositions(withNote(await graphFor(scheme), "note:1", "a"), [["note:1", [200, 0]]]),
        types,
      );
      expectNoOverlap(document);
      for (const [id, { inputs }] of Object.entries(document.nodes))
        for (const wire of Object.values(inputs))
          expect(boxOf(document, wire.split(".")[0], types).right).toBeLessThan(
            boxOf(document, id, types).left,
          );
    },
  );

  it("places a new node without moving or covering the others", () => {
    const edits = [
      { kind: "add", node: "more", type: "ribbonflow.mesh", inputs: { domain: "domain.domain" } },
    ] as const;
    const document = withAllPlaced(applyEdits(graph, edits, types), types);
    expectNoOverlap(document);
    for (const id of itemsOf(graph)) expect(positionOf(document, id)).toEqual(positionOf(graph, id));
  });

  it("takes any JSON as a layout", () => {
    const table = fc.oneof(
      fc.jsonValue(),
      fc.dictionary(fc.constantFrom("mesh", "input", "note:1"), fc.jsonValue()),
    );
    fc.assert(
      fc.property(table, table, (positions, notes) => {
        const document = withAllPlaced({ ...graph, layout: { positions, notes } } as GraphDocument, types);
        for (const id of itemsOf(document))
          expect(positionOf(document, id)!.every(Number.isFinite)).toBe(true);
      }),
      { seed: 5, numRuns: 60 },
    );
  });
});

describe("copies", () => {
  it("go through text under new ids, with the wires among them", () => {
    const source = withPositions(withNote(graph, "note:1", "<b>hello</b>"), [["note:1", [0, 400]]]);
    const text = formatJson(fragmentOf(source, ["mesh", "parameters", "note:1"]));
    const { document, added } = withFragment(source, loadGraph(JSON.parse(text), registry), [0, 900], types);
    expect(added).toEqual(["mesh2", "parameters2", "note:2"]);
    expect(document.nodes.mesh2).toEqual({ ...graph.nodes.mesh, inputs: {} });
    expect(document.nodes.parameters2.inputs).toEqual({ mesh: "mesh2.mesh" });
    expect(noteText(document, "note:2")).toBe("<b>hello</b>");
  });

  it("keep reading from their sources when duplicated", () => {
    expect(withDuplicates(graph, ["blend"]).document.nodes.blend2).toEqual(graph.nodes.blend);
  });

  it("follow a renamed node, whose new id must be free and well formed", () => {
    const renamed = withRenamed(graph, "mesh", "constructor");
    expect(renamed.nodes.parameters.inputs.mesh).toBe("constructor.mesh");
    expect(positionOf(renamed, "constructor")).toEqual(positionOf(graph, "mesh"));
    expect(() => withRenamed(graph, "mesh", "blend")).toThrow("already a node");
    expect(() => withRenamed(graph, "mesh", "a.b")).toThrow("cannot be a node's id");
  });
});

describe("controls", () => {
  it("slide only through values that each setting accepts, in rising order", () => {
    const declared = [...registry.nodes.values()].flatMap(({ settings }) => Object.values(settings));
    const open = [-3, 0, 1e-9].map((usual) => setting.number({ default: usual, help: "" }));
    for (const one of [...declared, ...open].filter(({ kind }) => kind === "number" || kind === "integer")) {
      const values = Array.from(
        { length: 101 },
        (_, i) => one.parse(scaleOf(one as never).valueAt(i / 100)) as number,
      );
      expect(values).toEqual(values.toSorted((a, b) => a - b));
      expect(values[100]).toBeGreaterThan(values[0]);
    }
  });

  it("check settings in the page as the engine does", () => {
    const edit = { kind: "set", node: "mesh", setting: "vertices", value: 2.5 } as const;
    expect(() => applyEdits(graph, [edit], types)).toThrow("mesh.vertices must be a whole number");
  });

  it("find a node by its name before those that only mention it", () => {
    expect(searchNodes([...types.nodes.values()], " Mesh")[0].type).toBe("ribbonflow.mesh");
    expect(searchNodes([...types.nodes.values()], "no such thing at all")).toEqual([]);
  });
});

it("inspects a large value a page at a time", () => {
  const value = { uv: new Float64Array(1e6).fill(0.25), corner: [1, 2, 3] };
  expect(pageOf(value, [], 9).entries).toEqual([
    { key: "uv", text: "1000000 numbers", hasParts: true },
    { key: "corner", text: "[1, 2, 3]", hasParts: false },
  ]);
  expect(pageOf(value, ["uv"], 2)).toMatchObject({
    total: 1e6,
    entries: [{ text: "0.25" }, { text: "0.25" }],
  });
});

it("packs typed arrays as raw bytes, at any depth and alignment", () => {
  const positions = Float32Array.from({ length: 30_001 }, Math.random);
  const message = {
    name: "é",
    parts: [new Uint8Array([1, 2, 3]), { positions, view: new Float64Array([1, Math.PI, NaN]).subarray(1) }],
  };
  const packed = pack(message);
  expect(unpack(packed.buffer)).toEqual(message);
  expect(packed.length).toBeLessThan(positions.byteLength + 300);
});
