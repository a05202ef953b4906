// One measure for every filling, which sees nothing but its surface and the ribbons.
import {
  cross,
  distance,
  isInside,
  largest,
  leastBy,
  norm,
  times,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import {
  boundaryDiagonal,
  contactErrors,
  contactOf,
  ribbonContact,
  ribbonFrame,
  type Ribbons,
} from "@ribbonflow/geometry/ribbons";
import { projectOnSurface, surfaceJet, type SplineSurface } from "@ribbonflow/geometry/splines";

const SAMPLES_PER_SIDE = 400;
const SEEDS = 40;
const CELLS = 150;

/** The middles of a grid's cells over the whole surface, and the area of one. */
function cellsOf({ knotsU, knotsV }: SplineSurface, count: number): { middles: Vec2[]; area: number } {
  const [width, height] = [knotsU, knotsV].map((knots) => (knots.at(-1)! - knots[0]) / count);
  const middles = times(count, (i) =>
    times(count, (j): Vec2 => [knotsU[0] + (i + 0.5) * width, knotsV[0] + (j + 0.5) * height]),
  );
  return { middles: middles.flat(), area: width * height };
}

/** A function from points to their nearest on the surface. */
export function projector(surface: SplineSurface): (target: Vec3) => ReturnType<typeof projectOnSurface> {
  const seeds = cellsOf(surface, SEEDS).middles.map((uv) => ({
    uv,
    point: surfaceJet(surface, ...uv).point,
  }));
  return (target) =>
    projectOnSurface(surface, target, leastBy(seeds, ({ point }) => distance(point, target)).uv);
}

export interface FillingMeasures {
  /** As a fraction of the diagonal. */
  readonly gap: number;
  /** In degrees, corners included. */
  readonly angle: number;
  /** ∫ (κ₁² + κ₂²) dA inside the trim. */
  readonly bending: number;
  readonly points: number;
}

export function measureFilling(surface: SplineSurface, ribbons: Ribbons): FillingMeasures {
  const project = projector(surface);
  const rim = ribbons.loops[0].flatMap((ribbon) =>
    times(SAMPLES_PER_SIDE + 1, (i) => {
      const wanted = ribbonContact(ribbonFrame(ribbon, i / SAMPLES_PER_SIDE));
      const { uv, jet } = project(wanted.point);
      return { uv, ...contactErrors(wanted, jet) };
    }),
  );
  const trim = rim.filter((_, i) => i % 5 === 0).map(({ uv }) => uv);
  const { middles, area } = cellsOf(surface, CELLS);
  let bending = 0;
  for (const uv of middles.filter((middle) => isInside(middle, trim))) {
    const jet = surfaceJet(surface, ...uv);
    const [along, twist, across] = contactOf(jet, jet.du).form;
    bending += (along ** 2 + 2 * twist ** 2 + across ** 2) * norm(cross(jet.du, jet.dv)) * area;
  }
  return {
    gap: largest(rim.map(({ gap }) => gap)) / boundaryDiagonal(ribbons),
    // A filling may face either way.
    angle: largest(rim.map(({ tangent }) => Math.min(tangent, 180 - tangent))),
    bending,
    points: surface.points.length * surface.points[0].length,
  };
}
