import { formatJson } from "@ribbonflow/engine";
import { describe, expect, test } from "vitest";
import { stepOf } from "../../../test-support/cad-parts";
import { fillFile, registry } from "../../../test-support/graphs";
import { fillStep } from "../../../test-support/step-files";
import { evaluateOutcome, openGraph } from "../../runtime/src";

const INCH = 25.4;
const outputs = ["a.glb"];
const utf8 = (text) => new TextEncoder().encode(text);

function partsOf({ files: [{ bytes }] }) {
  const end = 20 + Buffer.from(bytes).readUInt32LE(12);
  const { nodes, scenes } = JSON.parse(new TextDecoder().decode(bytes.subarray(20, end)));
  return { root: nodes[scenes[0].nodes[0]], numbers: Buffer.from(bytes.subarray(end)).toString("base64") };
}

describe("the GLB of a STEP part", async () => {
  const text = await stepOf(({ box, skin }) => skin(box([0, 0, 0], [3, 2, 1]), ([, , z]) => z > 0.9), INCH);
  const fill = (set = {}) => fillStep(text, { outputs, vertices: 200, set });
  const [converted, plain] = [await fill(), await fill({ "output.convert": "false" })];

  test("is converted by its own unit, with the mesh's numbers as they were", () => {
    expect(partsOf(converted).root).toMatchObject({
      scale: Array(3).fill(expect.closeTo(0.0254, 12)),
      children: [0],
    });
    expect(partsOf(plain).root).toEqual({ name: "surface", mesh: 0 });
    expect(partsOf(converted).numbers).toBe(partsOf(plain).numbers);
  });

  test("stays as it was in a graph that was saved before there was a conversion", async () => {
    const { document } = converted.snapshot;
    const output = { ...document.nodes.output, version: 1, settings: { path: "a.glb" } };
    const bytes = utf8(formatJson({ ...document, nodes: { ...document.nodes, output } }));
    const opened = await openGraph(registry, { path: "old.graph.json", bytes });
    const { files } = await evaluateOutcome(opened, registry, { host: { readFile: async () => utf8(text) } });
    expect(files).toEqual(plain.files);
  });
});

test("the GLB of STEP curves is converted, and that of ribbons is not", async () => {
  const text = await stepOf(({ oc, point, group }) => {
    const corners = [
      [0, 0, 0],
      [4, 0, 1],
      [4, 4, 0],
      [0, 4, 1],
    ].map(point);
    return group(
      ...corners.map((from, i) => new oc.BRepBuilderAPI_MakeEdge(from, corners[(i + 1) % 4]).Edge()),
    );
  }, 10);
  const request = { outputs, vertices: 200 };
  expect(partsOf(await fillStep(text, request)).root.scale).toEqual([0.01, 0.01, 0.01]);
  expect(partsOf(await fillFile("examples/five-sided.ribbons.json", request)).root.mesh).toBe(0);
});
