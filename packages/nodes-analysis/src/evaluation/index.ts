import { distance, dot, leastBy, pointAt, unit, combine, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { atFeet, boxTreeOf, nearestPoints, type BoxTree } from "@ribbonflow/geometry/meshes";
import { contactOf, type Contact } from "@ribbonflow/geometry/ribbons";
import { surfaceJet, type SplineSurface } from "@ribbonflow/geometry/splines";
import type { Patch } from "@ribbonflow/registry";
import { patchShape } from "../differential/patch-shape";
import { CurvedTriangles } from "./curved-triangles";
import { domainIndexOf, type DomainIndex } from "./domain-index";
import { descend, feetOnRim, type Foot, type JetAt } from "./nearest-place";

export interface PatchPoint {
  readonly point: Vec3;
  readonly normal: Vec3;
  /** Positive where the front is convex, as in the pictures. */
  readonly mean: number;
  readonly gaussian: number;
}

const curvaturesOf = ({ form: [along, twist, across] }: Contact): Vec2 => [
  -(along + across) / 2,
  along * across - twist * twist,
];

/** As a fraction of an edge. */
const ROUNDING = 1e-9;

/** A fitted spline only comes near the mesh, which is then the better guide. */
function exactSplineOf({ spline, positions, triangles, mesh: { uv } }: Patch): SplineSurface | undefined {
  const edge = distance(pointAt(positions, triangles[0]), pointAt(positions, triangles[1]));
  const isMet = (vertex: number): boolean =>
    distance(surfaceJet(spline!, uv[2 * vertex], uv[2 * vertex + 1]).point, pointAt(positions, vertex)) <=
    ROUNDING * edge;
  return spline && triangles.every(isMet) ? spline : undefined;
}

/** A patch anywhere in its domain. What each vertex needs is worked out when a point near it is first asked for. */
export class PatchFunction {
  private readonly domain: DomainIndex;
  private readonly spline?: SplineSurface;
  private readonly triangles: CurvedTriangles;
  private readonly curvatures: Vec2[];
  private tree?: BoxTree;

  constructor(private readonly patch: Patch) {
    this.domain = domainIndexOf(patch.mesh);
    this.spline = exactSplineOf(patch);
    this.triangles = new CurvedTriangles(patch);
    this.curvatures = new Array(patch.positions.length / 3);
  }

  at(u: number, v: number): PatchPoint | undefined {
    const place = this.domain.locate(u, v);
    if (!place) return undefined;
    if (this.spline) {
      const jet = surfaceJet(this.spline, u, v);
      const contact = contactOf(jet, jet.du);
      const [mean, gaussian] = curvaturesOf(contact);
      return { point: jet.point, normal: contact.normal, mean, gaussian };
    }
    const { corners, weights } = place;
    const normals = corners.map((vertex) => pointAt(this.patch.normals, vertex));
    const [a, b, c] = corners.map(
      (vertex) => (this.curvatures[vertex] ??= curvaturesOf(patchShape(this.patch, vertex))),
    );
    return {
      point: this.triangles.point(place),
      normal: unit(combine(weights, normals)),
      mean: dot(weights, [a[0], b[0], c[0]]),
      gaussian: dot(weights, [a[1], b[1], c[1]]),
    };
  }

  /** The foot on the flat triangles tells the region, and the search goes on from there. */
  nearest(target: Vec3): Foot {
    const { patch, domain, spline } = this;
    const jetAt: JetAt = (u, v) => {
      const place = domain.locate(u, v);
      return place && (spline ? surfaceJet(spline, u, v) : this.triangles.jet(place));
    };
    const feet = nearestPoints(patch, Float64Array.from(target), (this.tree ??= boxTreeOf(patch)));
    const [u, v] = atFeet(feet, patch.triangles, patch.mesh.uv, 2);
    const { foot, isBlocked } = descend(jetAt, target, [u, v]);
    const others = isBlocked ? feetOnRim(jetAt, target, domain, patch.positions) : [];
    return leastBy([foot, ...others], (one) => one.distance);
  }
}
