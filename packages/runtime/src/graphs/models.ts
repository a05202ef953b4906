import { nodeTypeOf, own, type Wire } from "@ribbonflow/engine";
import { isOneLoop, isOnePatch } from "../../../nodes-patches/src/fence/one-patch";
import { refusals } from "../../../nodes-models/src/patchwork/holes";
import type { Patchwork } from "../../../nodes-models/src/patchwork/patchwork";
import { edgeLengthFor } from "../../../nodes-models/src/patchwork/sampling";
import { surfaceType, type Scheme, type Stage } from "@ribbonflow/registry";
import { evaluateOutcome } from "../outcome";
import { catalogGiving } from "./given-input";
import { patchFromCurves } from "./patch";
import { DEFAULT_SCHEME, FENCE_STAGE, patchStages } from "./patch-stages";
import type { Pipeline } from "./pipeline";
import type { Order, Recipe } from "./recipe";
import { splitAddress, withSettings } from "./settings";

type ModelKind = "curves" | "cage";

const DIRECT_SCHEME = "blending-bezier";
const [LEAST_VERTICES, VERTICES_A_PATCH] = [10_000, 30];

/** Runs the graph so far, with the user's settings, for what decides the rest of it. */
async function preview<K extends ModelKind>(
  pipeline: Pipeline,
  kind: K,
  order: Order<K>,
  last: string,
): Promise<Patchwork> {
  const { registry } = pipeline;
  const set = Object.entries(order.set).filter(([address]) =>
    own(pipeline.document.nodes, splitAddress(address).node),
  );
  const document = withSettings(registry, pipeline.document, Object.fromEntries(set));
  const catalog = catalogGiving(registry, kind, await order.content());
  const { snapshot } = await evaluateOutcome(document, catalog);
  return snapshot.states.get(last)!.outputs!.patchwork as Patchwork;
}

/** A scheme's usual stages, but for `edits`, where a move of one ribbon point would be made in every patch. */
function stagesFor({ kind }: Patchwork, scheme: Scheme): Stage[] {
  const stages = patchStages(scheme, undefined, kind === "network").filter(({ id }) => id !== "edits");
  // The ribbons of a cap reach along the whole of their neighbours.
  const isRamped = ({ type }: Stage): boolean => kind === "cage" && type === "parameterization.harmonic";
  return stages.map((stage) => (isRamped(stage) ? { ...stage, settings: { ramp: "side" } } : stage));
}

/** A node that takes some faces, and one scheme's stages mapped over them. Returns the wire of their surfaces. */
function putBranch(
  pipeline: Pipeline,
  faces: Omit<Stage, "type">,
  prefix: string,
  stages: readonly Stage[],
): Wire {
  pipeline.put({ ...faces, type: "ribbonflow.faces" });
  for (const stage of stages)
    pipeline.put(
      { ...stage, id: prefix + stage.id },
      stage.id === "domain" ? { ribbons: `${faces.id}.outlines` } : {},
    );
  return pipeline.latest(surfaceType)!;
}

/**
 * From a patchwork to the welded surface. Each scheme that a setting names, as in `gb.faces`, gets a branch for
 * those faces, and so does the default scheme for any that the main one cannot take.
 */
function putPatches(
  pipeline: Pipeline,
  patchwork: Patchwork,
  order: Order<ModelKind>,
  main: Scheme,
  hasRegions: boolean,
): void {
  const { registry } = pipeline;
  const usual = Math.max(LEAST_VERTICES, VERTICES_A_PATCH * patchwork.pieces.length);
  const vertices = order.vertices ?? (Number(order.set["mesh.vertices"]) || usual);
  pipeline.put({
    id: "samples",
    type: "ribbonflow.samples",
    settings: { edgeLength: edgeLengthFor(patchwork, vertices) },
  });
  if (hasRegions) {
    pipeline.put({ id: "regions", type: "ribbonflow.regions" });
    pipeline.put({ id: "regular", type: "ribbonflow.spline-patch" });
  }

  const named = Object.keys(order.set)
    .map((address) => splitAddress(address).node)
    .filter((id) => registry.schemes.has(id));
  const branches = new Map<string, Stage["settings"]>(named.map((id) => [id, {}]));
  if (refusals(patchwork, main).size > 0) branches.set(DEFAULT_SCHEME, { refusedBy: main.id });
  const surfaces = [
    ...[...branches]
      .sort(([, a], [, b]) => Number("refusedBy" in a!) - Number("refusedBy" in b!))
      .map(([id, settings]) =>
        putBranch(pipeline, { id, settings }, `${id}-`, stagesFor(patchwork, registry.scheme(id))),
      ),
    putBranch(pipeline, { id: "faces" }, "", stagesFor(patchwork, main)),
  ];
  const filled = surfaces.reduce((first, second) => {
    pipeline.put({ id: pipeline.freeId("concatenate"), type: "ribbonflow.concatenate" }, { first, second });
    return pipeline.latest(surfaceType)!;
  });
  pipeline.put(
    { id: "weld", type: "ribbonflow.weld" },
    { filled, exact: hasRegions ? "regular.surface" : filled },
  );
  if (!hasRegions) pipeline.edit({ kind: "disconnect", node: "weld", input: "exact" });
}

/** Whether a setting is one that only the graph of a network has. */
function isOfNetworks({ registry }: Pipeline, [address, value]: [string, unknown]): boolean {
  const { node, setting } = splitAddress(address);
  if (node === "fence") return !own(nodeTypeOf(registry, FENCE_STAGE.type).settings, setting);
  // A network's points are named CURVE/POINT.
  if (node === "edits") return /"\d+\/\d+\\?"/.test(JSON.stringify(value));
  return ["samples", "faces", "weld"].includes(node) || registry.schemes.has(node);
}

const curves: Recipe<"curves"> = async (pipeline, given) => {
  const order = { ...given, scheme: given.forBuilt ?? given.scheme };
  const settings = Object.entries(order.set);
  const isPatch = settings.some((setting) => isOfNetworks(pipeline, setting)) ? isOneLoop : isOnePatch;
  const asksForNetwork = settings.some(([address]) => splitAddress(address).node === "network");
  if (!asksForNetwork && isPatch(await order.content())) return patchFromCurves(pipeline, order);
  pipeline.put({ id: "network", type: "ribbonflow.network" });
  pipeline.put({ id: "edits", type: "ribbonflow.network-edits" });
  pipeline.put({ id: "fence", type: "ribbonflow.network-fence" });
  putPatches(pipeline, await preview(pipeline, "curves", order, "fence"), order, order.scheme, false);
};

const cage: Recipe<"cage"> = async (pipeline, order) => {
  pipeline.put({ id: "cage", type: "ribbonflow.cage" });
  pipeline.put({ id: "design", type: "ribbonflow.subdivision" });
  if (order.scheme.id === DIRECT_SCHEME)
    pipeline.edit({ kind: "set", node: "design", setting: "direct", value: true });
  const patchwork = await preview(pipeline, "cage", order, "design");
  const isDirect = !order.isChosen && Number(patchwork.details.directHoles) > 0;
  putPatches(
    pipeline,
    patchwork,
    order,
    isDirect ? pipeline.registry.scheme(DIRECT_SCHEME) : order.scheme,
    true,
  );
};

export const modelRecipes = { curves, cage };
