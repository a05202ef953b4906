import { defineNode } from "@ribbonflow/engine";
import { blendType, definePlugin, ribbonsType, surfaceType } from "@ribbonflow/registry";
import { checkFits, checkedGeometry } from "./checks";

const surfaceNode = defineNode({
  type: "ribbonflow.surface",
  label: "Surface",
  category: "Surface",
  help: "Applies a scheme's blend to the control points: a position and a normal for each vertex of the mesh.",
  inputs: {
    blend: { type: blendType, help: "What turns control points into a surface." },
    ribbons: { type: ribbonsType, help: "The control points, edits included." },
  },
  outputs: { surface: { type: surfaceType, help: "The patch as a triangle mesh." } },
  compute(context) {
    const { blend, ribbons } = context.inputs;
    const { mesh } = blend;
    checkFits(blend, ribbons);
    const geometry = {
      ...checkedGeometry(blend, blend.evaluate(ribbons, context)),
      triangles: mesh.triangles,
    };
    return { surface: { ...geometry, patches: [{ ...geometry, mesh, ribbons, blend }] } };
  },
});

export const surface = definePlugin({ id: "ribbonflow.surface", api: 1, nodes: [surfaceNode] });
