import { diagonal, distance } from "@ribbonflow/geometry";
import { atHeight, heightOver, imageIn, type Mirrored, type Ribbons } from "@ribbonflow/geometry/ribbons";
import type { Guide, Guides } from "@ribbonflow/registry";
import { movedGuide } from "./guide";

/** Of the patch's diagonal. A pin and an image that are nearer than this are one. */
const SAME_PLACE = 2e-3;

/** The guides of a patch, with the images that they lack if the patch is mirrored. */
export function mirroredGuides(
  given: Guides | undefined,
  { loops, mirror }: Mirrored<Ribbons>,
): Guides | undefined {
  if (!given || !mirror) return given;
  const near = SAME_PLACE * diagonal(loops.flat().flatMap(({ rows }) => rows[0]));
  const guides = given.guides.map((guide) =>
    movedGuide(guide, (point) =>
      Math.abs(heightOver(mirror, point)) < near / 2 ? atHeight(mirror, point, 0) : point,
    ),
  );
  const known = guides.flatMap(({ points, cloud }) => (cloud ? [] : points));
  const withImage = (guide: Guide): Guide[] => {
    const image = movedGuide(guide, (point) => imageIn(mirror, point));
    const fresh = image.points.filter((point) => !known.some((other) => distance(point, other) < near));
    if (fresh.length === 0) return [guide];
    if (guide.curve) return [guide, { ...image, name: `the image of ${guide.name}` }];
    return [
      { ...guide, points: [...guide.points, ...fresh], ...(guide.cloud && { cloud: 2 * guide.cloud }) },
    ];
  };
  return { ...given, guides: guides.flatMap(withImage) };
}
