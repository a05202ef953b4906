import {
  add,
  addScaled,
  cross,
  cyclic,
  DisjointSets,
  dot,
  groupBy,
  largest,
  memoize,
  modulo,
  norm,
  reject,
  scale,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { perpendicularTo } from "@ribbonflow/geometry/views";
import { type Link } from "@ribbonflow/geometry/networks";
import type { Roll } from "./direction-blend";
import { arriving, leaving, lengthOf, opposite, rimOf, useKey, type Face } from "./network";
import { areaNormal, carry } from "./transport";

/** Below these sines, a flat or a pointed corner says more about noise than about the tangent plane. */
const [FLAT, POINTED] = [0.35, 0.02];
/** A lone corner is concave if its own normal opposes the face's by this cosine. */
const CONCAVE = -0.3;

/** Curves within this many degrees of one plane count as lying in it. */
export const PLANAR = 0.15;

/** Where a face's link `place` starts. */
export interface Corner {
  readonly face: number;
  readonly place: number;
  readonly into: Vec3;
  readonly out: Vec3;
}

/** The corners at a vertex that smooth links tie together. Without creases, that is all of them. */
export interface Sector {
  readonly corners: readonly Corner[];
  /** Whether it goes all the way round the vertex. */
  readonly isClosed: boolean;
}

export interface TangentPlanes {
  /** `normals[face][place]`: the very same vector for all corners of a sector. */
  readonly normals: readonly (readonly Vec3[])[];
  readonly sectors: readonly Sector[];
  /** `rolls[face][place]`, where the fence of that link is not the one that twists least. */
  readonly rolls?: readonly (readonly Roll[])[];
}

export function sectorsOf(
  links: readonly Link[],
  faces: readonly Face[],
  isCrease: (edge: number) => boolean,
): Sector[] {
  const corners = faces.flatMap((uses, face) =>
    uses.map((use, place) => ({
      face,
      place,
      into: arriving(links, cyclic(uses, place - 1)),
      out: leaving(links, use),
    })),
  );
  const leftBy = new Map(faces.flat().map((use, corner) => [useKey(use), corner]));
  const sets = new DisjointSets(corners.length);
  const isTied = corners.map(({ face, place }, corner) => {
    const before = cyclic(faces[face], place - 1);
    const beside = isCrease(before.edge) ? undefined : leftBy.get(useKey(opposite(before)));
    sets.join(corner, beside ?? corner);
    return beside !== undefined;
  });
  return [...groupBy(corners.keys(), (corner) => sets.find(corner)).values()].map((members) => ({
    corners: members.map((corner) => corners[corner]),
    isClosed: members.every((corner) => isTied[corner]),
  }));
}

/** Two corners that close up have the same two tangents, and would cancel. */
const countedCorners = ({ corners, isClosed }: Sector): readonly Corner[] =>
  isClosed && corners.length === 2 ? corners.slice(0, 1) : corners;

/** The area normal of the fan of unit tangents, which is their plane's if they have one. */
export const fanArea = (sector: Sector): Vec3 =>
  countedCorners(sector)
    .map(({ into, out }) => cross(into, out))
    .reduce(add, ZERO);

/** Nothing if the tangents lie in a line. */
function sectorNormal(sector: Sector, faceNormal: (face: number) => Vec3): Vec3 | undefined {
  const [{ corners, isClosed }, counted, area] = [sector, countedCorners(sector), fanArea(sector)];
  if (norm(area) < (counted.some(({ into, out }) => dot(into, out) > 0) ? FLAT : POINTED)) return undefined;
  if (isClosed && corners.length > 2) return unit(area);
  const agreement = dot(unit(area), unit(corners.map(({ face }) => faceNormal(face)).reduce(add)));
  return scale(unit(area), agreement < (isClosed ? 0 : CONCAVE) ? -1 : 1);
}

/** Fills the gaps among a face's normals by carrying the known ones to them from both sides. */
function interpolated(links: readonly Link[], face: Face, known: readonly (Vec3 | undefined)[]): Vec3[] {
  const sweep = (direction: 1 | -1): { normal: Vec3; length: number }[] => {
    const first = known.findIndex(Boolean);
    const carried = [];
    let [normal, length] = [known[first]!, 0];
    for (let k = 0; k < face.length; k++) {
      const place = modulo(first + direction * k, face.length);
      if (known[place]) [normal, length] = [known[place], 0];
      carried[place] = { normal, length };
      const use = direction > 0 ? face[place] : opposite(cyclic(face, place - 1));
      [normal, length] = [carry(links, use, normal), length + lengthOf(links[use.edge].curve)];
    }
    return carried;
  };
  const [forward, backward] = [sweep(1), sweep(-1)];
  return forward.map(({ normal, length }, place) =>
    addScaled(scale(normal, backward[place].length), backward[place].normal, length),
  );
}

/** One tangent plane for each vertex, or for each side of the creases through it (transfinite paper, section 4.1). */
export function tangentPlanes(
  links: readonly Link[],
  faces: readonly Face[],
  isCrease: (edge: number) => boolean,
): TangentPlanes {
  const sectors = sectorsOf(links, faces, isCrease);
  const flatNormal = memoize((face: Face) => unit(areaNormal(rimOf(links, face))));
  const normals = faces.map((face) => new Array<Vec3 | undefined>(face.length).fill(undefined));
  const assign = ({ corners }: Sector, normal: Vec3 | undefined): void =>
    corners.forEach(({ face, place }) => (normals[face][place] = normal));
  for (const sector of sectors)
    assign(
      sector,
      sectorNormal(sector, (face) => flatNormal(faces[face])),
    );

  const guesses = memoize((face: Face): Vec3[] => {
    const known = normals[faces.indexOf(face)];
    return known.some(Boolean) ? interpolated(links, face, known) : face.map(() => flatNormal(face));
  });
  const open = sectors.filter(({ corners: [{ face, place }] }) => !normals[face][place]);
  const guessed = open.map(({ corners }) => {
    const guess = corners.map(({ face, place }) => unit(guesses(faces[face])[place])).reduce(add);
    const [{ into, out }] = corners;
    const line = unit(addScaled(out, into, dot(into, out) < 0 ? -1 : 1));
    return norm(reject(guess, line)) > 1e-6 ? unit(reject(guess, line)) : perpendicularTo(line);
  });
  open.forEach((sector, i) => assign(sector, guessed[i]));
  return { normals: normals as Vec3[][], sectors };
}

/** The largest angle, in radians, between a sector's curves and its plane. */
export function deviationOf({ corners }: Sector, normal: Vec3): number {
  const sines = corners
    .flatMap(({ into, out }) => [into, out])
    .map((tangent) => Math.abs(dot(tangent, normal)));
  return Math.asin(Math.min(1, largest(sines)));
}
