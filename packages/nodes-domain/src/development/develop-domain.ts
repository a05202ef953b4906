import type { Task } from "@ribbonflow/engine";
import { cyclic, InputError, largest, planeDistance, type Vec2 } from "@ribbonflow/geometry";
import type { Domain } from "@ribbonflow/geometry/domains";
import { junctionOf, sampleLoop, type LoopSamples, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { PATCH_BUILDER } from "@ribbonflow/registry";
import { developBranches } from "./branches";
import { checkCrossings } from "./check-crossings";
import { developLoop, outlineCentre } from "./develop-loop";
import { domainSides } from "./domain-sides";
import { placeHoles, projectHoles } from "./place-holes";
import { USUAL_RULES, type DevelopmentRules } from "./settings";
import { shadowDomain } from "./shadow";
import { transform, type Similarity } from "./similarity";
import { developTube, isTube } from "./tube";

/** Fixed, so that the domain does not depend on the mesh. */
const SAMPLES_PER_SPAN = 24;

/** An end of a band that is smaller than this share of the other is rather a hole in a dome. */
const NARROWEST_END = 0.25;

const PERIMETER_PATCH_VERTICES = 600;

/** How holes are placed, and on which patch of the perimeter. The longest ramps spread them most evenly. */
const HOLE_RULES = {
  spaced: { place: placeHoles, blending: { "parameters.ramp": "side" } },
  projected: { place: projectHoles, blending: { "parameters.ramp": "span", "blend.fading": false } },
};

/** The curved domain of checked ribbons. It depends on their shape alone, not on their place or size. */
export async function developDomain(
  { loops }: Ribbons,
  task: Pick<Task, "warn" | "use">,
  rules = USUAL_RULES,
): Promise<Domain> {
  const sampled = checkedSamples(loops);
  if (rules.tubes && isTube(sampled))
    return domainOf(loops, sampled, developTube(sampled[0], sampled[1]).polygons);
  return developLoops(loops, sampled, task, rules);
}

/** The domain most like the patch: its shadow where it casts a clear one, and otherwise its development. */
export async function flattenDomain(
  { loops }: Ribbons,
  task: Pick<Task, "warn" | "use">,
  findsJunctions = true,
): Promise<Domain> {
  const sampled = checkedSamples(loops);
  const shadow = shadowDomain(loops, sampled);
  if (shadow) return shadow;
  const junction = findsJunctions ? junctionOf(sampled) : undefined;
  if (junction && loops.length > 2) {
    const { polygons, necks } = developBranches(sampled, junction);
    return { ...domainOf(loops, sampled, polygons), necks };
  }
  if (
    isTube(sampled) ||
    (junction && junction.mouths[1].radius > NARROWEST_END * junction.mouths[0].radius)
  ) {
    const { polygons, slenderness } = developTube(sampled[0], sampled[1]);
    return { ...domainOf(loops, sampled, polygons), slenderness };
  }
  // Holes are placed on a patch whose corners are opened, so theirs must be too.
  const sharpest = loops.length > 1 ? undefined : 0;
  // That a domain had to be rounded means nothing to a scheme that does not depend on it.
  return developLoops(loops, sampled, { use: task.use, warn() {} }, USUAL_RULES, sharpest);
}

function checkedSamples(loops: Ribbons["loops"]): LoopSamples[] {
  const sampled = loops.map((loop) => sampleLoop(loop, SAMPLES_PER_SPAN));
  checkCrossings(sampled);
  return sampled;
}

const domainOf = (loops: Ribbons["loops"], sampled: readonly LoopSamples[], polygons: Vec2[][]): Domain => ({
  loops: loops.map((loop, i) => domainSides(loop, sampled[i], polygons[i])),
});

async function developLoops(
  loops: Ribbons["loops"],
  sampled: readonly LoopSamples[],
  task: Pick<Task, "warn" | "use">,
  rules: DevelopmentRules,
  sharpest?: number,
): Promise<Domain> {
  const [outer, ...holes] = sampled.map((samples, loop) => {
    const { polygon, rounding, widening } = developLoop(
      loops[loop],
      samples,
      loop === 0 ? 1 : -1,
      rules,
      sharpest,
    );
    const crossing = `${loops.length > 1 ? `loop ${loop + 1}` : "the boundary"} crosses itself when laid flat`;
    if (rounding > 0 && !rules.untangle)
      throw new InputError(crossing, "Set domain.untangle=true, or split the patch where it winds.");
    if (rounding > 0)
      task.warn(
        `${crossing}, so its domain was ` +
          `rounded by ${Math.round(100 * rounding)}%. If the surface folds, split the patch where it winds.`,
      );
    return { samples, polygon, widening };
  });
  const frame = standardFrame(outer.polygon, outer.samples);
  const polygons = [transform(outer.polygon, frame)];
  if (holes.length > 0) {
    const { place, blending } = HOLE_RULES[rules.holes];
    const sameDomain = Object.entries(rules).map(([name, value]) => [`domain.${name}`, value]);
    const set = { "ribbons.tolerance": 0.1, ...Object.fromEntries(sameDomain), ...blending };
    const { patches } = await task
      .use(PATCH_BUILDER)
      .build({ loops: [loops[0]] }, { vertices: PERIMETER_PATCH_VERTICES, set });
    polygons.push(...place({ ...outer, polygon: polygons[0] }, holes, patches[0], frame.scale));
  }
  const widening = Math.round(outer.widening);
  return { ...domainOf(loops, sampled, polygons), ...(widening > 2 && { widening }) };
}

/**
 * Fits the perimeter into the unit circle, with the ends of its first side level. A lone side counts up to its
 * first quarter, since that is where it is split when it is filled without its holes.
 */
function standardFrame(polygon: readonly Vec2[], { sides }: LoopSamples): Similarity {
  const from = outlineCentre(polygon);
  const start = polygon[0];
  const end = cyclic(polygon, sides[1]?.first ?? sides[0].s.findIndex((s) => s > 0.25 - 1e-9));
  return {
    from,
    to: [0, 0],
    angle: -Math.atan2(end[1] - start[1], end[0] - start[0]),
    scale: 1 / largest(polygon.map((point) => planeDistance(point, from))),
  };
}
