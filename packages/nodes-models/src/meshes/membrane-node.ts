import { defaultSettings, defineNode, nodeTypeOf, setting, type Task } from "@ribbonflow/engine";
import { add, dot, InputError, sum, unit } from "@ribbonflow/geometry";
import { layoutOf, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { FAIR_SCHEME, meshType, openingType, REGISTRY, ribbonsType } from "@ribbonflow/registry";
import { discOf, domainMeshOf, shadowOf } from "./embedding";
import { LARGEST_POLYGONS } from "./lid";
import { Membrane } from "./membrane";
import { asHole, type Hole } from "./openings-node";
import { seenFromLid } from "./rims";

/** The first trial has about this many inner vertices, and each later one edges this many times shorter. */
const [FIRST_TRIAL, FINER] = [60, 4];
/** A patch that a trial has stretched by less than this share of its vertices needs no other. */
const SETTLED = 0.25;
const [MOST_TRIALS, MOST_SPLITS, MOST_IRONINGS] = [6, 3, 20];
/** The cosine within which the normals of a rim agree if a patch is hardly larger than its lid. */
const SHALLOW = 0.9;
/** Half of a ball has 0.18 n² vertices within a rim of n. Slivers on a rim would ask for far more. */
const [ROOMIEST, MOST_VERTICES] = [0.5, 500_000];

/** Moves a membrane onto the fair surface, which tells how much area is to be meshed. If there is none, it stays. */
async function inflate(
  membrane: Membrane,
  ribbons: Ribbons,
  counts: readonly number[],
  task: Task,
): Promise<void> {
  const { x, triangles } = membrane;
  const registry = task.use(REGISTRY);
  const mesh = domainMeshOf(x, triangles, counts, shadowOf(x, counts[0]));
  // G1 is near enough to G2 for this, and both quicker and surer.
  const continuity = ribbons.loops[0][0].continuity ? "G1" : "G0";
  const settings = { ...defaultSettings(nodeTypeOf(registry, `scheme.${FAIR_SCHEME}`)), continuity };
  const quiet = { ...task, warn() {} };
  try {
    const blend = await registry
      .scheme(FAIR_SCHEME)
      .blend({ ...quiet, mesh, fields: [], layout: layoutOf(ribbons), settings, inputs: {} });
    const { positions } = blend.evaluate(ribbons, quiet);
    const rim = 3 * sum(counts);
    if (positions.every(Number.isFinite)) for (let i = rim; i < x.length; i++) x[i] = positions[i];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

/** Brings a membrane near the patch and to its density, and returns how many folds are left. */
async function grow(
  membrane: Membrane,
  { corners, continuity }: Hole,
  ribbons: Ribbons,
  vertices: number,
  task: Task,
): Promise<number> {
  const counts = corners.map(({ length }) => length);
  const coarsenessFor = (count: number): number => Math.sqrt(membrane.wanted / count) || 1;
  const most = Math.min(MOST_VERTICES, ROOMIEST * sum(counts) ** 2);
  const finest = (): number => (vertices > 0 ? coarsenessFor(vertices) : Math.max(1, coarsenessFor(most)));
  const normals = corners.flat().map(({ normal }) => normal);
  const mean = unit(normals.reduce(add));
  const needsTrials =
    normals.some((normal) => dot(normal, mean) < SHALLOW) && membrane.wanted > FIRST_TRIAL / 6;
  let coarseness = Math.max(finest(), coarsenessFor(FIRST_TRIAL));
  if (needsTrials) membrane.refine(coarseness);
  for (let trial = 0; needsTrials && trial < MOST_TRIALS; trial++) {
    const before = membrane.wanted;
    membrane.relax();
    await inflate(membrane, ribbons, counts, task);
    const isSettled = membrane.wanted < (1 + SETTLED) * before;
    coarseness = Math.max(finest(), coarseness / (isSettled ? FINER : 1));
    membrane.relax();
    membrane.refine(coarseness);
    if (isSettled && coarseness <= finest()) break;
  }
  membrane.refine(finest());
  membrane.relax();
  membrane.relax();
  for (let round = 0; round < MOST_SPLITS && continuity > 0 && membrane.splitBends(); round++) {
    membrane.relax();
    await inflate(membrane, ribbons, counts, task);
    membrane.relax();
  }
  for (let round = 0; round < MOST_IRONINGS && membrane.iron(); round++);
  membrane.splitRepeats();
  return membrane.folds;
}

export const membraneNode = defineNode({
  type: "ribbonflow.membrane",
  label: "Membrane",
  category: "Meshes",
  help: "Meshes a hole in space, on the vertices of its rim, so that the patch has the density of the mesh round it. It takes the place of a Patch's domain and mesh.",
  inputs: {
    ribbons: { type: ribbonsType, help: "The hole's boundary." },
    opening: { type: openingType, help: "Its loops in the mesh." },
  },
  outputs: { mesh: { type: meshType, help: "The triangles of the patch, laid out in a disc." } },
  settings: {
    vertices: setting.integer({
      default: 0,
      min: 0,
      max: 2_000_000,
      help: "About how many vertices each patch gets. 0 takes the density of its neighbours.",
    }),
  },
  async compute({ inputs: { ribbons, opening }, settings: { vertices }, ...task }) {
    const hole = asHole(opening);
    const { corners, continuity } = hole;
    let best: { membrane: Membrane; folds: number } | undefined;
    // No local change undoes a lid that passes an island or a tooth on the wrong side.
    for (const largest of LARGEST_POLYGONS) {
      const membrane = new Membrane(continuity > 0 ? corners : seenFromLid(corners), largest);
      const folds = await grow(membrane, hole, ribbons, vertices, task);
      if (!best || folds < best.folds) best = { membrane, folds };
      if (folds === 0) break;
    }
    const [{ x, triangles }, counts] = [best!.membrane, corners.map(({ length }) => length)];
    return { mesh: domainMeshOf(x, triangles, counts, discOf(x, triangles, counts)) };
  },
});
