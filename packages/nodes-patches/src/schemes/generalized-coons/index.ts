import { cyclic } from "@ribbonflow/geometry";
import { definePlugin, type BlendContext, type Blending, type Scheme } from "@ribbonflow/registry";
import { injectable } from "inversify";
import { blendsSetting, chosenBlends, sideBlends } from "../convex/blends";
import { RESCALING_MIGRATIONS, RESCALING_SETTINGS } from "../convex/cross-derivatives";
import { ONE_LOOP, transfinite } from "../convex/transfinite";

const settings = { blends: blendsSetting, ...RESCALING_SETTINGS };

/**
 * Coons' Boolean sum for any number of sides (transfinite paper, section 5):
 * S = Σ (Bᵢ + Bᵢ₊₁) Rᵢ(sᵢ, dᵢ) − Σ Bᵢ Qᵢ(sᵢ, 1 − sᵢ₋₁).
 */
@injectable()
class GeneralizedCoons implements Scheme<typeof settings> {
  readonly id = "generalized-coons";
  readonly label = "Generalized Coons";
  readonly help =
    "The sum of the ribbons, less what they share at the corners. With Hermite blends it is the classical Coons patch.";
  readonly accepts = ONE_LOOP;
  readonly continuity = 1;
  readonly invariance = "rigid";
  readonly domain = "regular";
  readonly parameterization = "interconnected";
  readonly needs = ["side-ends", "matched-sides", "matched-derivatives"] as const;
  readonly settings = settings;
  readonly version = 2;
  readonly migrations = RESCALING_MIGRATIONS;

  blend(context: BlendContext<typeof settings>): Blending {
    const blends = chosenBlends(context.settings.blends, context.layout[0].length);
    return transfinite(context, (sum, { R, Q, s, d }) => {
      const corners = blends({ s, d });
      sideBlends(corners).forEach((B, i) => sum.add(B, R[i], s[i], d[i]));
      corners.forEach((B, i) => sum.subtract(B, Q[i], s[i], cyclic(s, i - 1).complement()));
    });
  }
}

export const generalizedCoons = definePlugin({
  id: "ribbonflow.generalized-coons",
  api: 1,
  schemes: [GeneralizedCoons],
});
