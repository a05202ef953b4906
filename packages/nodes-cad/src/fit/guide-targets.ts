import { pointAt, thinned, unit } from "@ribbonflow/geometry";
import { atFeet, flatPoints, nearestPoints } from "@ribbonflow/geometry/meshes";
import type { Patch } from "@ribbonflow/registry";
import type { Frame } from "./frame";
import type { InteriorTarget } from "./interior-targets";

/** A guide is met this much more closely than the rest of the patch. */
const CLOSENESS = 0.1;
const MOST_ON_A_CURVE = 64;
/** Of the diagonal. Where the mesh lies farther from a guide, it has left it on purpose. */
const MET = 3e-4;

/** The points of the guides that the patch passes through. A cloud is only approximated, so the mesh stands for it. */
export function guideTargets(patch: Patch, frame: Frame): InteriorTarget[] {
  const { guides = [], mesh, triangles } = patch;
  const points = guides.flatMap(({ points: all, cloud }) => (cloud ? [] : thinned(all, MOST_ON_A_CURVE)));
  if (points.length === 0) return [];
  const feet = nearestPoints(patch, flatPoints(points));
  const [uv, normals] = [atFeet(feet, triangles, mesh.uv, 2), atFeet(feet, triangles, patch.normals)];
  return points.flatMap((point, i) =>
    feet.distances[i] > MET * frame.diagonal
      ? []
      : {
          uv: frame.toPlane(uv[2 * i], uv[2 * i + 1]),
          point: frame.toUnit(point),
          normal: unit(pointAt(normals, i)),
          share: 1 / points.length,
          closeness: CLOSENESS,
        },
  );
}
