import { cyclic, largest, times } from "@ribbonflow/geometry/arrays";
import { curveDerivatives, normalizeCurve, type Curve } from "@ribbonflow/geometry/curve";
import { fitPolyline, type PolylineFit } from "@ribbonflow/geometry/fit-polyline";
import {
  angleBetween,
  diagonal,
  distance,
  subtract,
  toDegrees,
  type Vec3,
} from "@ribbonflow/geometry/vectors";

/** Points at one place are one object. */
type Path = readonly Vec3[];

/** As fractions of the diagonal of all polylines. */
const FIT_TOLERANCE = 1e-4;
const REPEATED = 1e-7;

/** In degrees. A turn between the two is a corner if it stands out from its neighbours. */
const [ALWAYS_SMOOTH, ALWAYS_CORNER] = [15, 50];
const STANDS_OUT = 3;

/** How many points a closed path is fitted beyond each end, so that its ends meet smoothly. */
const OVERLAP = 8;

const isClosed = (path: Path): boolean => path.length > 3 && path[0] === path.at(-1);

function welded(polylines: readonly Path[], gap: number): Path[] {
  const byPlace = new Map<string, Vec3>();
  const shared = (point: Vec3): Vec3 => byPlace.get(`${point}`) ?? (byPlace.set(`${point}`, point), point);
  return polylines
    .map((line) => line.filter((point, i) => i === 0 || distance(point, line[i - 1]) > gap).map(shared))
    .filter((path) => path.length > 1);
}

/** How many segments meet at each point. */
function valences(paths: readonly Path[]): Map<Vec3, number> {
  const counts = new Map<Vec3, number>();
  for (const path of paths)
    for (const point of [...path.slice(1), ...path.slice(0, -1)])
      counts.set(point, (counts.get(point) ?? 0) + 1);
  return counts;
}

/** Some programs write each segment as a line of its own. This joins them wherever just two meet. */
function joinSegments(segments: readonly Path[], isJunction: (point: Vec3) => boolean): Path[] {
  const at = new Map<Vec3, Path[]>();
  for (const segment of segments)
    for (const end of segment) if (!isJunction(end)) at.set(end, [...(at.get(end) ?? []), segment]);
  const unused = new Set(segments);
  const extended = (path: Vec3[]): Vec3[] => {
    for (let next; (next = at.get(path.at(-1)!)?.find((other) => unused.has(other))); unused.delete(next))
      path.push(next[next[0] === path.at(-1) ? 1 : 0]);
    return path;
  };
  return segments.flatMap((segment) =>
    unused.delete(segment) ? [extended(extended([...segment]).reverse()).reverse()] : [],
  );
}

/** The indices of the points at which a path has a corner. A closed one's last point is left out. */
function cornersOf(path: Path): number[] {
  const points = isClosed(path) ? path.slice(0, -1) : path;
  const turns = points.map((point, i) =>
    isClosed(path) || (i > 0 && i < points.length - 1)
      ? toDegrees(
          angleBetween(subtract(point, cyclic(points, i - 1)), subtract(cyclic(points, i + 1), point)),
        )
      : 0,
  );
  return turns.flatMap((turn, i) => {
    const standsOut = turn > STANDS_OUT * Math.max(cyclic(turns, i - 1), cyclic(turns, i + 1));
    return turn > ALWAYS_CORNER || (turn > ALWAYS_SMOOTH && standsOut && points.length > 3) ? i : [];
  });
}

interface Run {
  readonly points: Path;
  /** How many points at each end only steer the fit. */
  readonly overlap: number;
}

function smoothRuns(path: Path): Run[] {
  const corners = cornersOf(path);
  const ring = isClosed(path) ? path.slice(0, -1) : path;
  const between = (from: number, to: number): Path => times(to - from + 1, (i) => cyclic(ring, from + i));
  if (isClosed(path) && corners.length === 0)
    return [{ points: between(-OVERLAP, ring.length + OVERLAP), overlap: OVERLAP }];
  const stops = isClosed(path) ? [...corners, corners[0] + ring.length] : [0, ...corners, path.length - 1];
  return stops.slice(1).map((to, i) => ({ points: between(stops[i], to), overlap: 0 }));
}

/** One spline for each stretch between junctions. Their derivatives come from the whole run, so they meet smoothly. */
function fitRun(
  { points, overlap }: Run,
  tolerance: number,
  isJunction: (point: Vec3) => boolean,
): PolylineFit[] {
  const whole = fitPolyline(points, tolerance);
  const last = points.length - 1 - overlap;
  const cuts = points.flatMap((point, i) =>
    i === overlap || i === last || (i > overlap && i < last && isJunction(point)) ? i : [],
  );
  if (overlap === 0 && cuts.length === 2) return [whole];
  const derivatives = cuts.map((i) => curveDerivatives(whole.curve, whole.parameters[i], 1)[1]);
  if (overlap > 0) derivatives[cuts.length - 1] = derivatives[0];
  return times(cuts.length - 1, (i) =>
    fitPolyline(points.slice(cuts[i], cuts[i + 1] + 1), tolerance, [derivatives[i], derivatives[i + 1]]),
  );
}

/** Splines through polylines, parted at their corners and wherever they share a point. */
export function curvesOfPolylines(polylines: readonly Path[], warn: (message: string) => void): Curve[] {
  const size = diagonal(polylines.flat());
  const paths = welded(polylines, REPEATED * size);
  const valence = valences(paths);
  const isJunction = (point: Vec3): boolean => valence.get(point) !== 2;
  const segments = paths.filter((path) => path.length === 2);
  const runs = [...paths.filter((path) => path.length > 2), ...joinSegments(segments, isJunction)].flatMap(
    smoothRuns,
  );

  const fits = runs.flatMap((run) => fitRun(run, FIT_TOLERANCE * size, isJunction));
  const worst = largest(fits.map(({ deviation }) => deviation / size));
  if (worst > FIT_TOLERANCE)
    warn(
      `a polyline is too rough to follow: its spline is up to ${worst.toExponential(1)} of the diagonal away`,
    );
  return fits.map(({ curve }) => normalizeCurve(curve));
}
