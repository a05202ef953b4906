import { defineNode } from "@ribbonflow/engine";
import {
  blendType,
  definePlugin,
  guidesType,
  REGISTRY,
  ribbonsType,
  surfaceType,
} from "@ribbonflow/registry";
import { mirroredGuides } from "../guides/mirrored-guides";
import { checkFits, checkedGeometry, unguidable } from "./checks";

const surfaceNode = defineNode({
  type: "ribbonflow.surface",
  label: "Surface",
  category: "Surface",
  help: "Applies a scheme's blend to the control points: a position and a normal for each vertex of the mesh.",
  inputs: {
    blend: { type: blendType, help: "What turns control points into a surface." },
    ribbons: { type: ribbonsType, help: "The control points, edits included." },
    guides: { type: guidesType, optional: true, help: "Curves and points to pass through." },
  },
  outputs: { surface: { type: surfaceType, help: "The patch as a triangle mesh." } },
  compute(context) {
    const { blend, ribbons } = context.inputs;
    const guides = mirroredGuides(context.inputs.guides, ribbons);
    const { mesh } = blend;
    checkFits(blend, ribbons);
    const isGuided = guides && guides.guides.length > 0;
    if (isGuided && !blend.steer) throw unguidable(blend, guides, context.use(REGISTRY));
    const steered = isGuided ? blend.steer!(ribbons, guides, context) : undefined;
    const geometry = {
      ...checkedGeometry(blend, steered ?? blend.evaluate(ribbons, context)),
      triangles: mesh.triangles,
    };
    const changes = steered && { guides: steered.guides, blend: { ...blend, held: steered.held } };
    return { surface: { ...geometry, patches: [{ ...geometry, mesh, ribbons, blend, ...changes }] } };
  },
});

export const surface = definePlugin({ id: "ribbonflow.surface", api: 1, nodes: [surfaceNode] });
