import { setting } from "@ribbonflow/engine";
import { interconnected } from "@ribbonflow/geometry/domains";
import { definePlugin, type BlendContext, type Blending, type Scheme } from "@ribbonflow/registry";
import { injectable } from "inversify";
import { blendsSetting, chosenBlends, sideBlends } from "../convex/blends";
import { RESCALING_MIGRATIONS, RESCALING_SETTINGS } from "../convex/cross-derivatives";
import { addCurvedRibbon, transitionSetting } from "../convex/curved-ribbon";
import { ONE_LOOP, transfinite } from "../convex/transfinite";

const settings = {
  variant: setting.choice({
    options: ["G1", "C1"],
    default: "G1",
    help:
      "G1 meets the ribbons' tangent planes, with h as the parameterization gives it. C1 meets their " +
      "cross-derivatives too, by taking the interconnected h of the given s.",
  }),
  blends: blendsSetting,
  transition: transitionSetting,
  ...RESCALING_SETTINGS,
};

/** S = ½ Σ (Bᵢ + Bᵢ₊₁) Cᵢ(sᵢ, dᵢ), with curved ribbons C (transfinite paper, section 6.2). */
@injectable()
class CompositeRibbon implements Scheme<typeof settings> {
  readonly id = "composite-ribbon";
  readonly label = "Composite ribbon";
  readonly help = "A blend of curved ribbons, each of which meets three sides. It needs no correction terms.";
  readonly accepts = ONE_LOOP;
  readonly continuity = 1;
  readonly invariance = "rigid";
  readonly domain = "regular";
  readonly parameterization = "wachspress";
  readonly needs = ["unit-range", "side-ends", "matched-sides"] as const;
  readonly settings = settings;
  readonly version = 2;
  readonly migrations = RESCALING_MIGRATIONS;

  blend(context: BlendContext<typeof settings>): Blending {
    const { variant, transition } = context.settings;
    const blends = chosenBlends(context.settings.blends, context.layout[0].length);
    return transfinite(context, (sum, given) => {
      const terms = variant === "C1" ? { ...given, d: interconnected(given.s, "hermite") } : given;
      sideBlends(blends(terms)).forEach((B, i) =>
        addCurvedRibbon(sum, B.scaled(1 / 2), terms, i, transition),
      );
    });
  }
}

export const compositeRibbon = definePlugin({
  id: "ribbonflow.composite-ribbon",
  api: 1,
  schemes: [CompositeRibbon],
});
