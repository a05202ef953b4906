import { angleBetween, dot, largest, toDegrees, unit } from "@ribbonflow/geometry";
import { crossingTriangles, OPEN, triangleNormal, twinsOf } from "@ribbonflow/geometry/meshes";
import type { Patch } from "@ribbonflow/registry";
import type { Joined } from "./join";
import type { Hole } from "./openings-node";

/** In degrees. A patch folds if it turns by this against the mesh, or by a right angle within itself. */
export const DOUBLED = 150;

export interface Bends {
  /** For each loop, the sharpest angle between the patch's triangles and the mesh's. */
  readonly atRims: readonly number[];
  readonly folds: number;
}

export function bendsOf({ corners }: Hole, { positions, triangles }: Patch): Bends {
  const normals = Array.from({ length: triangles.length / 3 }, (_, t) =>
    unit(triangleNormal(positions, triangles, t)),
  );
  const all = corners.flat();
  const atCorners = new Array<number>(all.length);
  let folds = 0;
  twinsOf(triangles, positions.length / 3).forEach((twin, edge) => {
    const normal = normals[(edge / 3) | 0];
    if (twin !== OPEN) folds += Number(twin > edge && dot(normal, normals[(twin / 3) | 0]) < 0);
    else
      folds += Number(
        (atCorners[triangles[edge]] = toDegrees(angleBetween(normal, all[triangles[edge]].facing))) > DOUBLED,
      );
  });
  return { atRims: corners.map(({ length }) => largest(atCorners.splice(0, length))), folds };
}

/** For each of the patches that are `asked` about, how many of its triangles cut others, and of its edges are folded. */
export function flawsOf(
  whole: Joined,
  holes: readonly Hole[],
  asked: ReadonlySet<number>,
): Map<number, number> {
  const { faceOf, patches } = whole;
  const flaws = new Map([...asked].map((i) => [i, bendsOf(holes[i], patches[i]).folds]));
  const isAsked = (triangle: number): boolean => faceOf[triangle] < 0 && asked.has(-1 - faceOf[triangle]);
  for (const triangle of asked.size > 0 ? crossingTriangles(whole, isAsked).filter(isAsked) : [])
    flaws.set(-1 - faceOf[triangle], flaws.get(-1 - faceOf[triangle])! + 1);
  return flaws;
}
