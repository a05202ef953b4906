import { diagonal, sum, type Vec3 } from "@ribbonflow/geometry";
import { atHeight, heightOver, type Mirror } from "@ribbonflow/geometry/ribbons";

export interface Request {
  readonly mirror: Mirror;
  readonly keep: "auto" | "positive" | "negative";
  /** Of the diagonal. */
  readonly tolerance: number;
  warn(message: string): void;
}

export const planeName = ({ axis, offset }: Mirror): string => `${"xyz"[axis]} = ${offset}`;

/** Puts those points of a model that lie within the tolerance of the plane exactly on it. */
export function snapper({ mirror, tolerance }: Request, all: readonly Vec3[]): (point: Vec3) => Vec3 {
  const near = tolerance * diagonal(all);
  return (point) => (Math.abs(heightOver(mirror, point)) <= near ? atHeight(mirror, point, 0) : point);
}

/** The height over the plane, counted towards the side that is kept. `single` are the points of what has no image yet. */
export function keptHeight(
  { mirror, keep, warn }: Request,
  single: readonly Vec3[],
): (point: Vec3) => number {
  const heights = single.map((point) => heightOver(mirror, point));
  const sign = keep === "negative" || (keep === "auto" && sum(heights) < 0) ? -1 : 1;
  const [kept, other] = sign > 0 ? ["positive", "negative"] : ["negative", "positive"];
  if (keep === "auto" && heights.some((height) => sign * height < 0))
    warn(
      `the model differs on the two sides of ${planeName(mirror)}, so the image of its ${kept} side replaces the other. ` +
        `Set mirror.keep=${other} to keep that one, or mirror.keep=${kept} to confirm this.`,
    );
  return (point) => sign * heightOver(mirror, point);
}
