import { applyEdits, flatten } from "@ribbonflow/engine";
import { distance, largest, pointAt, times } from "@ribbonflow/geometry";
import { boundaryDiagonal, controlNet, ribbonFrame } from "@ribbonflow/geometry/ribbons";
import { evaluateOutcome } from "@ribbonflow/runtime";
import { describe, expect, it } from "vitest";
import { fillFile, host, registry } from "../../../test-support/graphs";
import { carryMoves } from "../src/worker/carry-moves";

const set = (document, node, setting, value) =>
  applyEdits(document, [{ kind: "set", node, setting, value }], registry);
const outcomeOf = (document) => evaluateOutcome(document, registry, { host });

async function changed(before, setting, value) {
  const document = set(before, "template", setting, value);
  const result = await carryMoves(registry, {
    document,
    folder: ".",
    node: "template",
    was: flatten(before).nodes.template.settings,
  });
  return result && { ...result, document: { ...document, nodes: result.nodes } };
}

/** The largest difference of the boundaries and their cross derivatives, over the diagonal. */
async function ribbonGap(...documents) {
  const [a, b] = (await Promise.all(documents.map(outcomeOf))).map(
    ({ surface }) => surface.patches[0].ribbons,
  );
  const gaps = a.loops[0].flatMap((ribbon, side) =>
    times(11, (i) => [ribbon, b.loops[0][side]].map((one) => ribbonFrame(one, i / 10))).flatMap(([p, q]) => [
      distance(p.point, q.point),
      distance(p.dh, q.dh),
    ]),
  );
  return largest(gaps) / boundaryDiagonal(a);
}

describe.each([
  ["five-sided", false],
  ["body-panel", false],
  ["body-panel", true],
])("a template on %s, with mixedDegrees=%s", async (name, mixedDegrees) => {
  const { snapshot, surface } = await fillFile(`examples/${name}.ribbons.json`, {
    scheme: "cd-gb-template",
    vertices: 400,
    set: { "template.depth": 6, "template.mixedDegrees": mixedDegrees },
  });
  const { ribbons } = surface.patches[0];
  const keyOf = (start) => controlNet(ribbons).points.find(({ key }) => key.startsWith(start)).key;
  const inner = ribbons.interior.points.toSorted((a, b) => b.layer - a.layer)[0].key;
  const by = [0, 0, 0.05 * boundaryDiagonal(ribbons)];
  const withMoves = (moves) => set(snapshot.document, "edits", "displacements", moves);
  const onRibbons = { [keyOf("0/0/0/0")]: { by }, [keyOf("0/2/0/3")]: { by }, [keyOf("0/3/1/2")]: { by } };

  it("keeps ribbon moves exactly when it gets deeper, and on the way back", async () => {
    const before = withMoves(onRibbons);
    const deeper = await changed(before, "depth", 8);
    expect(deeper).toMatchObject({ carried: 3, left: [] });
    expect(await ribbonGap(before, deeper.document)).toBeLessThan(1e-9);
    const back = await changed(deeper.document, "depth", 6);
    expect(back.left).toEqual([]);
    expect(await ribbonGap(before, back.document)).toBeLessThan(1e-9);
  });

  it("keeps a ribbon move that spreads inward", async () => {
    const before = withMoves({ [keyOf("0/2/1/3")]: { by, range: 2 } });
    const { document, left } = await changed(before, "depth", 7);
    expect(left).toEqual([]);
    expect(await ribbonGap(before, document)).toBeLessThan(1e-9);
    expect(Object.keys(flatten(document).nodes.template.settings.displacements).length).toBeGreaterThan(0);
  });

  it("hands an interior move to the deeper template, where it keeps most of its effect", async () => {
    const before = withMoves({ [inner]: { by, range: 1 } });
    const { document, carried } = await changed(before, "depth", 7);
    expect([carried, flatten(document).nodes.template.settings.displacements]).toEqual([
      1,
      { [inner]: { by, range: 1 } },
    ]);
    const graphs = [before, snapshot.document, document, set(snapshot.document, "template", "depth", 7)];
    const [a, a0, b, b0] = (await Promise.all(graphs.map(outcomeOf))).map(({ surface }) => surface.positions);
    const lift = (moved, still) =>
      largest(times(moved.length / 3, (i) => distance(pointAt(moved, i), pointAt(still, i))));
    expect(lift(b, b0) / lift(a, a0)).toBeGreaterThan(0.7);
    expect(lift(b, b0) / lift(a, a0)).toBeLessThan(1.3);
  });

  it("names the moves that a shallower one cannot hold, and leaves them in the graph", async () => {
    const moves = { ...onRibbons, [inner]: { by } };
    const before = set(withMoves(moves), "template", "approximate", true);
    const { document, carried, left } = await changed(before, "depth", 5);
    expect([carried, left]).toEqual([0, Object.keys(moves)]);
    expect(flatten(document).nodes.edits.settings.displacements).toEqual(moves);
    expect(await changed(before, "depth", 2)).toBeUndefined();
  });
});
