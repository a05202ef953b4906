// What the numbered pictures of cages and of networks share.
import { centroid, type Vec3 } from "@ribbonflow/geometry";
import { meshNormals, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import { threeQuarters, type Viewpoint } from "@ribbonflow/geometry/views";
import { surfaceType, type GraphValues, type Surface } from "@ribbonflow/registry";
import { defaultView } from "@ribbonflow/registry/drawing";

/** The model as the weld leaves it, if the graph gets that far. */
export const weldedIn = (values: GraphValues): Surface | undefined =>
  values(surfaceType).find(({ seams }) => seams);

export function modelView(values: GraphValues): Viewpoint {
  const surface = weldedIn(values);
  return surface ? defaultView(surface) : threeQuarters();
}

/** Triangles from the middle of a closed polyline, to stand for a face that has no surface. */
export function fanOf(rim: readonly Vec3[]): TriangleMesh {
  const positions = Float64Array.from([...rim, centroid(rim)].flat());
  const triangles = Uint32Array.from(rim.flatMap((_, i) => [i, (i + 1) % rim.length, rim.length]));
  return { positions, triangles, normals: meshNormals(positions, triangles) };
}
