import { Evaluator } from "@ribbonflow/engine";
import { add, distance, pointAt } from "@ribbonflow/geometry";
import { graphInMemory } from "@ribbonflow/runtime";
import { describe, expect, it, onTestFinished } from "vitest";
import { fillFile, registry } from "../../../test-support/graphs";
import { bareCurves } from "../../../test-support/outlines";
import { placed, regularPatch } from "../../../test-support/shapes";
import { pack, unpack } from "../src/protocol/packing";
import { editsOf, movedTo, moveOf, unlocked, withoutMove } from "../src/viewport/moves";
import { applyUpdate, EMPTY_SCENE } from "../src/viewport/scene";
import { SceneSource } from "../src/viewport/source/scene-source";

/** A graph, and the scene that the page would hold of it. */
async function viewOf(kind, value, request = { vertices: 300 }) {
  const { document, catalog } = await graphInMemory(registry, kind, value, request);
  const inMemory = Object.assign(Object.create(registry), { nodes: catalog.nodes });
  const evaluator = new Evaluator(inMemory);
  const source = new SceneSource(inMemory);
  onTestFinished(() => [evaluator, source].forEach((one) => one.dispose()));
  evaluator.load(document);
  const view = {
    evaluator,
    scene: EMPTY_SCENE,
    async look(wanted = {}, options?) {
      const update = await source.update(await evaluator.settled(), wanted, options);
      view.scene = applyUpdate(view.scene, unpack(pack(update).buffer));
      return update;
    },
    send(net, wanted?, options?) {
      evaluator.transact(editsOf(net));
      return view.look(wanted, options);
    },
    ran: async () =>
      [...(await evaluator.settled()).states.values()].filter(({ runs }) => runs > 0).map(({ node }) => node),
  };
  await view.look();
  return view;
}

const placeOf = (net, key) => pointAt(net.positions, net.keys.indexOf(key));
const raised = (net, key, range = 0) =>
  movedTo(net, net.keys.indexOf(key), add(placeOf(net, key), [0, 0, 0.1]), range);
const movedKeys = (before, after) =>
  before.keys.filter((key) => distance(placeOf(before, key), placeOf(after, key)) > 1e-12);

describe("a scene", () => {
  it("offers no ribbon handles under fair, which would ignore them", async () => {
    const curves = bareCurves(regularPatch(5));
    const netUnder = async (scheme) => {
      const view = await viewOf("curves", curves, { scheme, vertices: 300 });
      await view.look({ net: "fence" });
      return view.scene.context.net;
    };
    expect((await netUnder("gbs")).keys).toHaveLength(5);
    expect(await netUnder("fair")).toMatchObject({ keys: [], unused: "ribbon handles" });
  });

  it("sends only what a drag changes, and measures continuity on release", async () => {
    const view = await viewOf("ribbons", regularPatch(5));
    const wanted = { domain: { showMesh: false } };
    await view.look(wanted);
    expect(await view.look(wanted)).toEqual({ isWhole: false });
    const dragged = await view.send(raised(view.scene.context.net, "0/0/0/1"), wanted, { isDragging: true });
    expect(Object.keys(dragged.main)).toEqual(["shape"]);
    expect(Object.keys(dragged.context).sort()).toEqual(["net", "revision"]);
    expect((await view.look(wanted)).main).toHaveProperty("continuity");
  });

  it("keeps the digits of a small part far from the origin", async () => {
    const { scene, evaluator } = await viewOf("ribbons", placed(regularPatch(4), 0.01, [1e5, 0, 0]));
    const { positions } = (await evaluator.settled()).states.get("surface").outputs.surface;
    const { origin, positions: offsets } = scene.main.shape;
    expect(distance(add(origin, pointAt(offsets, 200)), pointAt(positions, 200))).toBeLessThan(1e-8);
  });

  it("shows any node", async () => {
    const view = await viewOf("ribbons", regularPatch(5));
    await view.look({ node: "input" });
    expect([view.scene.main.shape, view.scene.context.net.moves]).toEqual([undefined, undefined]);
    expect(view.scene.context.strips).toHaveLength(5);
    for (const [node, role] of [
      ["domain", "side"],
      ["mesh", "mesh"],
      ["parameters", "h"],
    ]) {
      await view.look({ node, domain: { showMesh: false } });
      expect(view.scene.context.isPlanar).toBe(true);
      expect(view.scene.context.domain.paths.map((path) => path.role)).toContain(role);
    }
    view.evaluator.transact([
      {
        kind: "add",
        node: "k",
        type: "ribbonflow.curvature",
        settings: { kind: "gaussian" },
        inputs: { surface: "surface.surface" },
      },
    ]);
    await view.look({ node: "k" });
    expect(view.scene.main.field.label).toBe("Gaussian curvature");
  });

  it("has a second scheme that follows edits, and says what either cannot show", async () => {
    const view = await viewOf("ribbons", regularPatch(5));
    const wanted = { beside: "side-based", field: "deficiency" };
    await view.look(wanted);
    const { main, beside } = view.scene;
    expect([main.scheme, main.field.label, beside.scheme]).toEqual([
      "gbs",
      "Weight deficiency",
      "side-based",
    ]);
    expect(beside.notice).toMatch(/no weight deficiency/);
    expect((await view.send(raised(view.scene.context.net, "0/0/0/1"), wanted)).beside).toHaveProperty(
      "shape",
    );
    await view.look();
    expect(view.scene.beside).toEqual({});
  });

  it("names the node that failed", async () => {
    const view = await viewOf("ribbons", regularPatch(3));
    view.evaluator.transact([{ kind: "disconnect", node: "mesh", input: "domain" }]);
    await view.look();
    expect(view.scene.main).toEqual({ notice: expect.stringMatching(/^mesh: /) });
  });
});

