// What lies over the shaded views, in pixels. A PNG paints these, and an SVG keeps them as shapes and text.
import type { Vec2 } from "@ribbonflow/geometry";

/** A polyline, or a dot. */
export interface Line {
  readonly points: readonly Vec2[];
  readonly color: string;
  readonly width: number;
}

/** A label on a plate, by its centre. */
export interface Tag {
  readonly text: string;
  readonly at: Vec2;
  readonly width: number;
  readonly color: string;
}

/** Text that starts at a place on its baseline. */
export interface Caption {
  readonly text: string;
  readonly at: Vec2;
  readonly size: number;
  readonly color: string;
}

export interface Marks {
  readonly lines: Line[];
  readonly tags: Tag[];
  readonly captions: Caption[];
}

/** A tag's height and the size of its text, and how far below its centre the baseline lies. */
export const TAG = { height: 18, size: 13, drop: 4.7 };

export const COLORS = { ink: "#222b38", muted: "#667182", plate: "#ffffff" };

/** Of the listings that are drawn as lines or points, from the last, which lies on top. */
export const LINE_COLORS = ["#c2321f", "#1f66b0", "#1d7a4e"];
