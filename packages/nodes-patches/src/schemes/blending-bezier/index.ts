import { setting } from "@ribbonflow/engine";
import { cyclic, InputError } from "@ribbonflow/geometry";
import {
  definePlugin,
  type Blend,
  type BlendContext,
  type Blending,
  type Scheme,
} from "@ribbonflow/registry";
import { injectable } from "inversify";
import type { Spiderweb } from "../../elevation/spiderweb";
import { BezierPatch } from "../convex/bezier-patch";
import { cornerBlends } from "../convex/blends";
import {
  BEZIER_LOOP,
  disagreementOf,
  netBlending,
  TWISTS_MIGRATIONS,
  twistsSetting,
  type Twists,
} from "../convex/net-blending";
import type { Formula } from "../convex/surface-sum";
import { cornerNet } from "./corner-net";

const settings = {
  continuity: setting.choice({
    options: ["auto", "G1", "G2"],
    default: "auto",
    help: "G1 blends with squared distances, and G2 with cubed ones. `auto` is G2 when every side has three rows.",
  }),
  twists: twistsSetting,
};

/** Eq. 11: S = Σ αᵢ Sᵢ(uᵢ, vᵢ), with a Bézier patch Sᵢ for each corner, uᵢ = sᵢ and vᵢ = 1 − sᵢ₋₁. */
function blendedCorners(net: Spiderweb, p: number, twists: Twists): Formula {
  // With its rows reversed, a patch takes sᵢ₋₁ for vᵢ, and shares Bernstein polynomials with its neighbour.
  const corners = net.sides.map((_, i) => new BezierPatch(net.degree, cornerNet(net, i).reverse()));
  const disagreements = net.sides.map((_, i) =>
    twists === "shared" ? undefined : disagreementOf(net, i, p),
  );
  return (sum, { s, d }) =>
    cornerBlends(d, p).forEach((alpha, i) => {
      sum.add(alpha, corners[i], s[i], cyclic(s, i - 1));
      const [own, previous] = [disagreements[i], cyclic(disagreements, i - 1)];
      if (!own && !previous) return;
      const [u, v] = [s[i], cyclic(s, i - 1).complement()];
      const share = u.power(p).shareWith(v.power(p));
      if (own) sum.add(alpha.times(share), own, u, v);
      if (previous) sum.add(alpha.times(share.complement()), previous, cyclic(s, i - 1), u);
    });
}

/** Qin, Li and Deng's blending Bézier patch (2023). */
@injectable()
class BlendingBezier implements Scheme<typeof settings> {
  readonly id = "blending-bezier";
  readonly label = "Blending Bézier";
  readonly help = "A blend of one Bézier patch for each corner of a spiderweb net, with up to G2 continuity.";
  readonly accepts = { ...BEZIER_LOOP, minSides: 4 };
  readonly continuity = 2;
  readonly invariance = "affine";
  readonly domain = "regular";
  readonly parameterization = "constrained";
  readonly needs = ["side-ends", "matched-sweeps"] as const;
  readonly settings = settings;
  readonly version = 2;
  readonly migrations = TWISTS_MIGRATIONS;

  blend(context: BlendContext<typeof settings>): Blending & Pick<Blend, "continuity"> {
    const wanted = context.settings.continuity;
    const thin = context.layout[0].findIndex(({ rowCount }) => rowCount < 3);
    if (wanted === "G2" && thin >= 0)
      throw new InputError(
        `G2 needs three rows on every side, as in a net of degree 5 or more, and side ${thin + 1} has two`,
        "Set blend.continuity=G1, or add rows with elevation.form=net and elevation.degree=5.",
      );
    const continuity = wanted === "G1" || thin >= 0 ? 1 : 2;
    return {
      ...netBlending(context, (net) => blendedCorners(net, continuity + 1, context.settings.twists)),
      continuity,
    };
  }
}

export const blendingBezier = definePlugin({
  id: "ribbonflow.blending-bezier",
  api: 1,
  schemes: [BlendingBezier],
});
