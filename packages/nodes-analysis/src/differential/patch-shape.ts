import { contactOf, type Contact, type Jet } from "@ribbonflow/geometry/ribbons";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import { memoize } from "@ribbonflow/geometry";
import { surfaceDerivatives, type SplineSurface } from "@ribbonflow/geometry/splines";
import type { Patch } from "@ribbonflow/registry";
import { adjacencyOf } from "./adjacency";
import { fitJet, FITS } from "./fit-jet";

export function splineJet(spline: SplineSurface, u: number, v: number): Jet {
  const d = surfaceDerivatives(spline, u, v, 2);
  return { point: d[0][0], du: d[1][0], dv: d[0][1], duu: d[2][0], duv: d[1][1], dvv: d[0][2] };
}

/** On a small mesh a wide fit would span the whole patch, and blur its shape. */
const SMALLEST_FOR_WIDE_FITS = 1000;

/** The vertices within about three rings of the boundary. */
const nearRim = memoize(({ uv, loops, triangles }: DomainMesh): ReadonlySet<number> => {
  const rim =
    uv.length / 2 < SMALLEST_FOR_WIDE_FITS ? [] : loops.flat().flatMap(({ vertices }) => [...vertices]);
  return new Set(rim.flatMap((vertex) => adjacencyOf(triangles).around(vertex, FITS.close.vertices)));
});

/** Exact where the patch is a spline, and otherwise fitted to its own vertices: never across a seam. */
export function patchShape(patch: Patch, vertex: number): Contact {
  const { spline, mesh } = patch;
  const jet = spline
    ? splineJet(spline, mesh.uv[2 * vertex], mesh.uv[2 * vertex + 1])
    : fitJet(patch, vertex, nearRim(mesh).has(vertex) ? FITS.wide : FITS.close);
  return contactOf(jet, jet.du);
}
