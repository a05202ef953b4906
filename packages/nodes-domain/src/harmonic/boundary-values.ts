import { cyclic, memoize } from "@ribbonflow/geometry";
import type { DomainMesh, Ramp } from "@ribbonflow/geometry/domains";
import type { HarmonicProblem } from "@ribbonflow/registry";

interface SideOfMesh {
  readonly mesh: DomainMesh;
  readonly loop: number;
  readonly side: number;
  readonly ramp: Ramp;
}

/** A ramp that ends this close to a vertex ends on it. */
const ROUNDING = 1e-9;

/** The vertices of a neighbouring side with their h, from the shared corner to the first at which h is 1. */
function rampOn({ mesh, loop, side, ramp }: SideOfMesh, step: -1 | 1): { vertex: number; h: number }[] {
  const { vertices, s } = cyclic(mesh.loops[loop], side + step);
  const { start, end } = cyclic(mesh.domain.loops[loop], side + step).ramps[ramp];
  const steps = [];
  for (let i = 1; i < vertices.length; i++) {
    const index = step > 0 ? i : vertices.length - 1 - i;
    const h = step > 0 ? s[index] / start : (1 - s[index]) / end;
    const isLast = h > 1 - ROUNDING;
    steps.push({ vertex: vertices[index], h: isLast ? 1 : h });
    if (isLast) break;
  }
  return steps;
}

/** Every boundary vertex once, and its place in that list. */
const rimOf = memoize(({ loops }: DomainMesh) => {
  const placeOf = new Map<number, number>();
  for (const { vertices } of loops.flat())
    for (let i = 1; i < vertices.length; i++) placeOf.set(vertices[i], placeOf.size);
  return { vertices: [...placeOf.keys()], placeOf };
});

/** h is 0 on its side, rises along the ramps, and is 1 on all the rest of the boundary. */
export function awayProblem(of: SideOfMesh): HarmonicProblem {
  const { mesh, loop, side } = of;
  const ramps = mesh.domain.loops[loop][side].periodic ? [] : [...rampOn(of, -1), ...rampOn(of, 1)];
  const { vertices, placeOf } = rimOf(mesh);
  const values = new Array<number>(vertices.length).fill(1);
  for (const { vertex, h } of ramps) values[placeOf.get(vertex)!] = Math.min(h, values[placeOf.get(vertex)!]);
  for (const vertex of mesh.loops[loop][side].vertices) values[placeOf.get(vertex)!] = 0;
  return { vertices, values };
}

/** s follows its side's parameter, is held at 0 and 1 along the ramps, and is free elsewhere. */
export function alongProblem(of: SideOfMesh): HarmonicProblem {
  const fixed = new Map<number, number>();
  for (const { vertex } of rampOn(of, -1)) fixed.set(vertex, 0);
  // The ramps can end on one vertex, such as the opposite corner of a triangle.
  for (const { vertex } of rampOn(of, 1)) fixed.set(vertex, fixed.has(vertex) ? 0.5 : 1);
  const { vertices, s } = of.mesh.loops[of.loop][of.side];
  vertices.forEach((vertex, i) => fixed.set(vertex, s[i]));
  return { vertices: [...fixed.keys()], values: [...fixed.values()] };
}
