import { memoize, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import { boxTreeOf, nearestPoints, type BoxTree } from "@ribbonflow/geometry/meshes";
import { curvePoint } from "@ribbonflow/geometry/splines";

/** A point of the domain, by the triangle that holds it or that it lies just beside. */
export interface Place {
  readonly uv: Vec2;
  /** The triangle's vertices, their barycentric weights, and the derivatives of those by u and v. */
  readonly corners: Vec3;
  readonly weights: Vec3;
  readonly byU: Vec3;
  readonly byV: Vec3;
}

/** An edge on the boundary, with the domain on its left. */
export interface RimEdge {
  readonly from: number;
  readonly to: number;
  /** How far the domain's own side bulges to the right of its middle, as a fraction of its length. */
  readonly bulge: number;
}

/** A barycentric weight above minus this is only rounding. */
const ROUNDING = 1e-6;

/** A side is only nearly a parabola over each edge. */
const SLACK = 1.25;

function rimOf({ domain, loops }: DomainMesh): RimEdge[] {
  return loops.flatMap((sides, loop) =>
    sides.flatMap(({ vertices, s }, side) => {
      const { curve } = domain.loops[loop][side];
      return Array.from(vertices.subarray(1), (to, i): RimEdge => {
        const [a, m, b] = [s[i], (s[i] + s[i + 1]) / 2, s[i + 1]].map((t) => curvePoint(curve, t));
        const [du, dv] = [b[0] - a[0], b[1] - a[1]];
        const bulge = ((m[0] - a[0]) * dv - (m[1] - a[1]) * du) / (du * du + dv * dv);
        return { from: vertices[i], to, bulge: bulge || 0 };
      });
    }),
  );
}

/** Finds points in a domain: its triangles, and the slivers between those and its curved sides. */
export class DomainIndex {
  /** By the vertex at which each starts. */
  readonly rim: ReadonlyMap<number, RimEdge>;
  private readonly flat: { positions: Float64Array; triangles: Uint32Array };
  private readonly tree: BoxTree;
  private readonly query = new Float64Array(3);

  constructor(private readonly mesh: DomainMesh) {
    const { uv, triangles } = mesh;
    const positions = new Float64Array(1.5 * uv.length);
    for (let i = 0; i < uv.length; i++) positions[3 * (i >> 1) + (i & 1)] = uv[i];
    this.flat = { positions, triangles };
    this.tree = boxTreeOf(this.flat);
    this.rim = new Map(rimOf(mesh).map((edge) => [edge.from, edge]));
  }

  /** Nothing if the point is outside. */
  locate(u: number, v: number): Place | undefined {
    this.query[0] = u;
    this.query[1] = v;
    const place = this.placeIn(nearestPoints(this.flat, this.query, this.tree).triangles[0], [u, v]);
    const [a, b, c] = place.weights;
    return Math.min(a, b, c) >= -ROUNDING || this.isInSliver(place) ? place : undefined;
  }

  /** The point of the domain's side over an edge, for t from 0 to 1. */
  alongRim({ from, to, bulge }: RimEdge, t: number): Vec2 {
    const { uv } = this.mesh;
    const [du, dv] = [uv[2 * to] - uv[2 * from], uv[2 * to + 1] - uv[2 * from + 1]];
    const out = 4 * t * (1 - t) * bulge;
    return [uv[2 * from] + t * du + out * dv, uv[2 * from + 1] + t * dv - out * du];
  }

  private placeIn(triangle: number, point: Vec2): Place {
    const { uv, triangles } = this.mesh;
    const a = triangles[3 * triangle];
    const b = triangles[3 * triangle + 1];
    const c = triangles[3 * triangle + 2];
    const [bu, bv] = [uv[2 * b] - uv[2 * a], uv[2 * b + 1] - uv[2 * a + 1]];
    const [cu, cv] = [uv[2 * c] - uv[2 * a], uv[2 * c + 1] - uv[2 * a + 1]];
    const [pu, pv] = [point[0] - uv[2 * a], point[1] - uv[2 * a + 1]];
    const area = bu * cv - bv * cu;
    const [second, third] = [(pu * cv - pv * cu) / area, (bu * pv - bv * pu) / area];
    return {
      uv: point,
      corners: [a, b, c],
      weights: [1 - second - third, second, third],
      byU: [(bv - cv) / area, cv / area, -bv / area],
      byV: [(cu - bu) / area, -cu / area, bu / area],
    };
  }

  private isInSliver({ uv: [u, v], corners }: Place): boolean {
    const { uv } = this.mesh;
    return corners.some((from, k) => {
      const edge = this.rim.get(from);
      if (edge?.to !== corners[(k + 1) % 3]) return false;
      const [du, dv] = [uv[2 * edge.to] - uv[2 * from], uv[2 * edge.to + 1] - uv[2 * from + 1]];
      const [pu, pv] = [u - uv[2 * from], v - uv[2 * from + 1]];
      const [t, out] = [pu * du + pv * dv, pu * dv - pv * du].map((x) => x / (du * du + dv * dv));
      return t >= 0 && t <= 1 && out >= 0 && out <= SLACK * 4 * t * (1 - t) * edge.bulge + ROUNDING;
    });
  }
}

/** An edit that leaves the domain locked keeps its index too. */
export const domainIndexOf = memoize((mesh: DomainMesh) => new DomainIndex(mesh));
