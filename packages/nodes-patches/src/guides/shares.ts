import { distance, groupBy, leastBy, smallest, sum, type Vec3 } from "@ribbonflow/geometry";
import { sampleLoop, type Ribbons } from "@ribbonflow/geometry/ribbons";
import type { Guide } from "@ribbonflow/registry";
import { outlineOf } from "./outline";

const SAMPLES_IN_A_SPAN = 8;
const NONE = -1;

/** The guides of each patch. A curve goes whole to one, and loose points go each to the one that it lies over. */
export function sharesOf(guides: readonly Guide[], patches: readonly Ribbons[]): Guide[][] {
  const rims = patches.map(({ loops }) => loops.map((loop) => sampleLoop(loop, SAMPLES_IN_A_SPAN).points));
  const outlines = rims.map(([perimeter]) => outlineOf(perimeter));
  const indices = [...patches.keys()];
  const shares = patches.map((): Guide[] => []);
  function lowest(heights: readonly number[]): number {
    const least = smallest(heights);
    return least < Infinity ? heights.indexOf(least) : NONE;
  }
  const under = (point: Vec3): number => lowest(outlines.map(({ heightOf }) => heightOf(point)));
  /** A tube or a bulge reaches beyond its outline, so only its surface can tell whether a guide is outside it. */
  function offerToNearest(guide: Guide): void {
    const middle = guide.points[guide.points.length >> 1];
    const patch = leastBy(indices, (i) => smallest(rims[i].flat().map((point) => distance(point, middle))));
    shares[patch].push({ ...guide, isTentative: true });
  }

  for (const guide of patches.length > 0 ? guides : []) {
    const { points, curve, cloud, isFound } = guide;
    if (curve) {
      const patch = lowest(
        outlines.map(({ bears, heightOf }) =>
          isFound && !bears(points) ? Infinity : sum(points.map(heightOf)),
        ),
      );
      if (patch !== NONE) shares[patch].push(guide);
      else if (!isFound) offerToNearest(guide);
    } else if (cloud && patches.length === 1) offerToNearest(guide);
    else {
      const groups = groupBy(points, under);
      for (const [patch, own] of groups)
        if (patch !== NONE) shares[patch].push({ ...guide, points: own });
        else if (!cloud) for (const point of own) offerToNearest({ ...guide, points: [point] });
        else if (groups.size === 1) offerToNearest(guide);
    }
  }
  return shares;
}
