import { angleBetween, pointAt, type Vec3 } from "../basics/vectors";
import { twinsOf } from "./half-edges";
import { triangleNormal, type TriangleMesh } from "./triangle-mesh";

/** The sharpest edge of a mesh. */
export interface Ridge {
  readonly angle: number;
  readonly place?: Vec3;
}

export function ridgeOf({ positions, triangles }: Pick<TriangleMesh, "positions" | "triangles">): Ridge {
  let ridge: Ridge = { angle: 0 };
  twinsOf(triangles, positions.length / 3).forEach((twin, edge) => {
    if (twin < edge) return;
    const [a, b] = [edge, twin].map((half) => triangleNormal(positions, triangles, Math.floor(half / 3)));
    const angle = angleBetween(a, b);
    if (angle > ridge.angle) ridge = { angle, place: pointAt(positions, triangles[edge]) };
  });
  return ridge;
}
