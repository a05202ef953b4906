import { definePlugin, type BlendContext, type Blending, type Scheme } from "@ribbonflow/registry";
import { injectable } from "inversify";
import { ribbonBlending } from "./blending";
import { INTERIOR_NODES, INTERIOR_STAGES } from "./interior";
import { FADING_MIGRATIONS, fadingSetting } from "./ribbon-terms";

const settings = { fading: fadingSetting };

/** Vaitkus, Várady, Salvi and Sipos 2021, "Multi-sided B-spline surfaces over curved, multi-connected domains". */
@injectable()
class GeneralizedBSpline implements Scheme<typeof settings> {
  readonly id = "gbs";
  readonly label = "Generalized B-spline";
  readonly help =
    "B-spline ribbons over a curved domain. Takes any number of sides, concave ones, and holes.";
  readonly settings = settings;
  readonly version = 2;
  readonly migrations = FADING_MIGRATIONS;
  readonly accepts = { holes: true, splines: true };
  readonly continuity = 2;
  readonly invariance = "affine";
  readonly domain = "curved";
  readonly parameterization = "harmonic";
  readonly needs = ["unit-range", "far-sides"] as const;
  readonly stages = INTERIOR_STAGES;

  blend(context: BlendContext<typeof settings>): Blending {
    return ribbonBlending(context, context.settings.fading);
  }
}

export const gbs = definePlugin({
  id: "ribbonflow.gbs",
  api: 1,
  schemes: [GeneralizedBSpline],
  nodes: INTERIOR_NODES,
});
