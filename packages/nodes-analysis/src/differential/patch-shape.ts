import { contactOf, type Contact, type Jet } from "@ribbonflow/geometry/contact";
import { surfaceDerivatives, type SplineSurface } from "@ribbonflow/geometry/spline-surface";
import type { Patch } from "@ribbonflow/registry";
import { fitJet } from "./fit-jet";

export function splineJet(spline: SplineSurface, u: number, v: number): Jet {
  const d = surfaceDerivatives(spline, u, v, 2);
  return { point: d[0][0], du: d[1][0], dv: d[0][1], duu: d[2][0], duv: d[1][1], dvv: d[0][2] };
}

/** Exact where the patch is a spline, and otherwise fitted to its own vertices: never across a seam. */
export function patchShape(patch: Patch, vertex: number): Contact {
  const { spline, mesh } = patch;
  const jet = spline
    ? splineJet(spline, mesh.uv[2 * vertex], mesh.uv[2 * vertex + 1])
    : fitJet(patch, vertex, 3);
  return contactOf(jet, jet.du);
}
