import { InputError } from "@ribbonflow/geometry";
import { definePlugin, type BlendContext, type Blending, type Scheme } from "@ribbonflow/registry";
import { injectable } from "inversify";
import { templateBlending } from "./blending";
import { templateNode, templateType } from "./template-node";

const inputs = { template: { type: templateType, help: "How the control points are connected." } };

type NoSettings = Record<never, never>;

/** Vaitkus, Salvi and Várady 2024, "Interior control structure for Generalized Bézier patches over curved domains". */
@injectable()
class TemplateBezier implements Scheme<NoSettings, typeof inputs> {
  readonly id = "cd-gb-template";
  readonly label = "Generalized Bézier with a template";
  readonly help =
    "Bézier ribbons over a curved domain, with a net of interior control points along its medial axis.";
  readonly accepts = { holes: false, splines: false, minSides: 2 };
  readonly continuity = 1;
  readonly invariance = "affine";
  readonly domain = "curved";
  readonly parameterization = "harmonic";
  readonly needs = ["unit-range", "far-sides"] as const;
  readonly inputs = inputs;
  readonly stages = [
    { id: "parameters", type: "parameterization.harmonic", settings: { ramp: "side" }, after: "parameters" },
    { id: "axis", type: "ribbonflow.medial-axis", after: "parameters" },
    { id: "template", type: "ribbonflow.template", after: "parameters" },
  ] as const;

  blend({ mesh, fields, inputs: { template } }: BlendContext<NoSettings, typeof inputs>): Blending {
    if (template.controls.length !== fields[0].length)
      throw new InputError(
        "the template and the mesh have different sides",
        "Make both from the same domain.",
      );
    return templateBlending(mesh, fields[0], template);
  }
}

export const cdGbTemplate = definePlugin({
  id: "ribbonflow.cd-gb-template",
  api: 1,
  schemes: [TemplateBezier],
  nodes: [templateNode],
});
