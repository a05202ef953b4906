// Springs that stiffen from pass to pass, with their feet found again each time.
import { accumulate, clamp, quantile } from "@ribbonflow/geometry";
import { atFeet, flatPoints, nearerPoints, type Feet } from "@ribbonflow/geometry/meshes";
import { checkAgainstEachOther } from "./conflicts";
import type { Base, Placed } from "./samples";
import { pull, type Pulled, type Sheet } from "./springs";

/**
 * In units of a vertex's own stiffness. Firmer springs along a curve, or all over a cloud, would press the flat
 * triangles onto it and roughen the surface.
 */
const FIRMEST = { curve: 1, point: 50, cloudPerVertex: 0.1 };

/** The first pass leaves out the detail that covers less than this share of the surface. */
const COARSEST = 1 / 80;
const SOFT_PASSES = 2;
const MOST_PASSES = 8;
/** The detail's size goes with the fourth root of the stiffness, so this is near enough. */
const SETTLED_RATIO = 3;
/** The likeliest stiffness suits a surface as rough as a plate can be. Designed ones are smoother, and need less. */
const CAUTION = 3;

function ownStiffness({ matrix: { rowStarts, columns, values }, interior }: Sheet): number {
  const diagonal = Array.from(interior.vertices, (_, row) => values[columns.indexOf(row, rowStarts[row])]);
  return quantile(diagonal, 0.5);
}

/** The stiffness under which a cloud is likeliest, if its misses are noise. */
function likeliest({ misses, bending, freedom }: Pulled, cloud: readonly number[]): number {
  let squares = 0;
  for (const i of cloud) squares += misses[3 * i] ** 2 + misses[3 * i + 1] ** 2 + misses[3 * i + 2] ** 2;
  const decided = freedom();
  const variance = squares / Math.max(cloud.length - decided, 1);
  return Math.max(bending, 0) / (decided * variance) || 0;
}

/** `power` is that of the Laplacian in the plate. */
export function displacementOf(
  base: Base,
  sheet: Sheet,
  { samples, feet: first }: Placed,
  { power, smoothing }: { power: number; smoothing: number },
): Pulled {
  const { triangles, pose } = base;
  const points = flatPoints(samples.map(({ point }) => point));
  const cloud = [...samples.keys()].filter((i) => samples[i].guide.cloud);
  const unit = ownStiffness(sheet);
  const soft = (unit * (COARSEST * sheet.vertexCount) ** (1 - power)) / samples.length;
  const firmest = unit * Math.min(FIRMEST.point, (FIRMEST.cloudPerVertex * sheet.vertexCount) / cloud.length);

  /** `firmness` runs from 0, for the first pass, to 1. */
  function pass(feet: Feet, firmness: number, ofCloud: number, factor = 1): Pulled {
    const [ofCurve, ofPoint] = [FIRMEST.curve, FIRMEST.point].map(
      (most) => Math.min(soft, unit * most) ** (1 - firmness) * (unit * most) ** firmness,
    );
    const springs = samples.map(
      ({ guide }) => factor * (guide.cloud ? ofCloud : guide.curve ? ofCurve : ofPoint),
    );
    const pulls = accumulate(points.slice(), atFeet(feet, triangles, pose.x), -1);
    return pull(sheet, feet, new Float64Array(springs), pulls);
  }

  const allowed = (stiffness: number): number => clamp(stiffness, Math.min(soft, firmest), firmest);
  // On a slope, the next feet of two points that lie one over the other would drift apart.
  const loose = (i: number): boolean => !samples[i].guide.curve;
  checkAgainstEachOther(base, samples, atFeet(first, triangles, pose.x), (i, j) => loose(i) || loose(j));
  // A cloud starts halfway to its firmest, since a softer pass would take most of its shape for noise.
  let [feet, ofCloud] = [first, allowed(Math.sqrt(soft * firmest))];
  for (let count = 1; ; count++) {
    const pulled = pass(feet, Math.min(1, (count - 1) / SOFT_PASSES), ofCloud);
    if (count <= SOFT_PASSES) {
      const positions = accumulate(pose.x.slice(), pulled.moves, 1);
      feet = nearerPoints({ positions, triangles }, points, feet.triangles);
      if (count === 1) checkAgainstEachOther(base, samples, atFeet(feet, triangles, positions));
    }
    const next = cloud.length > 0 ? likeliest(pulled, cloud) : ofCloud;
    const isSettled = allowed(next) < SETTLED_RATIO * ofCloud || count === MOST_PASSES;
    if (count >= SOFT_PASSES && isSettled)
      return pass(feet, 1, allowed(next / CAUTION), smoothing ** (-2 * power));
    ofCloud = allowed(next);
  }
}
