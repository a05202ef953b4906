// What the rims of a mesh are likely to be: holes, the outer rims of sheets, islands, or the edges of missing flat faces.
import {
  add,
  centroid,
  cross,
  DisjointSets,
  distance,
  dot,
  groupBy,
  leastBy,
  norm,
  quantile,
  scale,
  smallest,
  subtract,
  thinned,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { entersHole, type Corner, type Rim } from "./rims";

const spanOf = ({ corners }: Rim): Vec3 => areaVector(corners.map(({ point }) => point));

/** As a fraction of a rim's width: how far from a plane it lies if it was cut by one, and saved in single precision. */
const FLAT = 1e-4;
/** The cosine of the shallowest wall, 25°, and how far one may bend across half of the rim's width, in radians. */
const [WALL, STRAIGHT] = [0.9, 0.15];

/** Whether rims lie in one plane, where either the mesh lies too or straight walls end. No dome was ever there. */
function isFlatFace(rims: readonly Rim[]): boolean {
  const [{ width }, corners] = [rims[0], rims.flatMap((rim) => rim.corners)];
  const [axis, origin] = [unit(spanOf(rims[0])), corners[0].point];
  if (corners.some(({ point }) => Math.abs(dot(subtract(point, origin), axis)) > FLAT * width)) return false;
  const isLevel = ({ facing }: Corner): boolean => dot(facing, axis) > 1 - FLAT ** 2;
  const isWall = ({ facing, form }: Corner): boolean =>
    dot(facing, axis) < WALL && Math.abs(form[2]) * width < 2 * STRAIGHT;
  return 2 * corners.filter((corner) => isLevel(corner) || isWall(corner)).length > corners.length;
}

/** A curvature times a rim's width. A bend that is tighter says little of the hole's middle. */
const TIGHTEST = 6;

/** Whether the curvature along these rims is worth carrying into the hole. */
export const tellsCurvature = (rims: readonly Rim[]): boolean =>
  rims.every(
    ({ isSmooth, corners }) => isSmooth && corners.every(({ form }) => norm(form) * rims[0].width < TIGHTEST),
  );

/**
 * A rim bounds a sheet if it turns well outward, or if a lid over it would cover much of its piece: what is left of a
 * ball is then clearly under half. The flared foot of a statue turns outward too, but covers little.
 */
const SHEET = { turning: -0.6, cover: 0.58 };
/** The same for the shallowest cone or pyramid that lacks its base. */
const CONE = { turning: -0.9, cover: 0.9 };
/** A rim that turns more than this closes in on itself: it is a hole, and neither the rim of a sheet nor an island. */
const INWARD = 0.4;

/** The turning of a rim that flares. */
const FLARED = -0.15;
/** How far a wall seems to bend across its rim's width, in radians: if it is flat, and if it is a coarse cylinder. */
const BENT = { flat: 0.02, extruded: 1 };
/** The sine within which the triangles of an extruded wall are parallel to its axis. */
const PARALLEL = 2e-3;

/** The size of the smaller principal curvature. */
const leastBend = ([along, twist, across]: Corner["form"]): number =>
  Math.abs(Math.abs(along + across) / 2 - Math.hypot((along - across) / 2, twist));

/** Whether continuing the mesh would only blow a balloon: where straight walls end, or at the flared neck of a bust. */
export function wantsLid(rims: readonly Rim[]): boolean {
  const [{ corners, turning, width }] = rims;
  if (isFlatFace(rims)) return true;
  if (rims.length > 1 || turning > INWARD) return false;
  const axes = corners.map(({ facing }) => cross(facing, corners[0].facing));
  const axis = unit(leastBy(axes, (one) => -norm(one)));
  const straight = corners.filter(
    ({ form, facing }) =>
      leastBend(form) * width < (Math.abs(dot(facing, axis)) < PARALLEL ? BENT.extruded : BENT.flat),
  );
  return 2 * straight.length > corners.length || (turning < FLARED && !tellsCurvature(rims));
}

function boundsSheet(rim: Rim): boolean {
  const cover = norm(spanOf(rim)) / rim.pieceArea;
  if (rim.turning > CONE.turning && cover < CONE.cover && isFlatFace([rim])) return false;
  return rim.turning < SHEET.turning || (rim.turning < INWARD && cover > SHEET.cover);
}

/** The indices of the rims that bound open sheets: at most one for each piece of the mesh. */
export const outerRims = (rims: readonly Rim[]): Set<number> =>
  new Set(
    [...groupBy(rims.keys(), (i) => rims[i].piece).values()]
      .map((own) => leastBy(own, (i) => rims[i].turning))
      .filter((i) => boundsSheet(rims[i])),
  );

/** The sine by which a chord may miss the circular arc that its end planes ask for. */
const OFF_ARC = 0.45;
/** The widest gap between an island and its rim, in widths of that rim. */
const WIDEST_GAP = 0.75;
/** A band between rims that turn by t has the total curvature −2π t (Gauss–Bonnet). Below this it would be most of a ball. */
const LEAST_TURNING = -1.3;
/** The narrower end of a band is at least this share as wide as the other. */
const BAND = 0.5;
const [PROBES, MOST_LOST] = [12, 0.34];

/** Whether a smooth surface could run straight from one corner to the other. */
function faceEachOther(a: Corner, b: Corner): boolean {
  const [chord, both] = [subtract(b.point, a.point), add(a.normal, b.normal)];
  return (
    norm(both) > 1 &&
    Math.abs(dot(unit(chord), unit(both))) < OFF_ARC &&
    entersHole(a, chord) &&
    entersHole(b, scale(chord, -1))
  );
}

/** How far most of an island is from the corners of a rim that face it; infinite if it is no island of that rim. */
function gapTo(island: Rim, { corners, width }: Rim): number {
  const probes = thinned(island.corners, PROBES);
  const isOverMesh = ({ point }: Corner): boolean => {
    const nearest = leastBy(corners, (corner) => distance(corner.point, point));
    return !corners.some(
      (corner) => corner.vertex === nearest.vertex && entersHole(corner, subtract(point, corner.point)),
    );
  };
  if (probes.filter(isOverMesh).length > MOST_LOST * probes.length) return Infinity;
  const gaps = probes.map((probe) =>
    corners.reduce((gap, corner) => {
      const apart = distance(probe.point, corner.point);
      return apart < gap && faceEachOther(probe, corner) ? apart : gap;
    }, Infinity),
  );
  const gap = quantile(gaps, 1 - MOST_LOST);
  return gap < WIDEST_GAP * width ? gap : Infinity;
}

/** The rims by index, in groups that bound one patch each: a hole with its islands, or the two ends of a missing band. */
export function groupRims(rims: readonly Rim[], outer: ReadonlySet<number>): number[][] {
  const among = [...rims.keys()];
  const centres = rims.map(({ corners }) => centroid(corners.map(({ point }) => point)));
  const groups = new DisjointSets(rims.length);
  for (const i of among.filter((one) => rims[one].turning < INWARD)) {
    const { width, turning } = rims[i];
    const hosts = among.filter(
      (j) =>
        (rims[j].width - width || i - j) > 0 &&
        ((outer.has(i) && !outer.has(j)) || width > BAND * rims[j].width) &&
        turning + rims[j].turning > LEAST_TURNING &&
        distance(centres[i], centres[j]) < WIDEST_GAP * rims[j].width,
    );
    const gaps = hosts.map((j) => gapTo(rims[i], rims[j]));
    const least = smallest(gaps);
    if (least < Infinity) groups.join(i, hosts[gaps.indexOf(least)]);
  }
  return [...groupBy(among, (i) => groups.find(i)).values()].map((group) =>
    group.sort((a, b) => rims[b].width - rims[a].width),
  );
}
