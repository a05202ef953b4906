// Walls and turned faces whose profile is no line or circle, but is one of their own edges.
import { cross, norm, subtract, unit, type Vec3 } from "@ribbonflow/geometry";
import type { Edge } from "../part/topology";
import type { SurfaceShape } from "../shapes/surfaces";
import type { Rim } from "./rims";

const MOST_PROFILES = 2;
const MOST_WAYS = 4;

/** Only candidates, as analytic fits are. */
export function sweepsOf(rims: readonly Rim[]): { surface: SurfaceShape; profile: Edge }[] {
  const edges = rims.flatMap((rim) => rim.edges).sort((a, b) => b.length - a.length);
  const curves = edges.map(({ edge }) => edge.curve);
  const chords = edges.filter(({ contacts }) =>
    contacts.every(({ tangent }) => norm(cross(tangent, contacts[0].tangent)) < 1e-6),
  );
  const directions: Vec3[] = [
    ...chords.slice(0, MOST_WAYS).map(({ edge }) => subtract(edge.to.point, edge.from.point)),
    ...edges
      .flatMap(({ face: { surface } }) =>
        rims.length > 1 && surface.kind === "plane" ? [surface.frame.z] : [],
      )
      .slice(0, 2),
  ];
  const axes = curves.flatMap((curve) => (curve.kind === "circle" ? curve.frame : [])).slice(0, MOST_WAYS);
  return edges
    .filter((edge) => !chords.includes(edge) && !edge.isFree && edge.edge.curve.kind !== "circle")
    .slice(0, MOST_PROFILES)
    .flatMap(({ edge: profile }) => {
      const { curve } = profile;
      const surfaces: SurfaceShape[] = [
        ...directions.map((direction) => ({ kind: "extrusion", curve, velocity: unit(direction) }) as const),
        ...axes.map(({ origin, z }) => ({ kind: "revolution", curve, origin, axis: z }) as const),
      ];
      return surfaces.map((surface) => ({ surface, profile }));
    });
}
