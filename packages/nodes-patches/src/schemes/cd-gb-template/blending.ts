import { deepEqual } from "@ribbonflow/engine";
import type { DomainMesh, SideFields } from "@ribbonflow/geometry/domain";
import { InputError } from "@ribbonflow/geometry/input-error";
import { controlNet } from "@ribbonflow/geometry/ribbon";
import { scale, ZERO, type Vec3 } from "@ribbonflow/geometry/vectors";
import { SUM_SIZE, WeightedSum, type TermPoints } from "@ribbonflow/geometry/weighted-sum";
import type { Blending } from "@ribbonflow/registry";
import { setCorners, sumEntry } from "../gbs/ribbon-weights";
import { drawTemplate } from "./draw-template";
import { shareDeficiency } from "./share-deficiency";
import type { Template } from "./template-node";
import { interiorTermsOf, ribbonTermsOf, type KeyedTerm } from "./terms";

type Positions = (key: string) => Vec3;

const pointsOf = (terms: readonly KeyedTerm[], positionOf: Positions): TermPoints[] =>
  terms.map(({ shares }) =>
    shares.flatMap((share) =>
      share ? [...scale(positionOf(share.key), share.factor), share.factor] : [0, 0, 0, 0],
    ),
  );

export function templateBlending(
  mesh: DomainMesh,
  fields: readonly SideFields[],
  template: Template,
): Blending {
  const count = mesh.uv.length / 2;
  const [outerTerms, innerTerms] = [ribbonTermsOf(template, fields), interiorTermsOf(template, fields)];
  const [outer, inner] = [outerTerms, innerTerms].map((terms) => new WeightedSum(count, terms));
  const keys = new Set(
    [...outerTerms, ...innerTerms].flatMap(({ shares }) => shares.map((share) => share?.key)),
  );

  // An interior edit leaves the ribbons' sums as they were.
  let kept: { points: TermPoints[]; sums: Float64Array } | undefined;
  const surfaceOf = (positionOf: Positions): ReturnType<Blending["evaluate"]> => {
    const points = pointsOf(outerTerms, positionOf);
    if (!kept || !deepEqual(kept.points, points)) kept = { points, sums: outer.sums(points) };
    return shareDeficiency(
      kept.sums,
      innerTerms.length > 0 ? inner.sums(pointsOf(innerTerms, positionOf)) : kept.sums,
    );
  };

  return {
    evaluate(ribbons) {
      const positions = new Map(controlNet(ribbons).points.map(({ key, position }) => [key, position]));
      const surface = surfaceOf((key) => positions.get(key) ?? missing(key));
      setCorners(surface, mesh, ribbons);
      return surface;
    },
    weightOf: (key) =>
      keys.has(key)
        ? surfaceOf((other) => [Number(other === key), 0, 0]).positions.filter((_, i) => i % 3 === 0)
        : undefined,
    deficiency: () => sumEntry(outer.sums(pointsOf(outerTerms, () => ZERO)), 3).map((total) => 1 - total),
    drawing: drawTemplate(template.axis, template.depth),
    byteLength: 8 * SUM_SIZE * count,
  };
}

function missing(key: string): never {
  throw new InputError(
    `the template has a control point ${key}, and the ribbons do not`,
    "Wire the surface to the ribbons that the template node gives.",
  );
}
