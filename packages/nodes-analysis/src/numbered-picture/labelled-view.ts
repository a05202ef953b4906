import { leastBy, pathLength, planeDistance, planeLerp, times, type Vec2 } from "@ribbonflow/geometry";
import type { Item } from "@ribbonflow/registry";
import { COLORS, TAG, type Line, type Tag } from "./marks";
import type { Sight } from "./sight";

/** An item that the picture shows, with the look of its tag. */
export type Figure = Item & Omit<Tag, "at">;

/** The side of the cells in which room is booked, in pixels. */
const CELL = 2;

/** The places to which a leader may run, nearest first. */
const LEADS = [22, 34, 48, 66, 90].flatMap((reach) =>
  times(12, (i): Vec2 => [
    reach * Math.cos(((i + 0.5) * Math.PI) / 6),
    reach * Math.sin(((i + 0.5) * Math.PI) / 6),
  ]),
);

/** A line that shows for fewer pixels than this is only glimpsed past a corner. */
const GLIMPSE = 40;

/** Places tags in one view. No two overlap, and one with no leader lies on its own face or line. */
export class LabelledView {
  readonly lines: Line[] = [];
  readonly tags: Tag[] = [];
  private readonly booked = new Set<number>();

  constructor(
    readonly sight: Sight,
    readonly caption = "",
  ) {}

  /** Returns whether the tag found room within the face. */
  labelFace(figure: Figure): boolean {
    const spot = this.sight.spots.get(figure);
    if (!spot || spot.clearance < TAG.height / 2) return false;
    const [x, y] = spot.at;
    const isWithin = [-0.5, 0.5].every((side) => this.sight.faceAt([x + side * figure.width, y]) === figure);
    return isWithin && this.put(figure, spot.at);
  }

  /** Draws what shows of its line, and returns the places for its tag, from the middle of the longest stretch. */
  trace({ line, color }: Figure): Vec2[] {
    const ends = [line![0], line!.at(-1)!].flatMap((end) => this.sight.visibleRuns([end]));
    const seen = this.sight.visibleRuns(line!);
    const isWhole = seen.length === 1 && ends.length === 2;
    const runs = seen.filter((run) => isWhole || pathLength(run) >= GLIMPSE);
    if (runs.length === 0) return [];
    this.lines.push(...runs.map((points) => ({ points, color, width: 2.2 })));
    // Dots tell where a line ends that the next one continues smoothly.
    this.lines.push(...ends.map((points) => ({ points, color, width: 6 })));
    const longest = leastBy(runs, (run) => -pathLength(run));
    // Near its ends, a tag could belong to the next line.
    return [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].map((share) => placeAlong(longest, share));
  }

  /** Returns whether there was room. */
  put({ text, width, color }: Figure, at: Vec2): boolean {
    const cells = this.cellsOf(at, width + CELL, TAG.height + CELL);
    if (!cells || cells.some((cell) => this.booked.has(cell))) return false;
    for (const cell of cells) this.booked.add(cell);
    this.tags.push({ text, width, color, at });
    return true;
  }

  /** Puts the tag nearby, off the faces if it can, with a line to a dot. Returns whether there was room. */
  lead(figure: Figure, anchor: Vec2): boolean {
    const dot = this.cellsOf(anchor, 4, 4);
    if (!dot || dot.some((cell) => this.booked.has(cell))) return false;
    const places = LEADS.map(([dx, dy]): Vec2 => [anchor[0] + dx, anchor[1] + dy]);
    const outside = places.filter((place) => !this.sight.faceAt(place));
    const at = [...outside, ...places].find((place) => this.isFree(anchor, place) && this.put(figure, place));
    if (!at) return false;
    for (const cell of [...dot, ...this.cellsAlong(anchor, at)]) this.booked.add(cell);
    const color = figure.skin ? COLORS.ink : figure.color;
    this.lines.push({ points: [anchor, at], color, width: 1 }, { points: [anchor], color, width: 4.5 });
    return true;
  }

  private isFree(from: Vec2, to: Vec2): boolean {
    return (
      !this.booked.has(this.cellAt(to)) && !this.cellsAlong(from, to).some((cell) => this.booked.has(cell))
    );
  }

  private cellAt([x, y]: Vec2): number {
    return Math.floor(y / CELL) * this.sight.stage.width + Math.floor(x / CELL);
  }

  private cellsAlong(from: Vec2, to: Vec2): number[] {
    const steps = Math.ceil(pathLength([from, to]) / (2 * CELL));
    return times(steps, (step) => this.cellAt(planeLerp(from, to, step / steps)));
  }

  /** Those of a rectangle round a place, unless it leaves the view. */
  private cellsOf([x, y]: Vec2, width: number, height: number): number[] | undefined {
    const [left, top, { stage }] = [x - width / 2, y - height / 2, this.sight];
    if (left < 0 || top < 0 || left + width > stage.width || top + height > stage.height) return undefined;
    const [columns, rows] = [Math.ceil(width / CELL) + 1, Math.ceil(height / CELL) + 1];
    const first = this.cellAt([left, top]);
    return times(columns * rows, (i) => first + Math.floor(i / columns) * stage.width + (i % columns));
  }
}

/** The point of a polyline at which this share of its length is behind. */
function placeAlong(line: readonly Vec2[], share: number): Vec2 {
  let left = share * pathLength(line);
  return line.find((point, i) => i > 0 && (left -= planeDistance(line[i - 1], point)) <= 0) ?? line[0];
}