describe("moving a point", () => {
  it("moves a shared corner as one, on the locked domain, and rebuilds on release", async () => {
    const view = await viewOf("ribbons", regularPatch(5));
    const before = view.scene.context.net;
    const dragged = raised(before, "0/1/0/0");
    await view.send(dragged);
    expect(await view.ran()).toEqual(["edits", "surface", "report"]);
    expect(movedKeys(before, view.scene.context.net)).toEqual([
      expect.stringMatching(/^0\/0\/0\//),
      "0/1/0/0",
    ]);
    await view.send(unlocked(dragged));
    expect(await view.ran()).toContain("domain");
    expect(view.scene.context.net.moves.value).toEqual({});
    expect(movedKeys(dragged, view.scene.context.net)).toEqual([]);
  });

  it("adds up over several drags, and can be taken back", async () => {
    const view = await viewOf("ribbons", regularPatch(5));
    const before = view.scene.context.net;
    const point = before.keys.indexOf("0/1/0/0");
    await view.send(unlocked(raised(before, "0/1/0/0")));
    await view.send(unlocked(raised(view.scene.context.net, "0/1/0/0")));
    await view.send(raised(view.scene.context.net, "0/1/0/0"));
    expect(moveOf(view.scene.context.net, point).by[2]).toBeCloseTo(0.3, 12);
    expect(distance(placeOf(view.scene.context.net, "0/1/0/0"), placeOf(before, "0/1/0/0"))).toBeCloseTo(
      0.3,
      12,
    );
    await view.send(withoutMove(view.scene.context.net, point));
    expect(view.scene.context.net).toEqual(before);
  });

  it("takes its neighbours along with a falloff", async () => {
    const view = await viewOf("ribbons", regularPatch(5, { spans: 8 }));
    const before = view.scene.context.net;
    await view.send(raised(before, "0/0/1/5", 2));
    const rise = (key) => placeOf(view.scene.context.net, key)[2] - placeOf(before, key)[2];
    expect(rise("0/0/1/5")).toBeCloseTo(0.1, 12);
    expect(rise("0/0/1/4")).toBeGreaterThan(0.01);
    expect(rise("0/0/1/4")).toBeLessThan(0.09);
  });

  it("leaves a template's point with the late edits, which run no solve", async () => {
    const view = await viewOf("ribbons", regularPatch(5), { scheme: "cd-gb-template", vertices: 600 });
    const { net } = view.scene.context;
    await view.send(unlocked(raised(net, net.keys[net.layers.indexOf(Math.max(...net.layers))])));
    expect(await view.ran()).toEqual(["edits", "surface", "report"]);
  });

  it("moves a cage's point, and lists the model's seams", async () => {
    const points = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [i & 1, (i >> 1) & 1, i >> 2]);
    const faces = [
      [0, 2, 3, 1],
      [4, 5, 7, 6],
      [0, 1, 5, 4],
      [2, 6, 7, 3],
      [0, 4, 6, 2],
      [1, 3, 7, 5],
    ];
    const view = await viewOf("cage", { points, faces }, { vertices: 1500 });
    const before = view.scene.context.net;
    await view.send(unlocked(raised(before, "7")));
    expect(movedKeys(before, view.scene.context.net)).toEqual(["7"]);
    expect(view.scene.main.continuity.rows[0].name).toMatch(/^patches \d+ \| \d+$/);
  });
});

describe("points that a scheme has no use for", () => {
  const ribbons = async () => ({
    ...(await fillFile("examples/five-sided.ribbons.json", { vertices: 100 })).surface.patches[0].ribbons,
    center: [0, 0, 1],
  });

  it.each([...registry.schemes.keys()])(
    "are not offered under %s: the centre is there only if it moves the surface",
    async (scheme) => {
      const view = await viewOf("ribbons", await ribbons(), { scheme, vertices: 200 });
      const { net } = view.scene.context;
      const before = view.scene.main.shape.positions;
      view.evaluator.transact([
        { kind: "set", node: "edits", setting: "displacements", value: { center: { by: [0, 0, 0.3] } } },
      ]);
      await view.look();
      const hasEffect = view.scene.main.shape.positions.some(
        (value, i) => Math.abs(value - before[i]) > 1e-5,
      );
      expect(net.keys.includes("center")).toBe(hasEffect);
      if (scheme === "gbs") expect([hasEffect, net.unused]).toEqual([false, "centre point"]);
      if (scheme === "gb") expect([hasEffect, net.unused]).toEqual([true, undefined]);
    },
  );

  it("do not include the central point that a node adds", async () => {
    const view = await viewOf("ribbons", await ribbons(), {
      scheme: "gbs",
      vertices: 200,
      set: { "center.strength": 1 },
    });
    expect(view.scene.context.net.keys).toContain("center");
  });
});
