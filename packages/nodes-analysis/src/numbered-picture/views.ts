import { combine, dot, leastBy, pointAt, sum, unit, type Vec2 } from "@ribbonflow/geometry";
import { viewFrame, type Viewpoint } from "@ribbonflow/geometry/views";
import type { Inventory } from "@ribbonflow/registry";
import { LabelledView, type Figure } from "./labelled-view";
import { Sight, type Stage } from "./sight";

const MOST_VIEWS = 9;

/** With more items than this, there is no room to label each in every view that shows it. */
const CROWDED = 200;

/** In pixels: a dot on a narrower face could be taken for one on its neighbour. */
const NARROWEST = 2;

/** The first view, its opposite, and the two that complete a ring round the vertical. */
function ringOf(first: Viewpoint): Viewpoint[] {
  const [right] = viewFrame(first);
  const height = dot(first.towards, first.up);
  const level = combine([1, -height], [first.towards, first.up]);
  const reach = Math.max(0.6, Math.hypot(...level));
  const directions = [
    first.towards,
    combine([-1], [first.towards]),
    combine([reach, -height], [right, first.up]),
    combine([-reach, height], [right, first.up]),
  ];
  return directions.map((towards) => ({ towards, up: first.up }));
}

/** Labels what it can of these in a view, and strikes it from `missing`. Returns where the lines show. */
function label(view: LabelledView, figures: readonly Figure[], missing: Set<Figure>): Map<Figure, Vec2[]> {
  // The back of a face, seen through an opening, would be taken for the lid.
  const isShown = (face: Figure): boolean =>
    view.caption !== "" || Boolean(view.sight.spots.get(face)?.isFront);
  for (const face of figures) if (face.skin && isShown(face) && view.labelFace(face)) missing.delete(face);
  const places = new Map(figures.filter(({ line }) => line).map((figure) => [figure, view.trace(figure)]));
  for (const [figure, spots] of places)
    if (
      figure.line!.length > 1
        ? spots.some((at) => view.put(figure, at))
        : spots[0] && view.lead(figure, spots[0])
    )
      missing.delete(figure);
  return places;
}

/** Gives leaders to what shows in these views but has no tag yet: to a face, in the view that shows it best. */
function lead(
  views: ReadonlyMap<LabelledView, Map<Figure, Vec2[]>>,
  missing: Set<Figure>,
  narrowest: number,
): void {
  for (const figure of missing) {
    const anchors = [...views].flatMap(([view, places]) => {
      const spot = view.sight.spots.get(figure);
      if (!spot) return (places.get(figure) ?? []).map((at) => ({ view, at, clearance: 0 }));
      return spot.clearance >= narrowest && (spot.isFront || view.caption) ? [{ view, ...spot }] : [];
    });
    anchors.sort((a, b) => b.clearance - a.clearance);
    if (anchors.some(({ view, at }) => view.lead(figure, at))) missing.delete(figure);
  }
}

/** Of the ring and the view from above, the one that sees these faces least edge-on, but not the last one again. */
function bestFor(faces: readonly Figure[], ring: readonly Viewpoint[], last?: Viewpoint): Viewpoint {
  const [{ towards, up }] = ring;
  const views = [...ring, { towards: unit(combine([1, 0.3], [up, unit(towards)])), up }];
  return leastBy(
    views.filter((view) => String(view.towards) !== String(last?.towards)),
    (view) => -sum(faces.map(({ skin }) => Math.abs(dot(pointAt(skin!.normals, 0), unit(view.towards))))),
  );
}

/**
 * Views from all round, for as long as they show something new. Then views of only what still has no tag, such as
 * the walls of a cavity, through a ghost of the rest. Also returns what found no room even so.
 */
export function viewsOf(
  { view: first, backdrop }: Inventory,
  figures: readonly Figure[],
  stage: Stage,
): { views: LabelledView[]; missing: Figure[] } {
  const faces = figures.filter(({ skin }) => skin);
  const missing = new Set(figures);
  const ring = ringOf(first);
  const around = new Map<LabelledView, Map<Figure, Vec2[]>>();
  for (const viewpoint of faces.length > 0 ? ring : [first]) {
    if (missing.size === 0 && around.size > 0) break;
    const view = new LabelledView(new Sight(stage, viewpoint, faces, backdrop ? [backdrop] : []));
    around.set(view, label(view, figures.length > CROWDED ? [...missing] : figures, missing));
  }
  lead(around, missing, NARROWEST);

  const tagged = new Set<string>();
  const views = [...around.keys()].filter(({ tags }, index) => {
    const before = tagged.size;
    for (const { text } of tags) tagged.add(text);
    return index === 0 || tagged.size > before;
  });
  const ghost = backdrop ? [backdrop] : faces.map(({ skin }) => skin!);
  let last: Viewpoint | undefined;
  for (let turn = 0; missing.size > 0 && views.length < MOST_VIEWS && turn < MOST_VIEWS; turn++) {
    const rest = [...missing];
    const bare = rest.filter(({ skin }) => skin);
    last = bestFor(bare, ring, last);
    const sight = new Sight(stage, last, bare, ghost);
    const view = new LabelledView(sight, "Hidden or crowded in the views before");
    lead(new Map([[view, label(view, rest, missing)]]), missing, 0);
    if (missing.size < rest.length) views.push(view);
  }
  return { views, missing: [...missing] };
}
