import { definePortType } from "@ribbonflow/engine";
import { arcLength, endTangents, reverseCurve, type Curve } from "@ribbonflow/geometry/splines";
import { dot, memoize, numbered, scale, sum, type Vec3 } from "@ribbonflow/geometry";
import {
  curvesType,
  type NetPortType,
  type NetworkOutline,
  type OutlinedPortType,
} from "@ribbonflow/registry";
import { polylineOf, type Link } from "@ribbonflow/geometry/networks";
import type { EdgeUse } from "../orientation";
import { areaNormal } from "./transport";

/** A closed walk along links, with the face to its left. */
export type Face = readonly EdgeUse[];

/** A face's perimeter, and then its holes. */
export type Loops = readonly Face[];

/** How the settings `add` and `remove` refer to the parts of a network. */
interface Names {
  /** The copies that sewing makes come later among the links, and have none. */
  readonly links: readonly string[];
  readonly faces: ReadonlyMap<Face, string>;
  /** Loops that could be faces. */
  readonly open: readonly { readonly name: string; readonly loop: Face }[];
}

/** Joined curves with consistently oriented faces. No link has more than two. */
export interface Network {
  readonly links: readonly Link[];
  readonly faces: readonly Face[];
  /** `holes[face]`: loops within it. One that bounds no other face may run either way. */
  readonly holes?: readonly (readonly Face[])[];
  readonly names?: Names;
  /** For the report. */
  readonly details: Readonly<Record<string, unknown>>;
}

/** The key of a control point is `LINK/POINT`, counted from 0. A curve's first link has the curve's own index. */
export const networkType: NetPortType<Network> & OutlinedPortType<Network> = {
  ...definePortType<Network>({
    id: "network",
    color: "#9bb83f",
    describe: ({ links, faces }) => `${links.length} curves, ${faces.length} faces`,
  }),
  net: ({ links }) => curvesType.net({ curves: links.map(({ curve }) => curve) }),
  outline: memoize(outlineOf),
};

type Links = readonly Link[];

export const opposite = ({ edge, reversed }: EdgeUse): EdgeUse => ({ edge, reversed: !reversed });

/** A number for each link and direction. */
export const useKey = ({ edge, reversed }: EdgeUse): number => 2 * edge + Number(reversed);

export const reverseFace = (face: Face): Face => face.map(opposite).reverse();

type Ends = readonly Pick<Link, "from" | "to">[];

export const startOf = (links: Ends, { edge, reversed }: EdgeUse): number =>
  reversed ? links[edge].to : links[edge].from;

export const endOf = (links: Ends, { edge, reversed }: EdgeUse): number =>
  reversed ? links[edge].from : links[edge].to;

export const bothWays = (edge: number): EdgeUse[] => [false, true].map((reversed) => ({ edge, reversed }));

const backwards = memoize(reverseCurve);

export const curveOf = (links: Links, { edge, reversed }: EdgeUse): Curve =>
  reversed ? backwards(links[edge].curve) : links[edge].curve;

const tangentsOf = memoize(endTangents);

/** The unit tangent with which a link leaves its start. */
export function leaving(links: Links, { edge, reversed }: EdgeUse): Vec3 {
  const [start, end] = tangentsOf(links[edge].curve);
  return reversed ? scale(end, -1) : start;
}

export const arriving = (links: Links, use: EdgeUse): Vec3 => scale(leaving(links, opposite(use)), -1);

export const lengthOf = memoize(arcLength);

export const girthOf = (links: Links, walk: Face): number =>
  sum(walk.map(({ edge }) => lengthOf(links[edge].curve)));

/** A face's boundary as a closed polyline. */
export const rimOf = (links: Links, face: Face): Vec3[] =>
  face.flatMap(({ edge, reversed }) => {
    const { points } = polylineOf(links[edge].curve);
    return (reversed ? points.toReversed() : points).slice(1);
  });

/** The same for a loop wherever it starts, and whichever way it runs. */
export const keyOf = (face: Face): string => String(face.map(({ edge }) => edge).sort((a, b) => a - b));

/** A perimeter, and holes that run against it. */
export function withHoleLoops(links: Links, perimeter: Face, holes: readonly Face[]): Loops {
  const normalOf = (loop: Face): Vec3 => areaNormal(rimOf(links, loop));
  return [
    perimeter,
    ...holes.map((hole) => (dot(normalOf(hole), normalOf(perimeter)) > 0 ? reverseFace(hole) : hole)),
  ];
}

export const curvesName = (links: Links, edges: readonly number[]): string =>
  numbered(
    "curve",
    edges.map((edge) => links[edge].source),
  );

/** As in "face 2, of curves 1, 5 and 8". */
export function faceName({ links, faces, holes }: Network, face: number): string {
  const edges = [faces[face], ...(holes?.[face] ?? [])].flat().map(({ edge }) => edge);
  return `face ${face + 1}, of ${curvesName(links, edges)}`;
}

function outlineOf(network: Network): NetworkOutline {
  const { links, faces, names } = network;
  const closed = (face: Face): Float64Array => {
    const rim = rimOf(links, face);
    return Float64Array.from([...rim, rim[0]].flat());
  };
  return {
    links: (names?.links ?? []).map((name, edge) => {
      const { curve, source, from, to } = links[edge];
      return {
        name,
        curve: source + 1,
        ends: [from, to],
        points: Float64Array.from(polylineOf(curve).points.flat()),
      };
    }),
    faces: faces.map((face, i) => ({
      name: names?.faces.get(face) ?? "",
      label: faceName(network, i),
      curves: face.map(({ edge }) => links[edge].source + 1),
      rim: closed(face),
    })),
    open: (names?.open ?? []).map(({ name, loop }) => ({ name, rim: closed(loop) })),
  };
}
