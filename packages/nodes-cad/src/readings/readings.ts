// The exact faces that could close some loops: each is a region that they bound on a surface which holds them all.
import {
  angleBetween,
  cross,
  dot,
  groupBy,
  largest,
  memoize,
  scale,
  sum,
  toDegrees,
} from "@ribbonflow/geometry";
import { contactOf } from "@ribbonflow/geometry/ribbons";
import type { Source } from "../part/open-part";
import { regionsOf, triangleAreas, type FaceMesh } from "../part/regions";
import type { Edge, Face } from "../part/topology";
import { feetOn, footOn, holds } from "../shapes/feet";
import { placed } from "../shapes/placement";
import { isAnalytic, normalOf, type SurfaceShape } from "../shapes/surfaces";
import { analyticFits } from "./fit-analytic";
import { clashCount, type Obstacles } from "./obstacles";
import type { Rim, RimEdge } from "./rims";
import { sweepsOf } from "./sweeps";

/** How a new face meets the old one along an edge. */
export interface Joint {
  readonly edge: RimEdge;
  readonly gap: number;
  /** The greatest angle between their normals, in degrees. */
  readonly crease: number;
  /** The greatest difference in their curvature across the edge. */
  readonly bend: number;
  /** Whether it doubles back on that face. */
  readonly isFolded: boolean;
}

export interface Reading {
  readonly rims: readonly Rim[];
  readonly surface: SurfaceShape;
  /** The face that has this very surface, unless it was fitted. */
  readonly lender?: Face;
  /** The edge that is swept to make it, if any. */
  readonly profile?: Edge;
  /** 1 if the new face has the normal of its surface, and else −1. */
  readonly sense: number;
  readonly joints: readonly Joint[];
  /** The neighbour that it continues on the same surface. */
  readonly continued?: Face;
  /** It is made when first asked for. */
  mesh(): FaceMesh;
}

/** In degrees: what passes for tangent in real files, and what G1 must reach once it is asked for. */
export const SMOOTH = 0.5;
const TANGENT = 0.1;

/** Times the opening's size. */
const SAME_CURVATURE = 0.3;

export const isSmooth = ({ joints }: Reading): boolean => joints.every(({ crease }) => crease <= SMOOTH);

export const areaOf = memoize((reading: Reading): number => sum(triangleAreas(reading.mesh())));

const toleranceOf = (rims: readonly Rim[]): number => largest(rims.map(({ tolerance }) => tolerance));

function jointsOf(surface: SurfaceShape, sense: number, { edges, tolerance, size }: Rim): Joint[] {
  return edges.map((edge) => {
    const found = feetOn(
      surface,
      edge.contacts.map(({ point }) => point),
      tolerance,
    ).map(({ jet, gap }, i) => {
      const { normal, tangent, form } = edge.contacts[i];
      const own = contactOf(jet, tangent, scale(normalOf(jet), sense));
      if (edge.isFree) return { gap, crease: 0, bend: 0, isFolded: false };
      const crease = toDegrees(angleBetween(own.normal, normal));
      const isFolded = crease > 180 - SMOOTH && Math.abs(own.form[2] + form[2]) * size < SAME_CURVATURE / 10;
      return { gap, crease, bend: Math.abs(own.form[2] - form[2]), isFolded };
    });
    const worst = (kind: "gap" | "crease" | "bend"): number => largest(found.map((one) => one[kind]));
    return {
      edge,
      gap: worst("gap"),
      crease: worst("crease"),
      bend: worst("bend"),
      isFolded: found.every(({ isFolded }) => isFolded),
    };
  });
}

/** Whether two surfaces that hold the same rim are one. */
function coincide(a: SurfaceShape, b: SurfaceShape, { points, size, tolerance }: Rim): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || !isAnalytic(a)) return false;
  const around = [0, points.length >> 1].flatMap((i) => {
    const { jet } = footOn(a, points[i], tolerance);
    const frame = {
      origin: jet.point,
      x: jet.du,
      y: cross(normalOf(jet), jet.du),
      z: jet.dv,
      scale: size / 8 / Math.sqrt(dot(jet.du, jet.du)),
    };
    return [-1, 1].flatMap((x) =>
      [-1, 1].map((y) => footOn(a, placed(frame, [x, y, 0]), tolerance).jet.point),
    );
  });
  return holds(b, around, 4 * tolerance);
}

