/**
 * The planes, cylinders, cones, spheres and tori that some edges may lie on. About a given axis, each but the plane
 * is a line or a circle in (r, z), which a linear fit finds; so only the axis is searched for (variable projection,
 * Golub and Pereyra 1973).
 */
import {
  addScaled,
  centroid,
  cross,
  diagonal,
  dot,
  norm,
  scale,
  subtract,
  thinned,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { placed, placementAt, turned, within, type Placement } from "../shapes/placement";
import type { Analytic } from "../shapes/surfaces";
import { axisAlong, SPREAD, hintsOf } from "./axes";
import {
  type Touch,
  leastSquares,
  planeThrough,
  type Fit,
  type Profile,
  cylinder,
  cone,
  torus,
  fitAbout,
  errorOf,
} from "./profiles";

const STEPS = 40;
const NUDGE = 1e-6;
const EXACT = 1e-12;

/** Levenberg–Marquardt steps that shift and tilt the axis. */
function settled(profile: Profile, start: Placement, points: readonly Vec3[]): Fit {
  const moved = (frame: Placement, [a, b, c, d]: readonly number[]): Placement => {
    const [origin, axis] = [placed(frame, [a, b, 0]), unit(turned(frame, [c, d, 1]))];
    return placementAt(addScaled(origin, axis, -dot(origin, axis)), axis, frame.x);
  };
  let frame = moved(start, [0, 0, 0, 0]);
  let fit = fitAbout(profile, frame, points);
  for (let step = 0, damping = 1e-6; step < STEPS && damping < 1e3 && errorOf(fit) > EXACT; step++) {
    const nudged = times(
      4,
      (k) =>
        fitAbout(
          profile,
          moved(
            frame,
            times(4, (j) => (j === k ? NUDGE : 0)),
          ),
          points,
        ).misses,
    );
    const rows = fit.misses.map((miss, i) => [...nudged.map((misses) => (misses[i] - miss) / NUDGE), -miss]);
    const next = moved(frame, leastSquares(rows, damping));
    const tried = fitAbout(profile, next, points);
    const gain = errorOf(tried) / errorOf(fit);
    if (gain < 1) [frame, fit, damping] = [next, tried, damping / 30];
    else damping *= 30;
    if (Math.abs(gain - 1) < 1e-3) break;
  }
  return fit;
}

/** |p|² = 2 c · p + k, and the normals point at c. */
function sphereThrough(points: readonly Vec3[], touches: readonly Touch[]): Analytic {
  const [x, y, z, k] = leastSquares([
    ...points.map((point) => [...scale(point, 2), 1, dot(point, point)]),
    ...touches.flatMap(({ point, normal }) => {
      const plane = placementAt(point, normal);
      return [plane.x, plane.y].map((tangent) => [...tangent, 0, dot(tangent, point)]);
    }),
  ]);
  return {
    kind: "sphere",
    frame: placementAt([x, y, z], [0, 0, 1]),
    radius: Math.sqrt(k + x * x + y * y + z * z),
    major: 0,
  };
}

const MOST_POINTS = 120;
const AXES_TRIED = 4;

/** Radii and slopes beyond this, for points of size 1, belong to a simpler surface. */
const HUGE = 1e3;

export interface Evidence {
  /** Points along each edge. */
  readonly edges: readonly (readonly Vec3[])[];
  /** Normals that a surface may well follow. They settle what the points leave open. */
  readonly touches: readonly Touch[];
  /** Those of the neighbours. */
  readonly axes: readonly Placement[];
  readonly tolerance: number;
}

/** Simplest first. They are only candidates: the caller checks which of them hold all of the edges. */
export function analyticFits({ edges, touches, axes, tolerance }: Evidence): Analytic[] {
  const all = edges.flat();
  const [centre, size] = [centroid(all), diagonal(all)];
  const toUnit = (point: Vec3): Vec3 => scale(subtract(point, centre), 1 / size);
  const points = thinned(all, MOST_POINTS).map(toUnit);
  const tangents = thinned(touches, MOST_POINTS).map(({ point, normal }) => ({
    point: toUnit(point),
    normal,
  }));
  const plane = planeThrough(all.map(toUnit));
  const isFlat = points.every((point) => Math.abs(within(plane, point)[2]) <= tolerance / size);
  const hints = hintsOf(
    edges.map((edge) => edge.map(toUnit)),
    axes.map((axis) => ({ ...axis, origin: toUnit(axis.origin) })),
  );

  const found: Analytic[] = [{ kind: "plane", frame: plane }];
  const holds = (fit: Fit): boolean => errorOf(fit) <= tolerance / size;
  if (!isFlat) {
    const seeds = (degree: number): Placement[] => [
      ...hints.axes,
      ...[...hints.directions, ...SPREAD].map((one) => axisAlong(one, points, degree)),
    ];
    for (const [profile, starts] of [
      [cylinder, seeds(0)],
      [cone, seeds(2)],
      [torus, hints.axes],
    ] as const) {
      const ranked = starts
        .map((frame) => ({ frame, error: errorOf(fitAbout(profile, frame, points)) }))
        .filter(({ error }) => error < Infinity);
      const best: Placement[] = [];
      for (const { frame } of ranked.sort((a, b) => a.error - b.error))
        if (best.length < AXES_TRIED && best.every(({ z }) => norm(cross(z, frame.z)) > 0.2))
          best.push(frame);
      found.push(
        ...best
          .map((frame) => settled(profile, frame, points))
          .filter(
            (fit) => holds(fit) && (profile !== torus || !holds(fitAbout(cone, fit.surface.frame, points))),
          )
          .map(({ surface }) => surface),
      );
    }
    found.push(sphereThrough(points, []));
  }
  found.push(sphereThrough(points, tangents));
  // Two circles lie on many tori, of which the normals pick one. One circle lies on too many.
  const isOneCircle = (frame: Placement): boolean => isFlat && holds(fitAbout(cylinder, frame, points));
  const blends = hints.axes
    .filter((frame) => !isOneCircle(frame))
    .map((frame) => fitAbout(torus, frame, points, tangents));
  found.push(...blends.filter(holds).map(({ surface }) => surface));

  return found.flatMap((surface): Analytic[] => {
    const frame = { ...surface.frame, origin: addScaled(centre, surface.frame.origin, size) };
    if (surface.kind === "plane") return isFlat ? [{ ...surface, frame }] : [];
    const radius = size * surface.radius;
    if (!(surface.radius < HUGE && radius > tolerance)) return [];
    if ("slope" in surface)
      return surface.kind === "cone" && !(surface.slope < HUGE && surface.slope * size > tolerance)
        ? []
        : [{ ...surface, frame, radius }];
    const major = size * surface.major;
    return surface.kind === "torus" &&
      !(Math.abs(major) > tolerance && major > -radius && surface.major < HUGE)
      ? []
      : [{ ...surface, frame, radius, major }];
  });
}
