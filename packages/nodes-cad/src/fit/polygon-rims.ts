// The ribbons of a hole in a mesh hold only at its vertices, so a fit goes by the polygon between them instead.
import {
  add,
  addScaled,
  cross,
  cyclic,
  distance,
  dot,
  largest,
  pointAt,
  rounded,
  subtract,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import { triangleNormal } from "@ribbonflow/geometry/meshes";
import { boundaryDiagonal, type Ribbon } from "@ribbonflow/geometry/ribbons";
import { perpendicularTo } from "@ribbonflow/geometry/views";
import type { Patch } from "@ribbonflow/registry";

/** A smooth surface that came nearer to the chords than this share of their length would ripple. */
const CHORD_SHARE = 0.05;

/** The cosine of the steepest slope over a shadow that a spline follows well. */
const STEEPEST = 0.1;

/** A disc has none of the rim's corners, so the patch's shadow is the better domain, unless it overlaps itself. */
function shadowMesh({ positions, triangles, mesh }: Patch): DomainMesh {
  const facets = times(triangles.length / 3, (t) => triangleNormal(positions, triangles, t));
  const up = unit(facets.reduce(add));
  if (facets.some((facet) => !(dot(unit(facet), up) > STEEPEST))) return mesh;
  const x = perpendicularTo(up);
  const axes = [x, cross(up, x)];
  const uv = mesh.uv.map((_, i) =>
    dot(subtract(pointAt(positions, i >> 1), pointAt(positions, 0)), axes[i & 1]),
  );
  const loops = mesh.domain.loops.map(([side], loop) => {
    const points = Array.from(mesh.loops[loop][0].vertices, (vertex): Vec3 => [
      uv[2 * vertex],
      uv[2 * vertex + 1],
      0,
    ]);
    return [{ ...side, curve: { ...side.curve, points } }];
  });
  return { ...mesh, uv, domain: { loops } };
}

/** The patch with its polygons as G0 sides, and how near them a spline should come, as a fraction of the diagonal. */
export function withPolygonRims(patch: Patch): { patch: Patch; tolerance: number } {
  const { positions, normals, mesh, blend } = patch;
  const loops = mesh.loops.map(([{ vertices, s }]): Ribbon[] => {
    const rim = times(vertices.length - 1, (i) => pointAt(positions, vertices[i]));
    const inner = rim.map((point, i) => {
      const along = subtract(cyclic(rim, i + 1), cyclic(rim, i - 1));
      return addScaled(point, cross(pointAt(normals, vertices[i]), along), 1 / 6);
    });
    return [{ degree: 1, knots: [...s], rows: [rim, inner], crossDegree: 3, periodic: true, continuity: 0 }];
  });
  const chords = loops.flatMap(([{ rows }]) =>
    rows[0].map((point, i) => distance(point, cyclic(rows[0], i + 1))),
  );
  return {
    patch: {
      ...patch,
      mesh: shadowMesh(patch),
      ribbons: { loops },
      blend: blend && { ...blend, held: undefined, continuity: 0 },
    },
    tolerance: rounded((CHORD_SHARE * largest(chords)) / boundaryDiagonal({ loops }), 2),
  };
}
