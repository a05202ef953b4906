import { cyclic, scale } from "@ribbonflow/geometry";
import { definePlugin, type BlendContext, type Blending, type Scheme } from "@ribbonflow/registry";
import { injectable } from "inversify";
import { netPoint, type Spiderweb } from "../../elevation/spiderweb";
import { BezierPatch } from "../convex/bezier-patch";
import {
  BEZIER_LOOP,
  centerWeight,
  disagreementOf,
  netBlending,
  TWISTS_MIGRATIONS,
  twistsSetting,
  type Twists,
} from "../convex/net-blending";
import type { Formula } from "../convex/surface-sum";

const settings = { twists: twistsSetting };

/** The μ of the point in column j and row k: rational in the four points at each corner, and constant elsewhere. */
function muOf(degree: number, j: number, k: number): "alpha" | "beta" | number {
  if (k < 2 && j < 2) return "alpha";
  if (k < 2 && j > degree - 2) return "beta";
  if (j === k || j === degree - k) return 1 / 2;
  return j > k && j < degree - k ? 1 : 0;
}

/** S = Σ μ Bⱼ(sᵢ) Bₖ(dᵢ) Pᵢⱼₖ + (1 − Σ weights) · centre, which is the same sum over P − centre. */
function generalizedBezier(net: Spiderweb, twists: Twists): Formula {
  const sides = net.sides.map((rows, i) => {
    const part = (share: (mu: ReturnType<typeof muOf>) => number, rowCount: number): BezierPatch =>
      new BezierPatch(
        net.degree,
        rows
          .slice(0, rowCount)
          .map((row, k) => row.map((_, j) => scale(netPoint(net, i, j, k), share(muOf(net.degree, j, k))))),
      );
    return {
      start: part((mu) => Number(mu === "alpha"), 2),
      end: part((mu) => Number(mu === "beta"), 2),
      middle: part((mu) => (typeof mu === "number" ? mu : 0), rows.length),
      disagreement: twists === "shared" ? undefined : disagreementOf(net, i, 2),
    };
  });
  return (sum, { s, d }) =>
    sides.forEach(({ start, middle, end, disagreement }, i) => {
      const [before, after] = [cyclic(d, i - 1), cyclic(d, i + 1)];
      sum.add(before.shareWith(d[i]), start, s[i], d[i]);
      sum.add(d[i].block.constant(1), middle, s[i], d[i]);
      sum.add(after.shareWith(d[i]), end, s[i], d[i]);
      if (!disagreement) return;
      const [first, last] = [before, after].map((other) => other.power(2).shareWith(d[i].power(2)));
      sum.add(first.times(last), disagreement, s[i], d[i]);
    });
}

/** Várady, Salvi and Karikó's generalized Bézier patch (2016). */
@injectable()
class GeneralizedBezier implements Scheme<typeof settings> {
  readonly id = "gb";
  readonly label = "Generalized Bézier";
  readonly help =
    "A Bézier patch with any number of sides, on a spiderweb of control points around a central one.";
  readonly accepts = BEZIER_LOOP;
  readonly continuity = 1;
  readonly invariance = "affine";
  readonly domain = "regular";
  readonly parameterization = "wachspress";
  readonly needs = ["unit-range", "side-ends", "far-sides", "matched-sides"] as const;
  readonly settings = settings;
  readonly version = 2;
  readonly migrations = TWISTS_MIGRATIONS;

  blend(context: BlendContext<typeof settings>): Blending {
    const formulaOf = (net: Spiderweb): Formula => generalizedBezier(net, context.settings.twists);
    return {
      ...netBlending(context, formulaOf),
      deficiency: () => centerWeight(context, formulaOf),
    };
  }
}

export const gb = definePlugin({ id: "ribbonflow.gb", api: 1, schemes: [GeneralizedBezier] });
