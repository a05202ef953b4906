import { definePortType } from "@ribbonflow/engine";
import { arcLength, endTangents, reverseCurve, type Curve } from "@ribbonflow/geometry/splines";
import { memoize, numbered, scale, type Vec3 } from "@ribbonflow/geometry";
import { curvesType, type NetPortType } from "@ribbonflow/registry";
import { polylineOf, type Link } from "@ribbonflow/geometry/networks";
import type { EdgeUse } from "../orientation";

/** A closed walk along links, with the face to its left. */
export type Face = readonly EdgeUse[];

/** Joined curves with consistently oriented faces. No link has more than two. */
export interface Network {
  readonly links: readonly Link[];
  readonly faces: readonly Face[];
  /** `holes[face]`: loops within it that touch no other curve, in either direction. */
  readonly holes?: readonly (readonly Face[])[];
  /** For the report. */
  readonly details: Readonly<Record<string, unknown>>;
}

/** The key of a control point is `LINK/POINT`, counted from 0. A curve's first link has the curve's own index. */
export const networkType: NetPortType<Network> = {
  ...definePortType<Network>({
    id: "network",
    color: "#9bb83f",
    describe: ({ links, faces }) => `${links.length} curves, ${faces.length} faces`,
  }),
  net: ({ links }) => curvesType.net({ curves: links.map(({ curve }) => curve) }),
};

type Links = readonly Link[];

export const opposite = ({ edge, reversed }: EdgeUse): EdgeUse => ({ edge, reversed: !reversed });

/** A number for each link and direction. */
export const useKey = ({ edge, reversed }: EdgeUse): number => 2 * edge + Number(reversed);

export const reverseFace = (face: Face): Face => face.map(opposite).reverse();

export const startOf = (links: Links, { edge, reversed }: EdgeUse): number =>
  links[edge][reversed ? "to" : "from"];

export const endOf = (links: Links, use: EdgeUse): number => startOf(links, opposite(use));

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

/** A face's boundary as a closed polyline. */
export const rimOf = (links: Links, face: Face): Vec3[] =>
  face.flatMap(({ edge, reversed }) => {
    const { points } = polylineOf(links[edge].curve);
    return (reversed ? points.toReversed() : points).slice(1);
  });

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
