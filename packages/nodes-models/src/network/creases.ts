/** The links across which no tangent plane exists. */
import { angleBetween, cyclic, groupBy, leastBy, smallest, sum, toDegrees, unit } from "@ribbonflow/geometry";
import { fairPlanes } from "./fair-planes";
import { bothWays, useKey, type Network } from "./network";
import { deviationOf, fanArea, sectorsOf, tangentPlanes, type Sector } from "./tangent-planes";

/** For each link with two faces, the angles in degrees at which they would meet along it if left to themselves. */
type Dihedrals = ReadonlyMap<number, readonly number[]>;

/** At the two ends, from the planes of the corners there. */
export function cornerDihedrals({ links, faces }: Network): Dihedrals {
  const { normals } = tangentPlanes(links, faces, () => true);
  const uses = faces.flatMap((face, i) =>
    face.map((use, place) => ({ ...use, start: normals[i][place], end: cyclic(normals[i], place + 1) })),
  );
  const pairs = [...groupBy(uses, ({ edge }) => edge).values()].filter(({ length }) => length === 2);
  return new Map(
    pairs.map(([a, b]) => {
      const angles = [angleBetween(a.start, b.end), angleBetween(a.end, b.start)].map(toDegrees);
      return [a.edge, a.reversed ? angles.reverse() : angles];
    }),
  );
}

/** At the ends and between them, from the fairest planes of each face. Corners that share a plane do so here too. */
export function fairDihedrals(network: Network): Dihedrals {
  const { rails } = fairPlanes(network, new Set(network.links.keys()));
  return new Map(
    [...cornerDihedrals(network)].map(([edge, atCorners]) => {
      const [a, b] = bothWays(edge)
        .map((use) => rails.get(useKey(use))!)
        .map(({ ends, stations }) => [...ends, ...stations]);
      const angles = a.map(({ normal }, i) => toDegrees(angleBetween(normal, b[i].normal)));
      return [edge, angles.map((angle, i) => Math.min(angle, atCorners[i] ?? angle))];
    }),
  );
}

/** The links whose faces meet at more than so many degrees throughout, each with its least angle. */
export const sharpLinks = (dihedrals: Dihedrals, degrees: number): [edge: number, degrees: number][] =>
  [...dihedrals].flatMap(([edge, angles]) => (smallest(angles) > degrees ? [[edge, smallest(angles)]] : []));

/** A link is creased for the sake of a vertex only if its faces differ by this share of the crease angle. */
const LEAST_SHARE = 2 / 3;

/** In degrees. Faces that double back like this at a vertex have their curves in one plane, but on opposite sides of it. */
const KNIFE = 120;

/** In degrees, the kink that a smooth surface would have to hide at a vertex. Two curves always have a plane. */
const kinkOf = (sector: Sector): number =>
  sector.corners.length < (sector.isClosed ? 3 : 2)
    ? 0
    : 2 * toDegrees(deviationOf(sector, unit(fanArea(sector))));

/**
 * Further creases, where the curves on one side of those that there are still have a kink of so many degrees at a
 * vertex. Each is the link there whose faces differ most, and fades out if its other end is smooth. Where they all
 * differ little, the vertex is left as the tip of a cone.
 */
export function kinkedLinks(
  { links, faces }: Network,
  dihedrals: Dihedrals,
  creases: ReadonlySet<number>,
  degrees: number,
): [edge: number, degrees: number][] {
  const means = new Map([...dihedrals].map(([edge, angles]) => [edge, sum(angles) / angles.length]));
  const atEnds = [...dihedrals].map(([edge, [start, end]]) => [edge, Math.max(start, end)] as const);
  const found = new Map(
    atEnds.filter(([edge, angle]) => angle > Math.max(KNIFE, degrees) && !creases.has(edge)),
  );
  const isCrease = (edge: number): boolean => creases.has(edge) || found.has(edge);
  for (let before = -1; found.size > before;) {
    before = found.size;
    const picks = sectorsOf(links, faces, isCrease)
      .filter((sector) => kinkOf(sector) > degrees)
      .map(({ corners }) => corners.map(({ face, place }) => faces[face][place].edge))
      .map((edges) => edges.filter((edge) => !isCrease(edge) && means.get(edge)! > LEAST_SHARE * degrees))
      .filter(({ length }) => length > 0)
      .map((edges) => leastBy(edges, (edge) => -means.get(edge)!));
    for (const edge of picks) found.set(edge, means.get(edge)!);
  }
  return [...found];
}
