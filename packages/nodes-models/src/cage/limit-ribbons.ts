/**
 * G1 ribbons for a polyhedral design, after Chiyokura and Kimura (1983). Along a curve C, the two faces take
 *
 *     (m + 1) W + β C′   and   (m − 1) W + β C′
 *
 * for their cross-derivatives. W follows the limit surface's own, and the linear m and β make each ribbon end along
 * its neighbouring sides. Where the cage is regular both vanish, and the ribbons are those of the bicubic.
 */
import {
  addScaled,
  angleBetween,
  combine,
  norm,
  reject,
  scale,
  subtract,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { parameterStep, type Ribbon } from "@ribbonflow/geometry/ribbons";
import { bezierKnots, curveDerivatives, curvePoint, type Curve } from "@ribbonflow/geometry/splines";
import type { HalfEdges } from "./half-edges";
import { nearestBezier, quarterEdges, type LimitCurves } from "./limit-curves";
import { stencil } from "./stencils";

/** In radians: at a wider corner, the neighbouring side does not lead into the face. */
const FLAT_CORNER = (11 / 12) * Math.PI;
const ROUNDING = 1e-9;

const bezier = (points: readonly Vec3[]): Curve => ({
  degree: points.length - 1,
  knots: bezierKnots(points.length - 1),
  points,
});

/** The ribbon on the left of each half-edge. */
export function limitRibbons(cage: HalfEdges, { fine, cubics, normals }: LimitCurves): Ribbon[] {
  /** The cross-derivatives at the corner where h starts: of its own ribbon, and of the one before it. */
  function atCorner(h: number): Vec3[] {
    const [[corner, ahead], behind] = [cubics[h], cubics[cage.previous(h)][2]];
    const [out, back] = [ahead, behind].map((point) => scale(subtract(point, corner), 3));
    if (angleBetween(out, back) < FLAT_CORNER) return [back, out];
    const diagonal = subtract(fine.points[fine.origin[16 * h + 2]], corner);
    const inward = scale(reject(reject(diagonal, normals[h]), unit(out)), 4);
    return [inward, inward];
  }
  const endsOf = (h: number): Vec3[] => [atCorner(h)[0], atCorner(cage.next(h))[1]];

  return Array.from(cage.origin, (_, h): Ribbon => {
    const curve = bezier(cubics[h]);
    const velocity = (t: number): Vec3 => curveDerivatives(curve, t, 1)[1];
    const own = endsOf(h);
    const other = cage.isSharp(h) ? own.map((end) => scale(end, -1)) : endsOf(cage.twin[h]).reverse();
    const [halves, means] = [-1, 1].map((sign) =>
      own.map((end, t) => scale(addScaled(end, other[t], sign), 1 / 2)),
    );
    const within = quarterEdges(cage, h)
      .slice(1)
      .map((g) =>
        combine(
          [2 / 6, 8 / 6, 2 / 6],
          stencil(fine, g).map((column) => subtract(column[2], column[0])),
        ),
      );
    const isRegular = means.every((mean, t) => norm(mean) <= ROUNDING * norm(halves[t]));
    const across = nearestBezier(isRegular ? 3 : 2, [halves[0], ...within, halves[1]]);
    const [[m0, beta0], [m1, beta1]] = means.map((mean, t) =>
      parameterStep({ du: halves[t], dv: velocity(t) }, mean),
    );
    const inner = times(4, (i, t = i / 3) => {
      const factors = [1, (1 + m0 + t * (m1 - m0)) / 3, (beta0 + t * (beta1 - beta0)) / 3];
      return combine(factors, [curvePoint(curve, t), curvePoint(across, t), velocity(t)]);
    });
    return {
      degree: 3,
      knots: curve.knots,
      rows: [cubics[h], nearestBezier(3, inner).points],
      crossDegree: 3,
      periodic: false,
    };
  });
}
