import { combine, cross, scale, subtract, times, type Vec3 } from "@ribbonflow/geometry";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import type { RibbonFrame } from "@ribbonflow/geometry/ribbons";
import type { Fields } from "@ribbonflow/registry";
import type { BoundaryData } from "./biharmonic-problem";

/** `frames[loop][side][i]`: the ribbon at each vertex of its side. */
export type Frames = readonly (readonly (readonly RibbonFrame[])[])[];

export interface Slopes {
  readonly slopes: "ribbon" | "conformal";
  readonly fullness: number;
}

/** The boundary conditions of x, y and z, measured from `origin`. */
export function boundaryData(
  mesh: DomainMesh,
  fields: Fields,
  frames: Frames,
  origin: Vec3,
  { slopes, fullness }: Slopes,
): BoundaryData[] {
  const { uv } = mesh;
  const data = times(3, () => ({
    values: new Float64Array(uv.length / 2),
    flux: new Float64Array(uv.length / 2),
  }));
  mesh.loops.forEach((sides, loop) =>
    sides.forEach(({ vertices, s }, side) => {
      const { gradS, gradH } = fields[loop][side];
      const sideFrames = frames[loop][side];
      // Edge by edge, since a corner has two normals.
      for (let i = 0; i + 1 < vertices.length; i++) {
        const [a, b] = [vertices[i], vertices[i + 1]];
        // The inward normal, as long as the edge.
        const n = [uv[2 * a + 1] - uv[2 * b + 1], uv[2 * b] - uv[2 * a]];
        const inward = (vertex: number, { ds, dh, normal }: RibbonFrame): Vec3 => {
          // ∂R/∂n is the derivative along the side, turned by a right angle.
          if (slopes === "conformal") return scale(cross(normal, ds), fullness * (s[i + 1] - s[i]));
          // Eq. 3.5: ∂R/∂n = (∇s · n) ∂R/∂s + (∇h · n) ∂R/∂h
          return combine(
            [gradS, gradH].map((grad) => fullness * (grad[2 * vertex] * n[0] + grad[2 * vertex + 1] * n[1])),
            [ds, dh],
          );
        };
        const [atA, atB] = [inward(a, sideFrames[i]), inward(b, sideFrames[i + 1])];
        const point = subtract(sideFrames[i].point, origin);
        data.forEach(({ values, flux }, axis) => {
          values[a] = point[axis];
          flux[a] += (2 * atA[axis] + atB[axis]) / 6;
          flux[b] += (atA[axis] + 2 * atB[axis]) / 6;
        });
      }
    }),
  );
  return data;
}
