import { defineNode, setting } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";
import { checkFittable, surfaceType } from "@ribbonflow/registry";

const unit = "of the diagonal";

export const fit = defineNode({
  type: "ribbonflow.fit",
  version: 3,
  migrations: {
    1: (stored) => ({ ...stored, search: "halving" }),
    2: (stored) => ({ ...stored, creaseAngle: 0 }),
  },
  label: "Spline fit",
  category: "CAD",
  help: "Fits each patch with one trimmed B-spline surface, with as few knots as it can find that meet the tolerances. Exact splines are kept.",
  inputs: { surface: { type: surfaceType, help: "Patches from any scheme." } },
  outputs: { surface: { type: surfaceType, help: "The same mesh, with a spline for each patch." } },
  settings: {
    gap: setting.number({
      default: 1e-5,
      min: 1e-8,
      max: 1e-2,
      unit,
      help: "How far the surface may lie from the boundary.",
    }),
    angle: setting.number({
      default: 0.1,
      min: 1e-3,
      max: 10,
      unit: "°",
      help: "How far its tangent planes may differ along G1 and G2 sides.",
    }),
    creaseAngle: setting.number({
      default: 1,
      min: 0,
      max: 10,
      unit: "°",
      help: "How far they may differ along the creases of a model, if that is more.",
    }),
    curvature: setting.number({
      default: 0.3,
      min: 1e-3,
      max: 100,
      unit: "per diagonal",
      help: "How far its curvature may differ across G2 sides.",
    }),
    deviation: setting.number({
      default: 1e-3,
      min: 1e-5,
      max: 0.1,
      unit,
      help: "How far it may lie from the patch inside.",
    }),
    degree: setting.integer({ default: 4, min: 3, max: 7, help: "The highest degree to use." }),
    points: setting.integer({
      default: 3600,
      min: 64,
      max: 10000,
      help: "The most control points for one patch.",
    }),
    search: setting.choice({
      default: "lean",
      options: ["lean", "halving"],
      help:
        "How knots are found. lean: adds, moves and removes them. halving: only halves the spans that miss, " +
        "which takes more control points and may stall at corners.",
    }),
  },
  async compute(context) {
    if (context.inputs.surface.cad?.part.isMesh)
      throw new InputError(
        "a triangle mesh has no faces to fit, and so cannot become STEP",
        "Write STL, PLY, OFF, OBJ or GLB.",
      );
    checkFittable(context.inputs.surface);
    const { fitSurface } = await import("./fit-surface");
    return { surface: await fitSurface(context.inputs.surface, context.settings, context) };
  },
});
