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
  leastBy,
  norm,
  scale,
  subtract,
  sum,
  times,
  unit,
  ZERO,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Contact } from "@ribbonflow/geometry/ribbons";
import { solveDense } from "@ribbonflow/geometry/solvers";
import { placed, placementAt, turned, within, type Placement } from "../shapes/placement";
import type { Analytic } from "../shapes/surfaces";

type Touch = Pick<Contact, "point" | "normal">;

/** Each row has its coefficients, and then its right-hand side. A singular system gives NaN or ∞. */
function leastSquares(rows: readonly (readonly number[])[], damping = 0): number[] {
  const count = rows[0].length - 1;
  const matrix = times(count, (i) => times(count + 1, (j) => (i === j ? damping : 0)));
  for (const row of rows)
    for (let i = 0; i < count; i++) for (let j = 0; j <= count; j++) matrix[i][j] += row[i] * row[j];
  return solveDense(
    matrix,
    matrix.map((row) => [row[count], 0, 0]),
  ).map(([x]) => x);
}

/** Through the centroid, tilted by least squares from the plane of three points that lie far apart. */
export function planeThrough(points: readonly Vec3[]): Placement {
  const centre = centroid(points);
  const spokes = points.map((point) => subtract(point, centre));
  const first = leastBy(spokes, (spoke) => -norm(spoke));
  const rough = placementAt(
    centre,
    cross(
      first,
      leastBy(spokes, (spoke) => -norm(cross(first, spoke))),
    ),
    first,
  );
  const [a, b] = leastSquares(points.map((point) => within(rough, point)));
  return placementAt(centre, turned(rough, [-a, -b, 1]));
}

/** A surface about an axis, and the signed distance to it from each point. */
interface Fit {
  readonly misses: readonly number[];
  readonly surface: Analytic;
}

/** `normals` has the (r, z) of a normal to be followed for some of the last points. */
type Profile = (frame: Placement, points: readonly Vec2[], normals: readonly Vec2[]) => Fit;

const mean = (values: readonly number[]): number => sum(values) / values.length;

const cylinder: Profile = (frame, points) => {
  const radius = mean(points.map(([r]) => r));
  return { misses: points.map(([r]) => r - radius), surface: { kind: "cylinder", frame, radius, slope: 0 } };
};

const cone: Profile = (frame, points) => {
  const [radius, height] = times(2, (axis) => mean(points.map((point) => point[axis])));
  const offsets = points.map(([r, z]) => [r - radius, z - height]);
  const angle =
    Math.atan2(2 * sum(offsets.map(([r, z]) => r * z)), sum(offsets.map(([r, z]) => z * z - r * r))) / 2;
  const widening = placementAt(placed(frame, [0, 0, height]), scale(frame.z, angle < 0 ? -1 : 1));
  return {
    misses: offsets.map(([r, z]) => r * Math.cos(angle) - z * Math.sin(angle)),
    surface: { kind: "cone", frame: widening, radius, slope: Math.abs(Math.tan(angle)) },
  };
};

/** r² + z² = 2 a r + 2 b z + c, and the normals point at (a, b). */
const torus: Profile = (frame, points, normals) => {
  const [major, height, c] = leastSquares([
    ...points.map(([r, z]) => [2 * r, 2 * z, 1, r * r + z * z]),
    ...normals.map(([nr, nz], i) => {
      const [r, z] = points[points.length - normals.length + i];
      return [nz, -nr, 0, r * nz - z * nr];
    }),
  ]);
  const radius = Math.sqrt(c + major ** 2 + height ** 2);
  return {
    misses: points.map(([r, z]) => Math.hypot(r - major, z - height) - radius),
    surface: { kind: "torus", frame: { ...frame, origin: placed(frame, [0, 0, height]) }, radius, major },
  };
};

function fitAbout(
  profile: Profile,
  frame: Placement,
  points: readonly Vec3[],
  touches: readonly Touch[] = [],
): Fit {
  const flat = [...points, ...touches.map(({ point }) => point)].map((point): Vec2 => {
    const [x, y, z] = within(frame, point);
    return [Math.sqrt(x * x + y * y), z];
  });
  const normals = touches.map(({ point, normal }): Vec2 => {
    const [x, y] = within(frame, point);
    return [dot(normal, unit(turned(frame, [x, y, 0]))), dot(normal, frame.z)];
  });
  return profile(frame, flat, normals);
}

const errorOf = ({ misses }: Fit): number => {
  const error = Math.sqrt(mean(misses.map((miss) => miss * miss)));
  return Number.isNaN(error) ? Infinity : error;
};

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

/** The axis in a direction about which the points lie best on a quadric of revolution, of this degree in z. */
function axisAlong(direction: Vec3, points: readonly Vec3[], degree: number): Placement {
  const frame = placementAt(ZERO, direction);
  const rows = points
    .map((point) => within(frame, point))
    .map(([x, y, z]) => [2 * x, 2 * y, ...times(degree + 1, (k) => z ** k), x * x + y * y]);
  const [a, b] = leastSquares(rows, 1e-12);
  return { ...frame, origin: placed(frame, [a, b, 0]) };
}

/** An edge that is this near to a line or a circle suggests an axis. */
const ROUGHLY = 1e-3;
const MOST_HINTS = 8;

/** Evenly spread over half a sphere, on a golden spiral. */
const SPREAD = times(48, (i): Vec3 => {
  const [z, turn] = [(i + 0.5) / 48, i * Math.PI * (3 - Math.sqrt(5))];
  return [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z];
});

/** The axes of circles and of neighbours, those that two circles turn about, and the directions of straight edges. */
function hintsOf(
  edges: readonly (readonly Vec3[])[],
  known: readonly Placement[],
): { axes: Placement[]; directions: Vec3[] } {
  const [circles, directions]: [Placement[], Vec3[]] = [[], []];
  for (const points of edges) {
    const chord = unit(subtract(points[points.length >> 1], points[0]));
    const near = ROUGHLY * diagonal(points);
    if (points.every((point) => norm(cross(subtract(point, points[0]), chord)) < near))
      directions.push(chord);
    else {
      const circle = axisAlong(planeThrough(points).z, points, 0);
      if (errorOf(fitAbout(cylinder, circle, points)) < near)
        circles.push({ ...circle, origin: addScaled(circle.origin, circle.z, dot(points[0], circle.z)) });
    }
  }
  const hinges = circles.slice(0, MOST_HINTS).flatMap((a, i) =>
    circles.slice(0, i).map((b) => {
      const [axis, between] = [cross(a.z, b.z), subtract(b.origin, a.origin)];
      if (norm(axis) < ROUGHLY) return placementAt(centroid([a.origin, b.origin]), cross(a.z, between));
      const spoke = cross(axis, a.z);
      return placementAt(addScaled(a.origin, spoke, dot(between, b.z) / dot(spoke, b.z)), axis);
    }),
  );
  const axes = [...circles.slice(0, MOST_HINTS), ...known.slice(0, MOST_HINTS), ...hinges].filter(
    ({ z }) => norm(z) > 0,
  );
  return {
    axes,
    directions: [...directions.slice(0, MOST_HINTS), ...axes.slice(0, 2 * MOST_HINTS).map(({ z }) => z)],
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
  const thinned = <T>(items: readonly T[]): T[] =>
    items.filter((_, i) => i % Math.ceil(items.length / MOST_POINTS) === 0);
  const points = thinned(all).map(toUnit);
  const tangents = thinned(touches).map(({ point, normal }) => ({ point: toUnit(point), normal }));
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
