import {
  angleBetween,
  cyclic,
  diagonal,
  distance,
  largest,
  modulo,
  norm,
  scale,
  subtract,
  times,
  toDegrees,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import {
  curveDerivatives,
  fitPolyline,
  normalizeCurve,
  type Curve,
  type PolylineFit,
} from "@ribbonflow/geometry/splines";
import { straightRuns } from "./straight-runs";

/** Points at one place are one object. */
type Path = readonly Vec3[];

/** As fractions of the diagonal of all polylines. */
const FIT_TOLERANCE = 1e-4;
const REPEATED = 1e-7;

/** In degrees. A turn between the two is a corner if it stands out from its neighbours. */
const [ALWAYS_SMOOTH, ALWAYS_CORNER] = [15, 50];
const STANDS_OUT = 3;
/** In degrees: a run that starts this near to the direction of a straight one continues it. */
const TANGENT = 6;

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

/** In degrees, at each point. A closed path's last point is left out. */
function turnsOf(path: Path): number[] {
  const points = isClosed(path) ? path.slice(0, -1) : path;
  return points.map((point, i) =>
    isClosed(path) || (i > 0 && i < points.length - 1)
      ? toDegrees(
          angleBetween(subtract(point, cyclic(points, i - 1)), subtract(cyclic(points, i + 1), point)),
        )
      : 0,
  );
}

/** The indices of the points at which a path has a corner. */
function cornersOf(path: Path): number[] {
  const turns = turnsOf(path);
  return turns.flatMap((turn, i) => {
    const standsOut = turn > STANDS_OUT * Math.max(cyclic(turns, i - 1), cyclic(turns, i + 1));
    return turn > ALWAYS_CORNER || (turn > ALWAYS_SMOOTH && standsOut && turns.length > 3) ? i : [];
  });
}

interface Run {
  readonly points: Path;
  /** How many points at each end only steer the fit. */
  readonly overlap: number;
  /** The directions of straight runs that it may continue, at its start and at its end. */
  readonly beside?: readonly (Vec3 | undefined)[];
}

/** A closed path from another start: a corner, or else its sharpest bend, which is within no straight run. */
function restarted(path: Path): Path {
  const ring = path.slice(0, -1);
  const turns = turnsOf(path);
  const first = cornersOf(path)[0] ?? turns.indexOf(largest(turns));
  return times(path.length, (i) => cyclic(ring, first + i));
}

/** The path parted at its corners and round its straight runs. Nothing if it has no straight run but between corners. */
function runsAroundStraights(given: Path, size: number): Run[] | undefined {
  const path = isClosed(given) ? restarted(given) : given;
  const [last, corners] = [path.length - 1, new Set(cornersOf(path))];
  const isCorner = (i: number): boolean =>
    isClosed(path) ? corners.has(i % last) : i % last === 0 || corners.has(i);
  const straights = straightRuns(path, size, isCorner);
  if (straights.flat().every(isCorner)) return undefined;
  const directionAt = (i: number, end: 0 | 1): Vec3 | undefined => {
    const straight = straights.find((stretch) => modulo(stretch[end] - i, last) === 0);
    return straight && !isCorner(i) ? unit(subtract(path[straight[1]], path[straight[0]])) : undefined;
  };
  const stops = [
    ...new Set(
      [...straights.flat(), ...corners, ...(isClosed(path) ? [] : [0, last])].map((i) =>
        isClosed(path) ? i % last : i,
      ),
    ),
  ].sort((a, b) => a - b);
  if (isClosed(path)) stops.push(stops[0] + last);
  return stops.slice(1).map((to, k) => {
    const from = stops[k];
    const points = times(to - from + 1, (i) => path[from + i > last ? from + i - last : from + i]);
    const isStraight = points.length === 2 || straights.some(([start]) => start === from);
    return {
      points,
      overlap: 0,
      beside: isStraight ? undefined : [directionAt(from, 1), directionAt(to, 0)],
    };
  });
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

/** A run leaves a straight one smoothly if it nearly does so by itself, as the arc of a rounded corner does. */
function fitBeside({ points, beside = [] }: Run, tolerance: number): PolylineFit {
  const free = fitPolyline(points, tolerance);
  const own = [0, -1].map((end) => curveDerivatives(free.curve, cyclic(free.parameters, end), 1)[1]);
  const [start, end] = own.map((derivative, k) =>
    beside[k] && toDegrees(angleBetween(derivative, beside[k])) < TANGENT
      ? scale(beside[k], norm(derivative))
      : derivative,
  );
  return start === own[0] && end === own[1] ? free : fitPolyline(points, tolerance, [start, end]);
}

/** One spline for each stretch between junctions. Their derivatives come from the whole run, so they meet smoothly. */
function fitRun(run: Run, tolerance: number, isJunction: (point: Vec3) => boolean): PolylineFit[] {
  const { points, overlap } = run;
  const whole = fitBeside(run, tolerance);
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
export function curvesOfPolylines(
  polylines: readonly Path[],
  keepsStraights: boolean,
  warn: (message: string) => void,
): Curve[] {
  const size = diagonal(polylines.flat());
  const paths = welded(polylines, REPEATED * size);
  const valence = valences(paths);
  const isJunction = (point: Vec3): boolean => valence.get(point) !== 2;
  const segments = paths.filter((path) => path.length === 2);
  const runs = [...paths.filter((path) => path.length > 2), ...joinSegments(segments, isJunction)].flatMap(
    (path) => (keepsStraights && runsAroundStraights(path, size)) || smoothRuns(path),
  );

  const fits = runs.flatMap((run) => fitRun(run, FIT_TOLERANCE * size, isJunction));
  const worst = largest(fits.map(({ deviation }) => deviation / size));
  if (worst > FIT_TOLERANCE)
    warn(
      `a polyline is too rough to follow: its spline is up to ${worst.toExponential(1)} of the diagonal away`,
    );
  return fits.map(({ curve }) => normalizeCurve(curve));
}
