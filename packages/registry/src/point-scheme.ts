import { GraphError, type Settings, type SettingValues } from "@ribbonflow/engine";
import {
  addScaled,
  combine,
  cross,
  modulo,
  scale,
  subtract,
  sum,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { basisAt } from "@ribbonflow/geometry/splines";
import type { DomainMesh, SideFields } from "@ribbonflow/geometry/domains";
import { rowCurves, type Ribbon } from "@ribbonflow/geometry/ribbons";
import { injectable } from "inversify";
import type { Blending } from "./blend";
import type { Accepts, BlendContext, Scheme } from "./scheme";

/** One side of the patch, as seen from one point of the domain. */
export interface Side {
  /** Along the side, from 0 to 1. */
  readonly s: number;
  /** Away from the side. On the side it is tiny rather than 0, so that you can divide by it. */
  readonly h: number;
  /**
   * The surface that this side asks for: its curve at h = 0, carried on along its cross-derivative and, in
   * a scheme that claims G2, along its second derivative too.
   */
  readonly ribbon: (s: number, h: number) => Vec3;
}

/** Σ wᵢ Pᵢ / Σ wᵢ */
export const weightedMean = (points: readonly Vec3[], weights: readonly number[]): Vec3 =>
  scale(combine(weights, points), 1 / sum(weights));

/**
 * A scheme that is one function of the local parameters. Give it an `id`, a `help` and `point`, and override
 * any default that does not suit it. Normals are found for you, and so are the limits at singular corners.
 */
@injectable()
export abstract class PointScheme<S extends Settings = Settings> implements Scheme<S> {
  abstract readonly id: string;
  abstract readonly help: string;
  readonly accepts: Accepts = { holes: false, splines: true };
  readonly continuity: Scheme["continuity"] = 1;
  readonly invariance: Scheme["invariance"] = "affine";
  readonly domain: Scheme["domain"] = "regular";
  readonly parameterization: string = "wachspress";

  /** The surface point, from all the sides in order: the perimeter's, and then those of any holes. */
  abstract point(sides: readonly Side[], settings: SettingValues<S>): Vec3;

  blend({ mesh, fields, settings }: BlendContext<S>): Blending {
    const sideFields = fields.flat();
    return {
      evaluate: ({ loops }) => {
        const ribbons = loops.flat().map((ribbon) => ribbonFunction(ribbon, this.continuity));
        const pointNear: PointNear = (vertex, offset) =>
          this.point(
            ribbons.map((ribbon, i) => sideNear(sideFields[i], vertex, offset, ribbon)),
            settings,
          );
        return sampleSurface(this.id, mesh, pointNear);
      },
    };
  }
}

/** The surface at an offset from a vertex of the domain's mesh. */
type PointNear = (vertex: number, offset: Vec2) => Vec3;

const LEAST_H = 1e-14;
/** Steps into the domain, as fractions of a mesh edge: for differences, and to get off a singular point. */
const [DIFFERENCE_STEP, LIMIT_STEP] = [1e-4, 1e-9];

function ribbonFunction(ribbon: Ribbon, continuity: number): Side["ribbon"] {
  const rows = rowCurves(ribbon).slice(0, continuity === 2 ? 3 : 2);
  const e = ribbon.crossDegree;
  return (s, h) => {
    const { first, values } = basisAt(ribbon.degree, rows[0].knots, ribbon.periodic ? modulo(s, 1) : s);
    const [outer, inner, third] = rows.map(({ points }) => combine(values[0], points, first));
    const step = subtract(inner, outer);
    const linear = addScaled(outer, step, e * h);
    return third
      ? addScaled(linear, subtract(subtract(third, inner), step), (e * (e - 1) * h * h) / 2)
      : linear;
  };
}

function sideNear(fields: SideFields, vertex: number, [du, dv]: Vec2, ribbon: Side["ribbon"]): Side {
  const { s, h, gradS, gradH } = fields;
  return {
    s: s[vertex] + gradS[2 * vertex] * du + gradS[2 * vertex + 1] * dv,
    h: Math.max(LEAST_H, h[vertex] + gradH[2 * vertex] * du + gradH[2 * vertex + 1] * dv),
    ribbon,
  };
}

/** Each vertex takes its differences within one of its triangles, and so never steps out of the domain. */
function sampleSurface(id: string, mesh: DomainMesh, pointNear: PointNear): ReturnType<Blending["evaluate"]> {
  const { uv, triangles } = mesh;
  const positions = new Float64Array((3 * uv.length) / 2);
  const normals = new Float64Array(positions.length);
  const isDone = new Uint8Array(uv.length / 2);
  triangles.forEach((vertex, corner) => {
    if (isDone[vertex]) return;
    isDone[vertex] = 1;
    const [a, b] = [1, 2].map((turn) => triangles[corner - (corner % 3) + ((corner + turn) % 3)]);
    const toward = (step: number, share: number): Vec3 => {
      const offset = (axis: number): number =>
        step * ((1 - share) * uv[2 * a + axis] + share * uv[2 * b + axis] - uv[2 * vertex + axis]);
      return pointNear(vertex, [offset(0), offset(1)]);
    };
    let point = toward(0, 0);
    if (!isPoint(point)) point = toward(LIMIT_STEP, 0.5);
    const [right, left] = [toward(DIFFERENCE_STEP, 0.1), toward(DIFFERENCE_STEP, 0.9)];
    for (const found of [point, right, left])
      if (!isPoint(found))
        throw new GraphError(
          `the scheme ${id} gives ${found} near (u, v) = (${uv[2 * vertex].toFixed(3)}, ${uv[2 * vertex + 1].toFixed(3)})`,
          "Its point() must return three finite numbers everywhere inside the domain.",
        );
    positions.set(point, 3 * vertex);
    normals.set(unit(cross(subtract(right, point), subtract(left, point))), 3 * vertex);
  });
  return { positions, normals };
}

const isPoint = (value: Vec3): boolean => value?.length === 3 && value.every(Number.isFinite);
