import { expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/command";
import { SAMPLES, SPLINE_SIDES } from "../../../test-support/sample-files";
import { fill, RibbonflowError, run } from "../src/library.entry";

test("the library writes what the command does, and runs the graph that it saves", async () => {
  const folder = scratchFolder({ "hole.gbs": SAMPLES["hole.gbs"] });
  const outputs = [folder.path("library.glb")];
  const saveGraph = folder.path("a.graph.json");
  const result = await fill(folder.path("hole.gbs"), { vertices: 300, outputs, saveGraph });
  expect(result).toMatchObject({
    outputs,
    warnings: [],
    report: { vertices: result.mesh.positions.length / 3 },
  });
  await folder.run("fill hole.gbs --vertices 300 -o command.glb");
  expect(folder.bytes("library.glb")).toBe(folder.bytes("command.glb"));
  expect((await run(saveGraph)).mesh).toEqual(result.mesh);
});

test("ribbons in memory give a mesh through their corners", async () => {
  const { mesh } = await fill(JSON.parse(SAMPLES["hole.ribbons.json"]), { set: { "mesh.vertices": 200 } });
  const points = Array.from({ length: mesh.positions.length / 3 }, (_, i) =>
    mesh.positions.slice(3 * i, 3 * i + 3),
  );
  for (const [[corner]] of SPLINE_SIDES)
    expect(
      Math.min(...points.map((point) => Math.hypot(...point.map((x, axis) => x - corner[axis])))),
    ).toBeLessThan(1e-9);
});

test("failures reject with a message and a hint", async () => {
  const missing = await fill("missing.gbs").catch((error) => error);
  expect(missing).toBeInstanceOf(RibbonflowError);
  expect(missing).toMatchObject({
    message: expect.stringMatching(/^missing.gbs: /),
    hint: "Check the path.",
  });
  await expect(fill("missing.gbs", { output: "a.glb" })).rejects.toMatchObject({
    hint: 'Did you mean "outputs"?',
  });
});
