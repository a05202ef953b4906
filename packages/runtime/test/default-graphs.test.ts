import { applyEdits, flatten, mapped, renamed, type GraphDocument } from "@ribbonflow/engine";
import { changeScheme, graphInMemory, withOutputs, withSettings } from "../src";
import { expect, test } from "vitest";
import { fillValue, registry } from "../../../test-support/graphs";
import { holeOutline, plate, regularPatch } from "../../../test-support/shapes";

const graphWith = async (request = {}) =>
  (await graphInMemory(registry, "ribbons", regularPatch(5), request)).document;
const wiring = (document: GraphDocument) =>
  Object.fromEntries(
    Object.entries(flatten(document).nodes).map(([id, { type, inputs }]) => [id, { type, inputs }]),
  );
const schemes = [...registry.schemes.keys()];

test("the domain and the parameters read the unedited ribbons", async () => {
  const { nodes } = flatten(await graphWith({ outputs: ["a.obj"] }));
  for (const id of [
    "input",
    "ribbons",
    "domain",
    "mesh",
    "parameters",
    "blend",
    "edits",
    "surface",
    "report",
    "output",
  ])
    expect(nodes).toHaveProperty(id);
  expect(nodes.domain.inputs).toEqual({ ribbons: "ribbons.ribbons" });
  expect(nodes.surface.inputs.ribbons).toBe("edits.ribbons");
});

const loose = (document: GraphDocument) =>
  applyEdits(document, [{ kind: "ungroup", node: "patch" }], registry);

test.each(schemes)("changing from %s to any scheme gives that scheme's own default graph", async (from) => {
  const before = await graphWith({ scheme: from, vertices: 777, outputs: ["a.obj"] });
  for (const to of schemes) {
    const fresh = flatten(await graphWith({ scheme: to, vertices: 777, outputs: ["a.obj"] }));
    for (const graph of [before, loose(before)]) {
      const after = changeScheme(registry, graph, "blend", to);
      expect(Object.keys(after.nodes).includes("patch")).toBe(graph === before);
      expect(
        mapped(flatten(after).nodes, ({ spares: _, ...node }) => node),
        to,
      ).toEqual(fresh.nodes);
    }
  }
});

test("a change of scheme finds the stages whatever they are called", async () => {
  const names = new Map(["domain", "mesh", "blend"].map((id) => [id, `my-${id}`]));
  const after = changeScheme(registry, renamed(loose(await graphWith()), names), "my-blend", "cd-gb");
  expect(wiring(after)).toEqual(wiring(renamed(loose(await graphWith({ scheme: "cd-gb" })), names)));
});

test("new outputs replace the old, and one of the same format keeps its settings", async () => {
  const before = await graphWith({ outputs: ["a.png", "a.obj"], set: { "output.show": "zebra" } });
  const { nodes } = withOutputs(registry, before, ["b.stl", "b.png"]);
  const outputs = Object.values(nodes).filter(({ type }) => type.startsWith("write."));
  expect(outputs.map(({ settings }) => settings.path).sort()).toEqual(["b.png", "b.stl"]);
  expect(nodes.output.settings.show).toBe("zebra");
  const bare = applyEdits(
    before,
    ["output", "output2", "surface"].map((node) => ({ kind: "remove", node })),
    registry,
  );
  expect(() => withOutputs(registry, bare, ["c.obj"])).toThrow("makes no surface");
});

test.each([
  [{ "mseh.vertices": "1" }, 'Did you mean "mesh"?'],
  [{ "mesh.vertexes": "1" }, 'Did you mean "vertices"?'],
  [{ "parameters.ramp": "sdie" }, 'Did you mean "side"?'],
  [{ "parameters.type": "wachpress" }, 'Did you mean "parameterization.wachspress"?'],
  [{ "blend.type": "biharmonik" }, 'Did you mean "biharmonic"?'],
])("%j gets a suggestion", async (set, hint) => {
  const document = await graphWith();
  expect(() => withSettings(registry, document, set)).toThrow(expect.objectContaining({ hint }));
});

test("a scheme that cannot take an input says so, and names those that can", async () => {
  await expect(
    fillValue("ribbons", plate([holeOutline([0, 0], 0.3)]), { scheme: "side-based" }),
  ).rejects.toMatchObject({
    message: "the scheme side-based cannot take holes",
    hint: expect.stringMatching(/take this input: gbs, .*biharmonic/),
  });
});