/** Finds readings, each only once. */
export class Readings {
  readonly all: Reading[] = [];
  private readonly tried = new Map<Rim, SurfaceShape[]>();

  constructor(
    private readonly source: Source,
    private readonly obstacles: Obstacles,
    /** Any of these that lies on a surface may bound a face on it. */
    private readonly rims: readonly Rim[],
  ) {}

  /** Adds those on the surfaces that hold all of these rims, and returns the new ones. */
  search(seeds: readonly Rim[]): Reading[] {
    const known = this.all.length;
    const tolerance = toleranceOf(seeds);
    const edges = seeds.flatMap((rim) => rim.edges).sort((a, b) => b.length - a.length);
    const neighbours = [...groupBy(edges, ({ face }) => face.surface).values()].map(([{ face }]) => face);
    const held = edges.filter(({ asked }) => asked === "G1" || asked === "G2");
    const fitted = analyticFits({
      edges: edges.map(({ contacts }) => contacts.map(({ point }) => point)),
      touches: (held.length > 0 ? held : edges.filter(({ isFree }) => !isFree)).flatMap(
        ({ contacts }) => contacts,
      ),
      axes: neighbours.flatMap(({ surface }) =>
        isAnalytic(surface) && surface.kind !== "plane" ? surface.frame : [],
      ),
      tolerance,
    });
    for (const lender of neighbours) this.addOn(lender.surface, seeds, { lender });
    for (const surface of fitted) this.addOn(surface, seeds);
    if (!fitted.some(({ kind }) => kind === "plane"))
      for (const { surface, profile } of sweepsOf(seeds)) this.addOn(surface, seeds, { profile });
    return this.all.slice(known);
  }

  /** How many of its triangles cut the body or lie on it. One that doubles back on a neighbour counts for all. */
  readonly cuts = memoize((reading: Reading): number => {
    const { rims, surface, joints } = reading;
    if (joints.some(({ isFolded }) => isFolded)) return reading.mesh().triangles.length / 3 || 1;
    const own = [...new Set(rims.map(({ body }) => body))].flatMap((body) => this.obstacles.of(body));
    return clashCount({ mesh: reading.mesh(), surface }, own, 2 * toleranceOf(rims));
  });

  private addOn(
    surface: SurfaceShape,
    seeds: readonly Rim[],
    origin: Pick<Reading, "lender" | "profile"> = {},
  ): void {
    const isKnown = (rim: Rim): boolean =>
      this.tried.get(rim)?.some((other) => coincide(other, surface, rim)) ?? false;
    const tolerance = toleranceOf(seeds);
    const liesOn = (rim: Rim): boolean => holds(surface, rim.points, Math.max(tolerance, rim.tolerance));
    if (!seeds.every(liesOn) || seeds.every(isKnown)) return;
    const regionsAmong = (rims: readonly Rim[]): ReturnType<typeof regionsOf>["regions"] =>
      regionsOf(
        surface,
        rims.map(({ paths }) => paths),
        tolerance,
        this.source.brep.fineness,
      ).regions;
    let rims = this.rims.filter(liesOn);
    let regions = regionsAmong(rims);
    if (regions.length === 0 && rims.length > seeds.length) regions = regionsAmong((rims = [...seeds]));
    for (const rim of rims) this.tried.set(rim, [...(this.tried.get(rim) ?? []), surface]);

    for (const region of regions) {
      const [sense, ...others] = new Set(region.sides.values());
      if (!sense || others.length > 0) continue;
      const own = [...region.sides.keys()].sort((a, b) => a - b).map((i) => rims[i]);
      const joints = own.flatMap((rim) => jointsOf(surface, sense, rim));
      const size = largest(own.map((rim) => rim.size));
      const isAsAsked = ({ edge: { asked }, crease, bend }: Joint): boolean =>
        asked === "auto" ||
        asked === "G0" ||
        (crease <= TANGENT && (asked === "G1" || bend * size <= SAME_CURVATURE));
      if (!joints.every(isAsAsked)) continue;
      const continued = joints.find(
        ({ edge, crease }) =>
          crease <= SMOOTH && !edge.isFree && own.every((rim) => coincide(surface, edge.face.surface, rim)),
      )?.edge.face;
      let mesh: FaceMesh | undefined;
      this.all.push({
        rims: own,
        surface,
        ...origin,
        sense,
        joints,
        continued,
        mesh: () => (mesh ??= region.mesh(sense)),
      });
    }
  }
}
