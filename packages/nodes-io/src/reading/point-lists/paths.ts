// Tells whether groups of points run along curves, and which of those are closed.
import {
  angleBetween,
  cross,
  crossings,
  cyclic,
  dot,
  unit,
  diagonal,
  distance,
  groupBy,
  largest,
  norm,
  subtract,
  sum,
  toDegrees,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { perpendicularTo } from "@ribbonflow/geometry/views";
import { LIMITS } from "@ribbonflow/registry";

type Path = readonly Vec3[];

/** In diagonals. A path through n points that cover an area is about √n long, and an outline about 3. */
const [LONGEST_PATH, LONGEST_IN_ALL] = [12, 40];
/** A gap is one more step if it is at most this many times the steps that it is compared with. */
const STEP = 2;
/** Ends that are further apart than this fraction of the way between them are those of an open arc. */
const OPEN = 0.8;
/** In degrees: the most that a path turns where it runs on. */
const STRAIGHT_ON = 50;
/** As a fraction of the diagonal: ends this near are meant to meet. */
const MEETING = 1e-3;

/** In degrees: a turn by more than this doubles back. */
const DOUBLING_BACK = 100;

const stepsOf = (path: Path): number[] => path.slice(1).map((point, i) => distance(path[i], point));
const lastOf = (path: Path): Vec3 => path[path.length - 1];

function comesRound(path: Path): boolean {
  const [steps, gap] = [stepsOf(path), distance(path[0], lastOf(path))];
  return path.length > 2 && gap <= STEP * largest(steps) && gap < OPEN * sum(steps);
}

/** Whether the next group only carries on, so that the blank line before it means nothing. */
function runsOn(path: Path, next: Path): boolean {
  if (path.length === 1 || next.length === 1) return true;
  const across = subtract(next[0], lastOf(path));
  const beside = [subtract(lastOf(path), path[path.length - 2]), subtract(next[1], next[0])];
  return (
    norm(across) <= STEP * largest(beside.map(norm)) &&
    beside.some((step) => toDegrees(angleBetween(step, across)) < STRAIGHT_ON)
  );
}

/** A last point that repeats the first, but for rounding, gives way to it. */
function closed(path: Path): Path {
  const isRepeated = distance(path[0], lastOf(path)) < 0.1 * distance(path[0], path[1]);
  return [...(isRepeated ? path.slice(0, -1) : path), path[0]];
}

const isLong = (paths: readonly Path[], limit: number): boolean =>
  sum(paths.map((path) => sum(stepsOf(path)))) > limit * diagonal(paths.flat());

/** Whether a closed path doubles back and crosses itself, as one through a few points in no order does. */
function isTangled(path: Path): boolean {
  const ring = path.slice(1).filter((point, i) => distance(point, path[i]) > 0);
  const steps = ring.map((point, i) => subtract(cyclic(ring, i + 1), point));
  const turns = steps.map((step, i) => toDegrees(angleBetween(step, cyclic(steps, i + 1))));
  if (turns.filter((turn) => turn > DOUBLING_BACK).length < 2) return false;
  const area = areaVector(ring);
  if (norm(area) === 0) return true;
  const u = perpendicularTo(unit(area));
  const v = cross(unit(area), u);
  return crossings([ring.map((point) => [dot(point, u), dot(point, v)])]).length > 0;
}

/** The polylines that the points trace, of which the closed ones end on their first point. None for a cloud. */
export function pathsOf(given: readonly Path[]): Path[] {
  const all = given.flat();
  // Some programs leave a blank line after every line.
  const groups = given.every((group) => group.length === 1) ? [all] : given;
  if (groups.length > LIMITS["sides in a loop"] || isLong(groups, LONGEST_IN_ALL)) return [];

  const reach = MEETING * diagonal(all);
  const ends = groups.flatMap((group) => [group[0], lastOf(group)]);
  const visits = groupBy(all, (point) => `${point}`);
  /** Whether an end lies on another end, or on a point that is listed twice. */
  const meets = (end: Vec3): boolean =>
    visits.get(`${end}`)!.length > 1 || ends.some((other) => other !== end && distance(other, end) < reach);

  const paths: Vec3[][] = [];
  groups.forEach((group, i) => {
    const path = paths.at(-1);
    const isJoined =
      path &&
      !(meets(lastOf(path)) && meets(group[0])) &&
      !(comesRound(groups[i - 1]) && comesRound(group)) &&
      runsOn(path, group);
    if (isJoined) for (const point of group) path.push(point);
    else paths.push([...group]);
  });
  if (paths.some((path) => isLong([path], LONGEST_PATH))) return [];
  const traced = paths.map((path) => {
    const endsOnItself = distance(path[0], lastOf(path)) < reach;
    const isFree = paths.length === 1 || endsOnItself || !(meets(path[0]) || meets(lastOf(path)));
    return isFree && comesRound(path) ? closed(path) : path;
  });
  return traced.some((path) => path[0] === lastOf(path) && isTangled(path)) ? [] : traced;
}
