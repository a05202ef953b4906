import { applyEdits, EMPTY_GRAPH, Evaluator, type GraphDocument } from "@ribbonflow/engine";
import { add, distance, pointAt, smallest, times, type Vec3 } from "@ribbonflow/geometry";
import { expect, onTestFinished } from "vitest";
import { host, registry } from "../../../test-support/graphs";
import type { DesignStep } from "../src/viewport/design-step";
import { editsOf, unlocked } from "../src/viewport/moves";
import { applyUpdate, EMPTY_SCENE, type Net, type ViewRequest } from "../src/viewport/scene";
import { SceneSource } from "../src/viewport/source/scene-source";
import { designed } from "../src/worker/design";

/** A graph under the viewport's tools, with no page. */
export async function benchOf(start: GraphDocument = EMPTY_GRAPH) {
  const [evaluator, source] = [new Evaluator(registry, { host }), new SceneSource(registry, host)];
  onTestFinished(() => [evaluator, source].forEach((one) => one.dispose()));
  const bench = {
    document: start,
    scene: EMPTY_SCENE,
    request: { edges: true, sides: true } as ViewRequest,
    async load(document = bench.document) {
      evaluator.load((bench.document = document));
      bench.scene = applyUpdate(bench.scene, await source.update(await evaluator.settled(), bench.request));
      return bench.scene.context;
    },
    design: (step: DesignStep) => bench.load(designed(registry, bench.document, step)),
    draw: (sheet, step) => bench.design({ kind: "draw", sheet, step }),
    send: (net: Net) => bench.load(applyEdits(bench.document, editsOf(unlocked(net)), registry)),
    vertices(): Vec3[] {
      const { origin, positions } = bench.scene.main.shape!;
      return times(positions.length / 3, (vertex) => add(origin, pointAt(positions, vertex)));
    },
    /** To the nearest vertex. */
    distanceTo: (point: Vec3) => smallest(bench.vertices().map((vertex) => distance(vertex, point))),
    expectSound() {
      expect(bench.scene.context.findings!.map(({ text }) => text)).toEqual([]);
      expect(bench.scene.main.continuity).toMatchObject({ folds: 0, intersections: 0 });
    },
  };
  await bench.load();
  return bench;
}

export const placeOf = (net: Net, key: string) => pointAt(net.positions, net.keys.indexOf(key));
export const indicesOf = (net: Net, ...keys: string[]) => keys.map((key) => net.keys.indexOf(key));
