/**
 * Takes a fair surface through guides, by the displacement that bends it least. That vanishes on the rim to each
 * side's order, and everywhere if the guides already lie on the surface.
 */
import {
  accumulate,
  InputError,
  leastBy,
  norm,
  pointAt,
  rounded,
  scaledVectors,
  sum,
  times,
} from "@ribbonflow/geometry";
import { cornerTurn, type DomainMesh, type Interior } from "@ribbonflow/geometry/domains";
import type { SurfaceLaplacian } from "@ribbonflow/geometry/solvers";
import type { Guide, Guides, SparseSolver } from "@ribbonflow/registry";
import { isCurved, plateMatrix } from "../plate";
import { poseOf, type Pose } from "../pose";
import type { Holds, Rim } from "../rim";
import { clearOfRim } from "./conflicts";
import { displacementOf } from "./displacement";
import { placed, placeOf } from "./samples";

export interface Steering {
  readonly mesh: DomainMesh;
  readonly interior: Interior;
  readonly laplacian: SurfaceLaplacian;
  readonly solver: SparseSolver;
  /** With the orders that the displacement keeps. */
  readonly rim: Rim;
  warn(message: string): void;
}

/** In radians: a corner that turns right by more than this is reflex. */
const REFLEX = 0.2;
/** In reaches of the rim. */
const NOTABLE_MISS = 1e-3;

/** A plate that is hinged at a reflex corner would be infinitely steep there. */
function withFirmCorners({ domain, loops }: DomainMesh, holds: Holds): Holds {
  const firm = new Map(holds);
  loops.forEach((sides, loop) =>
    sides.forEach(({ vertices: [corner] }, side) => {
      const isReflex = !domain.loops[loop][side].periodic && cornerTurn(domain.loops[loop], side) < -REFLEX;
      if (isReflex && holds.get(corner) === 0) firm.set(corner, 1);
    }),
  );
  return firm;
}

/** The old normals, turned as the mesh's own have. So an exact one on the rim stays exact where nothing moves. */
function turnedNormals(old: Float64Array, before: Pose, after: Pose): Float64Array {
  const normals = accumulate(accumulate(old.slice(), after.normals, 1), before.normals, -1);
  return scaledVectors(
    normals,
    after.mass.map((_, i) => 1 / norm(pointAt(normals, i))),
  );
}

export function steered(
  pose: Pose,
  { guides: given, smoothing = 1 }: Guides,
  { mesh, interior, laplacian, solver, rim, warn }: Steering,
): Pick<Pose, "x" | "normals"> & { guides: readonly Guide[] } {
  const [{ triangles }, vertexCount] = [mesh, pose.mass.length];
  const base = { pose, rim, triangles, edge: Math.sqrt(sum(pose.mass) / vertexCount) };
  const over = clearOfRim(base, placed(base, given), warn);
  const { guides, samples } = over;
  if (samples.length === 0) return { ...pose, guides };
  if (interior.vertices.length === 0)
    throw new InputError("the mesh has no inner vertex for a guide to move", "Raise --vertices.");

  const matrix = plateMatrix(interior, pose, withFirmCorners(mesh, rim.holds));
  const sheet = { matrix, interior, triangles, vertexCount, solver };
  const power = isCurved(rim.holds) ? 3 : 2;
  const { moves, misses } = displacementOf(base, sheet, over, { power, smoothing });
  const after = poseOf(accumulate(pose.x.slice(), moves, 1), rim, triangles, laplacian);
  // A side that has given way no longer has its normals set.
  const before = rim.vertices.every(({ order }) => order > 0)
    ? pose
    : poseOf(pose.x, rim, triangles, laplacian);

  const missAt = (i: number): number => norm(pointAt(misses, i));
  const indices = times(samples.length, (i) => i);
  if (after.folds > before.folds) {
    const { guide, point } = samples[leastBy(indices, (i) => -missAt(i))];
    throw new InputError(
      `the guides would fold the surface: the hardest to meet is ${guide.name}, at ${placeOf(point, rim)}`,
      "Look for guides that contradict each other or the boundary there, or raise guides.smoothing or --vertices.",
    );
  }
  const worst = leastBy(indices, (i) => (samples[i].guide.cloud ? 0 : -missAt(i)));
  if (smoothing <= 1 && !samples[worst].guide.cloud && missAt(worst) > NOTABLE_MISS)
    warn(
      `the surface misses a guide by up to ${rounded(missAt(worst) * rim.size, 2)}: ${samples[worst].guide.name}, at ` +
        `${placeOf(samples[worst].point, rim)}. Raise --vertices; if that stays, it has a kink or disagrees with its neighbours.`,
    );
  return { x: after.x, normals: turnedNormals(pose.normals, before, after), guides };
}
