import { defineNode, setting } from "@ribbonflow/engine";
import { diagonal, distance, InputError, leastBy, norm } from "@ribbonflow/geometry";
import { followChains, type Chain } from "@ribbonflow/geometry/networks";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { normalizeCurve, reverseCurve, subcurve, type Curve } from "@ribbonflow/geometry/splines";
import { curvesType } from "@ribbonflow/registry";
import { CLEAR_CORNER } from "../fence/fair-fences";
import { gapSetting } from "../fence/settings";
import { splitAtCorners } from "../fence/sides-of-curves";
import { freeEdges, skipsARun, untwisted, type Run } from "./free-edges";

/** Control points that lie this near to one line, as a fraction of their diagonal, span no area. */
const IN_LINE = 1e-6;

const runOf = ({ indices, reversals }: Chain, curves: readonly Curve[]): Run =>
  indices.flatMap((index, i) => {
    const curve = normalizeCurve(subcurve(curves[index]));
    return splitAtCorners(reversals[i] ? reverseCurve(curve) : curve, CLEAR_CORNER);
  });

function isInLine(runs: readonly Run[]): boolean {
  const points = runs.flat().flatMap((curve) => curve.points);
  const ends = [points[0], leastBy(points, (point) => -distance(point, points[0]))];
  return points.every((point) => norm(areaVector([...ends, point])) <= IN_LINE * diagonal(ends) ** 2);
}

export const closingNode = defineNode({
  type: "ribbonflow.closing",
  label: "Free edges",
  category: "Ribbons",
  help: "Completes an open chain of curves, or joins several into one loop with no twist, by adding free edges.",
  inputs: {
    curves: {
      type: curvesType,
      help: "In any order and direction. Closed loops among them stay as they are.",
    },
  },
  outputs: { curves: { type: curvesType, help: "The same, and then the free edges." } },
  settings: {
    close: setting.boolean({
      default: true,
      help: "Add the free edges. Otherwise the curves pass as they are.",
    }),
    tolerance: gapSetting,
  },
  compute({ inputs, settings, warn }) {
    if (!settings.close) return { curves: inputs.curves };
    const { curves, faces, ...rest } = inputs.curves;
    const chains = followChains(curves, settings.tolerance);
    if (!chains)
      throw new InputError(
        "the curves branch, so they cannot be closed to one loop",
        "Leave out --close to fill them as a network.",
      );
    const runs = untwisted(chains.filter(({ isClosed }) => !isClosed).map((chain) => runOf(chain, curves)));
    if (runs.length === 0) {
      warn("no chain of curves is open, so no free edge is added");
      return { curves: inputs.curves };
    }
    if (isInLine(runs))
      throw new InputError("the open curves lie on one line, and span no area", "Add a curve beside them.");
    if (skipsARun(runs))
      warn(
        "one curve lies between two others, but all are taken for the patch's boundary. To pass through it, make it a guide.",
      );
    const all = [...curves, ...freeEdges(runs)];
    return { curves: { ...rest, curves: all, ...(faces && { faces: [[...all.keys()]] }) } };
  },
});
