import {
  centroid,
  diagonal,
  distance,
  groupBy,
  largest,
  leastBy,
  listed,
  quantile,
  smallest,
  sum,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import type { CadFile } from "@ribbonflow/registry";
import type { Body } from "../step/assembly";
import type { Id } from "../step/entities";
import { usesByEdge } from "./connections";
import type { Paths } from "./flat-loops";
import { sampleCurve, type Fineness } from "./pace";
import { cornersOf, regionsOf, triangleAreas, type FaceMesh, type Region } from "./regions";
import { outlineOf, pointAlong, statedSense, type Edge, type Face, type Use } from "./topology";

/** Radians between neighbouring facets, along an edge and within a face. */
const FACET_ANGLE = { edge: 0.1, face: 0.15 };

/** How often the edges of a face are sampled again, where their polygons cross. */
const REFINEMENTS = 4;

/** A straight edge may still twist a free-form face. */
const STEPS_ON_FREE_FORM = 8;

/** Of the diagonal: a point this near to a surface needs no further search for its foot. */
const FOUND = 1e-5;

export interface MeshedFace extends FaceMesh {
  /** 1 if its front is that of its surface, and else −1. */
  readonly sense: number;
  /** The farthest that its edges lie from its surface. */
  readonly gap: number;
}

export function sizeOf(faces: readonly Face[]): number {
  const points = [...usesByEdge(faces).keys()].flatMap((edge) => outlineOf(edge));
  // A whole ball may have no edge.
  const radii = faces.flatMap(({ surface, loops }) =>
    "major" in surface && loops.flat().length === 0 ? surface.radius + surface.major : [],
  );
  return Math.max(points.length > 0 ? diagonal(points) : 0, 2 * largest(radii, 0));
}

/**
 * On a closed surface, the same loops bound two regions. The face's flags should tell which is meant, but real files
 * get them wrong, so they count only if the neighbours agree with them, and the surface's normal is not in dispute.
 */
function unlikelihood(face: Face, region: Region, seam?: Edge): number {
  const within = seam && pointAlong(seam, 0.5);
  if (within) {
    const mesh = region.mesh(1);
    return smallest(times(mesh.triangles.length / 3, (t) => distance(centroid(cornersOf(mesh, t)), within)));
  }
  const isDisputed =
    face.isTurned !== face.isCavity || (face.surface.kind === "torus" && face.surface.major < 0);
  return isDisputed ? sum(triangleAreas(region.mesh(1))) : -statedSense(face) * sum(region.sides.values());
}

/** The faces of a file with their meshes, which share the points of every edge. */
export class Brep {
  readonly fineness: Fineness;
  readonly meshes = new Map<Face, MeshedFace>();
  /** For each body, the farthest that an edge lies from one of its faces, or the file's own figure if greater. */
  readonly tolerances: ReadonlyMap<Body, number>;
  readonly byteLength: number;
  private readonly samples = new Map<Edge, Vec3[]>();
  readonly size: number;

  constructor(
    readonly file: CadFile,
    readonly bodies: readonly Body[],
    /** Face number n is `faces[n − 1]`. */
    readonly faces: readonly Face[],
    /** The bodies, by their items, that sewing has changed. */
    readonly sewn: ReadonlySet<Id>,
    /** As a fraction of the diagonal. */
    deflection: number,
    warn: (message: string) => void,
  ) {
    this.size = sizeOf(faces);
    this.fineness = { deflection: deflection * this.size, angle: FACET_ANGLE.face };
    const uses = usesByEdge(faces);
    for (const [edge, users] of uses) {
      const isFreeForm =
        edge.curve.kind === "line" && users.some(({ face }) => face.surface.kind === "spline");
      this.sample(
        edge,
        isFreeForm ? distance(edge.from.point, edge.to.point) / STEPS_ON_FREE_FORM : undefined,
      );
    }

    let pending = new Set(faces);
    for (let round = 0; pending.size > 0; round++) {
      const failed = [...pending].filter((face) => !this.mesh(face));
      if (round === REFINEMENTS) break;
      pending = new Set();
      for (const face of failed) {
        const edges = face.loops
          .flat()
          .map(({ edge }) => edge)
          .filter(({ curve }) => curve.kind !== "line");
        const chords = edges.flatMap((edge) =>
          this.samples.get(edge)!.flatMap((point, i, all) => (i > 0 ? distance(point, all[i - 1]) : [])),
        );
        // Arcs that touch cross no more once their chords are equal.
        const longest = Math.max(quantile(chords, 0.5) / 2, sum(chords) / chords.length / 4);
        for (const edge of edges) {
          this.sample(edge, longest);
          for (const use of uses.get(edge)!) pending.add(use.face);
        }
      }
    }
    const lost = faces.flatMap((face, i) => (this.meshes.has(face) ? [] : i + 1));
    if (lost.length > 0)
      warn(
        `the edges of face ${listed(lost)} cross each other, so meshes and the search for cuts go without it; STEP output keeps it`,
      );

    this.tolerances = new Map(
      [...groupBy(faces, ({ body }) => body)].map(([body, own]) => [
        body,
        largest(
          own.map((face) => 2 * (this.meshes.get(face)?.gap ?? 0)),
          body.uncertainty,
        ),
      ]),
    );
    this.byteLength =
      8 * file.text.length + 200 * sum([...this.meshes.values()].map(({ points }) => points.length));
  }

  pathsOf(uses: readonly Use[]): Paths {
    return uses.map(({ edge, isForward }) => {
      // A free edge is sampled when it is first met.
      const samples = this.samples.get(edge) ?? this.sample(edge);
      return isForward ? samples : samples.toReversed();
    });
  }

  private sample(edge: Edge, longest?: number): Vec3[] {
    const samples = sampleCurve(edge, { ...this.fineness, angle: FACET_ANGLE.edge }, longest);
    this.samples.set(edge, samples);
    return samples;
  }

  private mesh(face: Face): boolean {
    // The chart makes its own cuts, and needs no seams.
    const counts = groupBy(face.loops.flat(), ({ edge }) => edge);
    const seam = [...counts].find(([, { length }]) => length > 1)?.[0];
    // Each edge by itself, since the face is the region that touches most.
    const loops = this.pathsOf(face.loops.flat().filter(({ edge }) => counts.get(edge)!.length === 1)).map(
      (path) => [path],
    );
    const { regions, gap } = regionsOf(
      face.surface,
      loops,
      Math.max(FOUND * this.size, face.body.uncertainty),
      this.fineness,
    );
    const most = largest(regions.map(({ sides }) => sides.size));
    const whole = regions.filter(({ sides }) => sides.size === most);
    this.meshes.delete(face);
    if (whole.length === 0) return false;
    const best = whole.length === 1 ? whole[0] : leastBy(whole, (region) => unlikelihood(face, region, seam));
    // The edges decide which is the front, since they are what the neighbours agree with.
    const sense = Math.sign(sum(best.sides.values())) || statedSense(face);
    this.meshes.set(face, { ...best.mesh(sense), sense, gap });
    return true;
  }
}
