import { InputError, leastBy, type Vec2 } from "@ribbonflow/geometry";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import type { HarmonicProblem } from "@ribbonflow/registry";

/** How far inside a hole a cut starts, as a fraction of one of its edges. */
const INSET = 1e-6;

/** Just right of the hole's first edge. Its centroid would not do, since that need not lie inside it. */
function pointInHole({ uv, loops }: DomainMesh, hole: number): Vec2 {
  const [a, b] = loops[hole][0].vertices;
  const [du, dv] = [uv[2 * b] - uv[2 * a], uv[2 * b + 1] - uv[2 * a + 1]];
  return [uv[2 * a] + du / 2 + INSET * dv, uv[2 * a + 1] + dv / 2 - INSET * du];
}

/** The hole that a periodic perimeter's s turns about. */
function largestHole({ uv, loops }: DomainMesh): number {
  if (loops.length < 2)
    throw new InputError(
      "the boundary has no corner and no hole, so h would be 0 everywhere",
      "Pass the ribbons through a ribbonflow.ribbons node, which splits such a loop in four.",
    );
  const signedAreas = loops.map((sides) => {
    let area = 0;
    for (const { vertices } of sides)
      for (let i = 1; i < vertices.length; i++)
        area +=
          uv[2 * vertices[i - 1]] * uv[2 * vertices[i] + 1] -
          uv[2 * vertices[i]] * uv[2 * vertices[i - 1] + 1];
    return area;
  });
  return leastBy([...loops.keys()], (loop) => signedAreas[loop]);
}

/**
 * The s of a periodic side, which jumps by 1 across a cut (Vaitkus et al. 2021, Eqs. 10–12). Any cut between
 * the same loops gives the same s, up to whole numbers, so this one is a ray from inside the hole along +u:
 * whatever else it enters, it leaves again.
 */
export function periodicProblem(mesh: DomainMesh, loop: number): HarmonicProblem {
  const { uv, triangles } = mesh;
  const [u, v] = pointInHole(mesh, loop > 0 ? loop : largestHole(mesh));
  const crossesUpward = (a: number, b: number): boolean =>
    uv[2 * a + 1] <= v &&
    uv[2 * b + 1] > v &&
    (uv[2 * a] - u) * (uv[2 * b + 1] - v) > (uv[2 * a + 1] - v) * (uv[2 * b] - u);
  // s rises anticlockwise on the perimeter, and clockwise on a hole.
  const jumpsAlong = (a: number, b: number): boolean =>
    loop > 0 ? crossesUpward(b, a) : crossesUpward(a, b);

  const edges = new Map<string, readonly [number, number]>();
  for (let corner = 0; corner < triangles.length; corner++) {
    const a = triangles[corner];
    const b = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    if (jumpsAlong(a, b)) edges.set(`${a} ${b}`, [a, b]);
    else if (jumpsAlong(b, a)) edges.set(`${b} ${a}`, [b, a]);
  }

  const [side] = mesh.loops[loop];
  const vertices = Array.from(side.vertices.subarray(0, -1));
  let jumped = 0;
  const values = vertices.map((vertex, i) => {
    if (i > 0)
      jumped += Number(jumpsAlong(vertices[i - 1], vertex)) - Number(jumpsAlong(vertex, vertices[i - 1]));
    return side.s[i] - jumped;
  });
  return { vertices, values, jumps: [...edges.values()].flat() };
}

/** Shifted by whole numbers into [0, 1]. */
export const wrapped = (values: Float64Array): Float64Array =>
  values.map((value) => value - Math.floor(value));
