import { cyclic } from "@ribbonflow/geometry";
import { definePlugin, type BlendContext, type Blending, type Scheme } from "@ribbonflow/registry";
import { injectable } from "inversify";
import { blendsSetting, chosenBlends } from "../convex/blends";
import { RESCALING_MIGRATIONS, RESCALING_SETTINGS } from "../convex/cross-derivatives";
import { ONE_LOOP, transfinite } from "../convex/transfinite";

const settings = { blends: blendsSetting, ...RESCALING_SETTINGS };

/**
 * Charrot and Gregory's patch, a blend of corner interpolants (transfinite paper, section 6.1):
 * S = Σ Bᵢ [Rᵢ₋₁(sᵢ₋₁, sᵢ) + Rᵢ(sᵢ, 1 − sᵢ₋₁) − Qᵢ(sᵢ, 1 − sᵢ₋₁)].
 */
@injectable()
class CornerBased implements Scheme<typeof settings> {
  readonly id = "corner-based";
  readonly label = "Corner-based";
  readonly help = "A blend of one surface for each corner, which meets both of that corner's ribbons.";
  readonly accepts = ONE_LOOP;
  readonly continuity = 1;
  readonly invariance = "rigid";
  readonly domain = "regular";
  readonly parameterization = "bilinear";
  readonly needs = ["side-ends"] as const;
  readonly settings = settings;
  readonly version = 2;
  readonly migrations = RESCALING_MIGRATIONS;

  blend(context: BlendContext<typeof settings>): Blending {
    const blends = chosenBlends(context.settings.blends, context.layout[0].length);
    return transfinite(context, (sum, { R, Q, s, d }) =>
      blends({ s, d }).forEach((B, i) => {
        const back = cyclic(s, i - 1).complement();
        sum.add(B, cyclic(R, i - 1), cyclic(s, i - 1), s[i]);
        sum.add(B, R[i], s[i], back);
        sum.subtract(B, Q[i], s[i], back);
      }),
    );
  }
}

export const cornerBased = definePlugin({ id: "ribbonflow.corner-based", api: 1, schemes: [CornerBased] });
