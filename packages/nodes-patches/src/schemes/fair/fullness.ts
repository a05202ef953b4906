import { accumulate, innerProduct, scaledVectors } from "@ribbonflow/geometry";
import { multiply } from "@ribbonflow/geometry/solvers";
import type { Flow } from "./flow";
import type { Pose } from "./pose";

/** How often a swelling that would fold the surface is halved. */
const MOST_HALVINGS = 6;

/**
 * The surface under a pressure that follows its mean curvature. The plate keeps the rim's conditions. The scale
 * is that of the bulge b over a soap film, K b = M h n, projected onto the swelling: at fullness 3 a dome is twice
 * as high, and towards 0 its top becomes flat. `share` is the part of the change that could be made.
 */
export function swollen(
  { poseAt, plateAt }: Flow,
  pose: Pose,
  fullness: number,
): { pose: Pose; share: number } {
  const pressure = scaledVectors(
    pose.normals,
    pose.h.map((h, i) => h * pose.mass[i]),
  );
  const swelling = plateAt(pose)?.deflection(pressure);
  if (!swelling) return { pose, share: 0 };
  const bulge =
    innerProduct(swelling, pressure) / innerProduct(swelling, multiply(pose.stiffness, swelling, 3)) || 0;
  for (let share = 1; share >= 2 ** -MOST_HALVINGS; share /= 2) {
    const changed = poseAt(accumulate(pose.x.slice(), swelling, (share * bulge * (fullness - 1)) / 2));
    if (changed.folds <= pose.folds) return { pose: changed, share };
  }
  return { pose, share: 0 };
}
