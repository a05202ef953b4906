import { cross, scale, times, unit } from "@ribbonflow/geometry";
import { contactOf, type Contact } from "@ribbonflow/geometry/ribbons";
import type { BRepAdaptor_Curve, GeomAbs_Shape } from "replicad-opencascadejs";
import { sampleInPieces } from "../openings/edge-samples";
import type { Kernel } from "./kernel";
import type { FreeEdge } from "./open-loops";
import { isReversed, toVec3 } from "./shapes";

/** The parameters that part a curve into stretches of the given continuity, both ends included. */
export function breaksOf(oc: Kernel, curve: BRepAdaptor_Curve, continuity: GeomAbs_Shape): number[] {
  const count = curve.NbIntervals(continuity) + 1;
  const breaks = new oc.NCollection_Array1_double(1, count);
  curve.Intervals(breaks, continuity);
  return times(count, (i) => breaks.Value(i + 1));
}

export const sampleEdge = <T>(
  oc: Kernel,
  curve: BRepAdaptor_Curve,
  count: number,
  at: (t: number, inside: number) => T,
): T[][] => sampleInPieces(breaksOf(oc, curve, "GeomAbs_C2"), breaksOf(oc, curve, "GeomAbs_CN"), count, at);

/** Points of the edge's own curve, with the normal and curvature of its face there, in the loop's direction. */
export function edgeContacts(oc: Kernel, { edge, face }: FreeEdge, count: number): Contact[][] {
  const curve = new oc.BRepAdaptor_Curve(edge);
  const trim = new oc.BRepAdaptor_Curve2d(edge, face);
  const surface = new oc.BRepAdaptor_Surface(face, false);
  const [point, uv] = [new oc.gp_Pnt(), new oc.gp_Pnt2d()];
  const [velocity, u, v, uu, vv, mixed] = times(6, () => new oc.gp_Vec());
  const pieces = sampleEdge(oc, curve, count, (t, inside) => {
    trim.D0(inside, uv);
    surface.D2(uv.X(), uv.Y(), point, u, v, uu, vv, mixed);
    curve.D1(inside, point, velocity);
    curve.D0(t, point);
    const [du, dv, duu, duv, dvv] = [u, v, uu, mixed, vv].map(toVec3);
    return contactOf(
      { point: toVec3(point), du, dv, duu, duv, dvv },
      scale(toVec3(velocity), isReversed(edge) ? -1 : 1),
      scale(unit(cross(du, dv)), isReversed(face) ? -1 : 1),
    );
  });
  return isReversed(edge) ? pieces.map((piece) => piece.reverse()).reverse() : pieces;
}
