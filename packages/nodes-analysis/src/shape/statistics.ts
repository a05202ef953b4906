import { triangleNormal, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import { norm } from "@ribbonflow/geometry";
import type { Statistics, Surface } from "@ribbonflow/registry";
import { curvedPieces } from "./curvature";

/** A third of the area of the triangles around each vertex. */
function vertexAreas({ positions, triangles }: TriangleMesh): Float64Array {
  const areas = new Float64Array(positions.length / 3);
  for (let triangle = 0; triangle < triangles.length / 3; triangle++) {
    const third = norm(triangleNormal(positions, triangles, triangle)) / 6;
    for (let k = 0; k < 3; k++) areas[triangles[3 * triangle + k]] += third;
  }
  return areas;
}

/** Of a part, they cover the new faces. */
export function statisticsOf(surface: Surface): Statistics {
  let [area, total, squares, bendingEnergy, minimum, maximum] = [0, 0, 0, 0, Infinity, -Infinity];
  for (const piece of curvedPieces(surface)) {
    const { k1, k2 } = piece;
    vertexAreas(piece).forEach((share, vertex) => {
      const curvature = (k1[vertex] + k2[vertex]) / 2;
      area += share;
      total += share * curvature;
      squares += share * curvature ** 2;
      bendingEnergy += share * (k1[vertex] ** 2 + k2[vertex] ** 2);
      minimum = Math.min(minimum, curvature);
      maximum = Math.max(maximum, curvature);
    });
  }
  if (area === 0) minimum = maximum = 0;
  const mean = total / (area || 1);
  const deviation = Math.sqrt(Math.max(0, squares / (area || 1) - mean ** 2));
  return { area, meanCurvature: { minimum, maximum, mean, deviation }, bendingEnergy };
}
