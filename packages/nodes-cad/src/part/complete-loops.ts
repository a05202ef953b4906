// Loops that are partly the edges of a part, and partly free: notches, and bridges between picked edges.
import { times } from "@ribbonflow/geometry";
import { curvePoint, type Curve } from "@ribbonflow/geometry/splines";
import { holds } from "../shapes/feet";
import type { Brep } from "./brep";
import { bridged } from "./bridges";
import { freeCurvesOf } from "./free-curves";
import { MEETS, type Chain, type Completion } from "./free-edges";
import { notched } from "./notches";

/** Sketches and construction curves lie on the surfaces that were made from them. */
function isOnPart({ faces, size }: Brep, curve: Curve): boolean {
  const points = times(7, (k) => curvePoint(curve, (k + 0.5) / 7));
  return faces.some(({ surface }) => holds(surface, points, MEETS * size));
}

export function completed(
  brep: Brep,
  open: readonly Chain[],
  { edges, close }: { edges: string; close: boolean },
): Completion {
  const free = open.length > 0 ? freeCurvesOf(brep.file) : [];
  const found = edges.trim()
    ? { ...bridged(brep, open, edges, close), curves: free }
    : notched(brep, open, free);
  return { ...found, curves: found.curves.filter((curve) => !isOnPart(brep, curve)) };
}
