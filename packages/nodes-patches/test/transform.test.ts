import { readFileSync } from "node:fs";
import { applyEdits } from "@ribbonflow/engine";
import { distance, dot, pointAt, times } from "@ribbonflow/geometry";
import { meshNormals } from "@ribbonflow/geometry/meshes";
import { expect, test } from "vitest";
import { host, registry } from "../../../test-support/graphs";
import { defaultGraph, evaluateOutcome } from "../../runtime/src";

/** The default graph of an example, with a transform in the wire that reaches `reader`. */
async function transformed(name: string, kind: string, reader: string, settings = {}) {
  const path = `examples/${name}`;
  const graph = await defaultGraph(
    registry,
    { path, bytes: readFileSync(path) },
    { scheme: "gbs", vertices: 1500 },
  );
  const inputs = { [kind]: graph.nodes[reader].inputs[kind] };
  const edited = applyEdits(
    graph,
    [
      { kind: "add", node: "transform", type: `ribbonflow.transform-${kind}`, settings, inputs },
      { kind: "connect", node: reader, input: kind, from: `transform.${kind}` },
    ],
    registry,
  );
  const outcome = await evaluateOutcome(edited, registry, { host });
  const surface =
    kind === "surface" ? outcome.snapshot.states.get("transform")!.outputs!.surface : outcome.surface;
  return { ...outcome, surface };
}

const pointsOf = ({ positions }) => times(positions.length / 3, (vertex) => pointAt(positions, vertex));

// About the pivot: doubled, turned a quarter about x and then about z, and moved.
const SIMILARITY = { scale: 2, rotate: [90, 0, 90], move: [1, 2, 3], pivot: [1, 0, 0] };
const similar = ([x, y, z]) => [2 * z + 2, 2 * (x - 1) + 2, 2 * y + 3] as const;

test.each([
  ["five-sided.ribbons.json", "ribbons", "ribbons"],
  ["sphere-octant.curves.json", "curves", "fence"],
  ["drum.obj", "cage", "cage"],
  ["knob.obj", "cage", "cage"],
  ["drum.obj", "surface", "report"],
])("a similarity of %s, as %s, gives the similar surface", async (name, kind, reader) => {
  const [plain, moved] = [
    await transformed(name, kind, reader),
    await transformed(name, kind, reader, SIMILARITY),
  ];
  expect(moved.report!.area / plain.report!.area).toBeCloseTo(4, 2);
  const [wanted, found] = [pointsOf(plain.surface).map(similar), pointsOf(moved.surface)];
  const spacing = Math.sqrt(moved.report!.area / found.length);
  for (const point of wanted.filter((_, i) => i % 20 === 0))
    expect(Math.min(...found.map((other) => distance(point, other)))).toBeLessThan(spacing);
});

test("a stretched surface keeps its normals true, and its ribbons with it", async () => {
  const { surface, report } = await transformed("five-sided.ribbons.json", "surface", "report", {
    ...SIMILARITY,
    stretch: [1, 0.5, 3],
  });
  const measured = meshNormals(surface.positions, surface.triangles);
  const agreement = times(measured.length / 3, (vertex) =>
    dot(pointAt(measured, vertex), pointAt(surface.normals, vertex)),
  );
  expect(agreement.toSorted((a, b) => a - b)[Math.floor(agreement.length / 10)]).toBeGreaterThan(0.999);
  expect(report!.gap).toBeLessThan(1e-12);
  expect(report!.tangent).toBeLessThan(0.1);
});

test("a mirror and a part's surface are refused", async () => {
  await expect(
    transformed("five-sided.ribbons.json", "ribbons", "ribbons", { stretch: [1, -1, 1] }),
  ).rejects.toThrow("mirror");
  await expect(transformed("open-corner.step", "surface", "report")).rejects.toThrow("CAD part");
});
