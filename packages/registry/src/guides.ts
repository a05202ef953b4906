import { definePortType } from "@ribbonflow/engine";
import { counted, type Vec3 } from "@ribbonflow/geometry";
import type { Curve } from "@ribbonflow/geometry/splines";
import type { NetPortType } from "./port-types";

/** A curve, or some loose points, that a surface is to pass through. */
export interface Guide {
  /** As messages name it. */
  readonly name: string;
  /** Nobody asked for it: it is a free curve that may float over an opening, and is left out if it does not. */
  readonly isFound?: boolean;
  /** It lies over no outline, so this patch is only a guess, and leaves it out if it does not fit. */
  readonly isTentative?: boolean;
  readonly curve?: Curve;
  /** The loose points, or dense samples along the curve. */
  readonly points: readonly Vec3[];
  /** Set if the points are a cloud, which is approximated: how many it had before any were left out. */
  readonly cloud?: number;
}

export interface Guides {
  readonly guides: readonly Guide[];
  /** The model's unit of length in millimetres, where its file states one. */
  readonly unit?: number;
  /** Default: 1. */
  readonly smoothing?: number;
}

/** The key of a point is `GUIDE/POINT`, counted from 0. Those of a cloud are too many to handle. */
export const guidesType: NetPortType<Guides> = {
  ...definePortType<Guides>({
    id: "guides",
    color: "#d4c03a",
    describe: ({ guides }) => counted(guides.length, "guide"),
  }),
  net: ({ guides }) => ({
    points: guides.flatMap(({ curve, points, cloud }, guide) =>
      (cloud ? [] : (curve?.points ?? points)).map((position, i) => ({
        key: `${guide}/${i}`,
        position,
        layer: 1,
      })),
    ),
    edges: guides.flatMap(({ curve }, guide) =>
      (curve?.points ?? []).slice(1).map((_, i) => [`${guide}/${i}`, `${guide}/${i + 1}`] as const),
    ),
  }),
};

/** The nodes `guide`, `guide2` and so on each read a file. A graph gains one when its path is set. */
export const guideFileId = (index: number): string => `guide${index > 0 ? index + 1 : ""}`;

export const isGuideFileId = (id: string): boolean => /^guide\d*$/.test(id);

/** The id of the node that takes an input's own guides, and what an input sets if it may have any. */
export const FREE_CURVES = "free-curves";
export const WITH_FREE_CURVES = { [`${FREE_CURVES}.floating`]: true };
