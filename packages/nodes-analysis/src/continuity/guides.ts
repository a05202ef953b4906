import { counted, distance, groupBy, largest, rounded, sum } from "@ribbonflow/geometry";
import { atFeet, flatPoints, nearestPoints } from "@ribbonflow/geometry/meshes";
import { projectOnSurface } from "@ribbonflow/geometry/splines";
import type { Guide, GuideDistance, Patch, Surface } from "@ribbonflow/registry";

/** From each point of the patch's guides to its spline, or to its mesh if it has none. */
function distancesOf(patch: Patch): { guide: Guide; distances: number[] }[] {
  const { guides = [], spline, mesh, triangles } = patch;
  if (guides.length === 0) return [];
  const feet = nearestPoints(patch, flatPoints(guides.flatMap(({ points }) => points)));
  const uv = atFeet(feet, triangles, mesh.uv, 2);
  let index = 0;
  return guides.map((guide) => ({
    guide,
    distances: guide.points.map((point) => {
      const i = index++;
      if (!spline) return feet.distances[i];
      return distance(point, projectOnSurface(spline, point, [uv[2 * i], uv[2 * i + 1]]).jet.point);
    }),
  }));
}

function noteOn({ curve, cloud, isFound }: Guide, { name, points, distance, rms }: GuideDistance): string {
  const within = `within ${rounded(distance, 2)}`;
  if (curve)
    return `${name}: taken as a guide${isFound ? ", since it floats over the opening" : ""}; met ${within}.`;
  if (!cloud) return `${name}: ${counted(points!, "point")} taken as a guide; met ${within}.`;
  const outside = cloud > points! ? `, without ${cloud - points!} outside the patch` : "";
  return `${name}: a cloud of ${points} taken as a guide${outside}; followed ${within}, and ${rounded(rms, 2)} in the mean (RMS).`;
}

/** How far the surface lies from each guide that shaped it, and the same in words. */
export function measureGuides({ patches }: Surface): { guides: GuideDistance[]; notes: string[] } {
  const measured = [...groupBy(patches.flatMap(distancesOf), ({ guide }) => guide.name).values()].map(
    (shares) => {
      const [{ guide }, all] = [shares[0], shares.flatMap(({ distances }) => distances)];
      const figures = {
        name: guide.name,
        ...(!guide.curve && { points: all.length }),
        distance: largest(all),
        rms: Math.sqrt(sum(all.map((one) => one * one)) / all.length),
      };
      return { figures, note: noteOn(guide, figures) };
    },
  );
  return { guides: measured.map(({ figures }) => figures), notes: measured.map(({ note }) => note) };
}
