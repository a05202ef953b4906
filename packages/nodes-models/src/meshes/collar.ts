/**
 * What a mesh says of the surface at the rim of a hole. The triangles at the rim alone are too few on a noisy scan,
 * and lag behind on a coarse one, so a polynomial is fitted to the vertices nearby.
 */
import {
  addScaled,
  cross,
  dot,
  norm,
  pointAt,
  quantile,
  reject,
  scale,
  subtract,
  thinned,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { triangleNormal } from "@ribbonflow/geometry/meshes";
import type { Contact } from "@ribbonflow/geometry/ribbons";
import { LeastSquares } from "@ribbonflow/geometry/solvers";
import { perpendicularTo } from "@ribbonflow/geometry/views";
import type { Connectivity } from "./connectivity";

/** A polynomial by its number of terms, and how many vertices it is fitted to. */
interface Model {
  readonly terms: number;
  readonly width: number;
}

const CUBIC: Model = { terms: 10, width: 22 };
/** A wider one averages more noise away, and blurs more shape. */
const QUADRICS = [12, 30, 72].map((width): Model => ({ terms: 6, width }));
/** A mesh is smooth if what a cubic leaves over is less than this share of what it explains by curvature. */
const SMOOTH = 0.02;
/** A fit is widened for as long as its residual stays below this many times that of the narrowest: then it is noise. */
const STILL_NOISE = 1.5;
/** At how many corners of a rim the models are compared. */
const PROBES = 6;
/** The cosine of the sharpest bend that a fit reaches across. */
const CREASE = Math.cos((50 * Math.PI) / 180);
/** Where the vertices leave the curvature open, as two rows along a wall do, this makes it nil. */
const RIDGE = 1e-4;

/** A vertex of a rim, with the triangles on the two open edges that meet there. */
export interface Site {
  readonly vertex: number;
  readonly triangles: readonly [number, number];
  /** Along the rim. */
  readonly direction: Vec3;
}

export interface Collar extends Contact {
  /** The mean area of the triangles nearby. */
  readonly area: number;
}

interface Fit {
  readonly collar: Collar;
  /** The root of the mean square, in the mesh's units, and as a share of how far the surface leaves its tangent plane. */
  readonly residual: number;
  readonly roughness: number;
}

interface Neighbours {
  readonly vertices: readonly number[];
  /** Of their triangles, on average. */
  readonly normal: Vec3;
  readonly area: number;
}

/** A cubic where one tells the curvature, and otherwise the widest quadric that leaves only noise over. */
function modelFor(typical: (model: Model, figure: "residual" | "roughness") => number): Model {
  if (typical(CUBIC, "roughness") < SMOOTH) return CUBIC;
  const most = STILL_NOISE * typical(QUADRICS[0], "residual");
  const tooWide = QUADRICS.findIndex((one, i) => i > 0 && !(typical(one, "residual") < most));
  return QUADRICS.at(tooWide < 0 ? -1 : tooWide - 1)!;
}

export class CollarFitter {
  private readonly problems = new Map(
    [CUBIC, QUADRICS[0]].map(({ terms }) => [terms, new LeastSquares(terms)]),
  );
  /** Room for the equations of one fit. */
  private readonly rows = new Float64Array((CUBIC.terms + 1) * (QUADRICS.at(-1)!.width + 3));
  private readonly normals = new Map<number, Vec3>();
  /** The search that last came by each triangle and each vertex. */
  private readonly metTriangles: Uint32Array;
  private readonly metVertices: Uint32Array;
  private search = 0;

  constructor(private readonly mesh: Connectivity) {
    this.metTriangles = new Uint32Array(mesh.corners.length / 3);
    this.metVertices = new Uint32Array(mesh.positions.length / 3);
  }

  /** One model serves the whole rim, since a single residual says little. */
  along(sites: readonly Site[]): { collars: Collar[]; isSmooth: boolean } {
    const probes = thinned(sites, PROBES);
    const typical = (model: Model, figure: "residual" | "roughness"): number =>
      quantile(
        probes.map((site) => this.fit(site, model)[figure]),
        0.7,
      );
    const model = modelFor(typical);
    const isSmooth = model.terms === CUBIC.terms;
    return { collars: sites.map((site) => this.fit(site, model).collar), isSmooth };
  }

  private normalOf(triangle: number): Vec3 {
    const { normals, mesh } = this;
    return (
      normals.get(triangle) ??
      normals.set(triangle, triangleNormal(mesh.positions, mesh.corners, triangle)).get(triangle)!
    );
  }

  /** Spreads from triangle to triangle, so it never reaches the far side of a thin wall. */
  private neighboursOf({ triangles }: Site, width: number): Neighbours {
    const { metTriangles, metVertices, mesh } = this;
    const search = ++this.search;
    const [queue, vertices] = [[...new Set(triangles)], [] as number[]];
    for (const triangle of queue) metTriangles[triangle] = search;
    let [normal, twiceArea, taken] = [ZERO, 0, 0];
    for (; taken < queue.length && vertices.length < width; taken++) {
      const own = this.normalOf(queue[taken]);
      const length = norm(own);
      normal = addScaled(normal, own, 1);
      twiceArea += length;
      for (let edge = 3 * queue[taken]; edge < 3 * queue[taken] + 3; edge++) {
        if (metVertices[mesh.corners[edge]] !== search) vertices.push(mesh.corners[edge]);
        metVertices[mesh.corners[edge]] = search;
        const other = (mesh.twins[edge] / 3) | 0;
        if (mesh.twins[edge] < 0 || metTriangles[other] === search) continue;
        if (dot(own, this.normalOf(other)) < CREASE * length * norm(this.normalOf(other))) continue;
        metTriangles[other] = search;
        queue.push(other);
      }
    }
    return { vertices, normal: unit(normal), area: twiceArea / (2 * taken) };
  }

  /** z = c + a x + b y + p (x² + z² / 2) + q xy + r (y² + z² / 2), in which a sphere is exact in any frame, and any cubic terms. */
  private fit(site: Site, { terms, width }: Model): Fit {
    const [problem, mesh] = [this.problems.get(terms)!, this.mesh];
    const { vertices, normal: mean, area } = this.neighboursOf(site, width);
    const point = pointAt(mesh.positions, site.vertex);
    const ez = norm(mean) > 0 ? mean : unit(cross(site.direction, perpendicularTo(site.direction)));
    const ex = unit(cross(ez, perpendicularTo(ez)));
    const ey = cross(ez, ex);
    const offsets = vertices.map((vertex) => subtract(pointAt(mesh.positions, vertex), point));
    const reach =
      Math.sqrt(offsets.reduce((total, offset) => total + dot(offset, offset), 0) / offsets.length) || 1;
    const [{ equation }, rows] = [problem, this.rows];
    offsets.forEach((offset, i) => {
      const x = dot(offset, ex) / reach;
      const y = dot(offset, ey) / reach;
      const z = dot(offset, ez) / reach;
      equation[0] = 1;
      equation[1] = x;
      equation[2] = y;
      equation[3] = x * x + (z * z) / 2;
      equation[4] = x * y;
      equation[5] = y * y + (z * z) / 2;
      for (let term = 6; term < terms; term++)
        equation[term] = (term < 9 ? x : y) * (term < 8 ? x : y) * (term < 7 ? x : y);
      equation[terms] = z;
      for (let term = 0; term <= terms; term++) rows[(terms + 1) * i + term] = equation[term];
      problem.add(Math.exp(-x * x - y * y));
    });
    for (let term = 3; term < terms; term++) {
      equation.fill(0)[term] = 1;
      problem.add(RIDGE);
    }
    const c = problem.solve();
    let squares = 0;
    for (let first = 0; first < (terms + 1) * offsets.length; first += terms + 1) {
      let miss = -rows[first + terms];
      for (let term = 0; term < terms; term++) miss += c[3 * term] * rows[first + term];
      squares += miss * miss;
    }
    const gradient = addScaled(addScaled(ez, ex, -c[3]), ey, -c[6]);
    const normal = unit(gradient);
    const tangent = unit(reject(site.direction, normal));
    const [along, across] = [tangent, cross(normal, tangent)].map((v): Vec3 => [
      dot(v, ex),
      dot(v, ey),
      dot(v, ez),
    ]);
    const bend = (u: Vec3, v: Vec3): number =>
      dot(u, [2 * c[9] * v[0] + c[12] * v[1], c[12] * v[0] + 2 * c[15] * v[1], (c[9] + c[15]) * v[2]]);
    const form = scale(
      [bend(along, along), bend(along, across), bend(across, across)],
      1 / (reach * norm(gradient)),
    );
    const residual = Math.sqrt(squares / Math.max(1, offsets.length - terms));
    const roughness = offsets.length < width ? Infinity : residual / Math.hypot(c[9], c[12], c[15]);
    return { collar: { point, tangent, normal, form, area }, residual: reach * residual, roughness };
  }
}
