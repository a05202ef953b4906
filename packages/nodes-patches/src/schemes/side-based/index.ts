import { setting } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";
import { definePlugin, type BlendContext, type Blending, type Scheme } from "@ribbonflow/registry";
import { injectable } from "inversify";
import { singularBlends } from "../convex/blends";
import { RESCALING_MIGRATIONS, RESCALING_SETTINGS } from "../convex/cross-derivatives";
import { addCurvedRibbon, transitionSetting } from "../convex/curved-ribbon";
import { ONE_LOOP, transfinite } from "../convex/transfinite";

const settings = {
  ribbons: setting.choice({
    options: ["linear", "curved"],
    default: "linear",
    help: "A curved ribbon meets both neighbouring sides too, and so stays nearer to the patch.",
  }),
  transition: transitionSetting,
  ...RESCALING_SETTINGS,
};

/** Kato's patch: S = Σ Rᵢ(sᵢ, dᵢ) dᵢ⁻² / Σ dⱼ⁻² (transfinite paper, Eq. 4.1 and section 6.2). */
@injectable()
class SideBased implements Scheme<typeof settings> {
  readonly id = "side-based";
  readonly label = "Side-based";
  readonly help = "The mean of the ribbons by inverse squared distance: the simplest transfinite patch.";
  readonly accepts = ONE_LOOP;
  readonly continuity = 1;
  readonly invariance = "rigid";
  readonly domain = "angular";
  readonly parameterization = "perpendicular";
  readonly settings = settings;
  readonly version = 2;
  readonly migrations = RESCALING_MIGRATIONS;

  blend(context: BlendContext<typeof settings>): Blending {
    const { ribbons, transition } = context.settings;
    if (ribbons === "curved" && context.fields[0].some(({ h }) => h.some((value) => value > 1 + 1e-9)))
      throw new InputError(
        "curved ribbons need a parameterization in which h stays between 0 and 1, and here it does not",
        "Set parameters.type to perpendicular, radial, wachspress or interconnected.",
      );
    return transfinite(context, (sum, terms) => {
      const { R, s, d } = terms;
      singularBlends(d).forEach((B, i) => {
        if (ribbons === "curved") addCurvedRibbon(sum, B, terms, i, transition);
        else sum.add(B, R[i], s[i], d[i]);
      });
    });
  }
}

export const sideBased = definePlugin({ id: "ribbonflow.side-based", api: 1, schemes: [SideBased] });
