import { withBodyAt, type Wire } from "@ribbonflow/engine";
import {
  DEFAULT_SCHEME,
  PATCH_TYPE,
  REGISTRY,
  splitAddress,
  surfaceType,
  type Order,
  type Pipeline,
  type Tuning,
} from "@ribbonflow/registry";
import { holesNode } from "./holes";
import { regionsNode, splinePatchNode } from "./regions";
import { samplesNode } from "./sampling";
import { concatenateNode, weldNode } from "./weld-nodes";

/** A node that takes some faces, and a Patch that maps over them. Returns the wire of their surfaces. */
function putBranch(pipeline: Pipeline, id: string, patch: string, scheme: string, refusedBy = ""): Wire {
  pipeline.put({ id, type: holesNode.type, settings: { refusedBy } });
  pipeline.put({ id: patch, type: PATCH_TYPE, settings: { scheme } }, { outlines: `${id}.outlines` });
  return pipeline.latest(surfaceType)!;
}

/**
 * The group `model`, from a patchwork to the welded surface. Each scheme that a setting names, as in `gb.faces`,
 * gets a branch for those faces, and so does the default scheme for any that the main one cannot take.
 */
export function putModel(
  pipeline: Pipeline,
  { set, vertices }: Omit<Order<never>, "content">,
  hasRegions: boolean,
): void {
  const outside = Object.keys(pipeline.document.nodes);
  const asked = vertices ?? Number(set["mesh.vertices"]);
  pipeline.put({ id: "samples", type: samplesNode.type, settings: asked ? { vertices: asked } : {} });
  if (hasRegions) {
    pipeline.put({ id: "regions", type: regionsNode.type });
    pipeline.put({ id: "regular", type: splinePatchNode.type });
  }
  const { schemes } = pipeline.catalog.use(REGISTRY);
  const named = Object.keys(set)
    .map((address) => splitAddress(address).node)
    .filter((id) => schemes.has(id) && id !== DEFAULT_SCHEME);
  const filled = [
    ...[...new Set(named)].map((id) => putBranch(pipeline, id, `${id}-patch`, id)),
    putBranch(pipeline, DEFAULT_SCHEME, `${DEFAULT_SCHEME}-patch`, DEFAULT_SCHEME, DEFAULT_SCHEME),
    putBranch(pipeline, "faces", "patch", DEFAULT_SCHEME),
  ].reduce((first, second) => {
    pipeline.put({ id: pipeline.freeId("concatenate"), type: concatenateNode.type }, { first, second });
    return pipeline.latest(surfaceType)!;
  });
  pipeline.put(
    { id: "weld", type: weldNode.type },
    { filled, exact: hasRegions ? "regular.surface" : undefined },
  );
  pipeline.edit(
    {
      kind: "group",
      node: "model",
      members: Object.keys(pipeline.document.nodes).filter((id) => !outside.includes(id)),
    },
    { kind: "show", node: "patch", setting: "scheme" },
    { kind: "show", node: "samples", setting: "vertices" },
  );
  const layout = {
    title: "Model",
    description: "Fills each face with a Patch, and welds them all into one surface.",
  };
  pipeline.document = withBodyAt(pipeline.document, ["model"], (body) => ({ ...body, layout }));
}

export const facesTuning: Tuning = {
  type: holesNode.type,
  follows: ({ id }, { refusedBy }) => ({ refusedBy: refusedBy ? id : "" }),
};
