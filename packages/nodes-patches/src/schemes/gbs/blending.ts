import type { DomainMesh } from "@ribbonflow/geometry/domain";
import type { Layout } from "@ribbonflow/geometry/ribbon";
import { WeightedSum } from "@ribbonflow/geometry/weighted-sum";
import type { Blending, Fields } from "@ribbonflow/registry";
import { ribbonTerms } from "./ribbon-terms";
import { isRibbonKey, ribbonIndicator, ribbonTermPoints, RibbonWeights, setCorners } from "./ribbon-weights";

/** S = Σ w P / Σ w (Eq. 3). */
export function normalizedBlending(mesh: DomainMesh, fields: Fields, layout: Layout): Blending {
  const sum = new WeightedSum(mesh.uv.length / 2, ribbonTerms(fields, layout));
  return {
    evaluate(ribbons) {
      const surface = sum.surface(ribbonTermPoints(layout, ribbons));
      setCorners(surface, mesh, ribbons);
      return surface;
    },
    weightOf: (key) =>
      isRibbonKey(layout, key)
        ? sum.surface(ribbonIndicator(layout, key)).positions.filter((_, i) => i % 3 === 0)
        : undefined,
    deficiency: () => new RibbonWeights(mesh, fields, layout).deficiency(),
  };
}
