import { times } from "@ribbonflow/geometry";
import type { DomainMesh, SideFields } from "@ribbonflow/geometry/domains";
import { isolines } from "@ribbonflow/geometry/meshes";
import type { Blend, DomainLine } from "../blend";

/** Lines of one kind, as SVG path data in a square from 0 to `DRAWING_SIZE`, with y downwards. */
export interface DrawnPath {
  readonly role: "mesh" | "s" | "h" | "side" | DomainLine["role"];
  /** The side that they belong to, counted from 0 through all loops. */
  readonly side?: number;
  readonly data: string;
}

export interface DomainDrawing {
  /** The part of the square that is used: left, top, width and height. */
  readonly box: readonly [number, number, number, number];
  /** From the back to the front. A line of no length is a mark. */
  readonly paths: readonly DrawnPath[];
  /** vertices × 2: where each vertex of the mesh is drawn. */
  readonly places: Float32Array;
  /** For each side, a place for its number, just outside the domain. */
  readonly labels: readonly (readonly [x: number, y: number])[];
}

export interface DrawingOptions {
  /** One side, whose isolines then cover the whole domain. Without it each side has the part nearest to it. */
  readonly side?: number;
  readonly showMesh: boolean;
  /** The isolines part the range from 0 to 1 into this many steps. */
  readonly steps: number;
}

export const DRAWING_SIZE = 1000;
const LABEL_DISTANCE = 42;

/** Flat x, y pairs. */
type Line = readonly number[];

const pathData = (lines: readonly Line[]): string =>
  lines
    .map((line) => `M${line.map((x) => Math.round(10 * x) / 10).join(" ")}${line.length === 2 ? "h0" : ""}`)
    .join("");

/** The parts of a line of x, y, margin triples on which the margin is not negative. */
function clipped(line: Line): Line[] {
  const parts: number[][] = [];
  for (let i = 0; i < line.length; i += 3) {
    const [isIn, wasIn] = [line[i + 2] >= 0, line[i - 1] >= 0];
    if (isIn && !wasIn) parts.push([]);
    if (i > 0 && isIn !== wasIn) {
      const t = line[i - 1] / (line[i - 1] - line[i + 2]);
      parts.at(-1)!.push(...[0, 1].map((k) => (1 - t) * line[i - 3 + k] + t * line[i + k]));
    }
    if (isIn) parts.at(-1)!.push(line[i], line[i + 1]);
  }
  return parts;
}

/** The s and h isolines of a side, where its h is below that of all its rivals. */
function sidePaths(
  { triangles, domain }: DomainMesh,
  xy: Line,
  side: number,
  [{ s, h }, ...rivals]: readonly SideFields[],
  steps: number,
): DrawnPath[] {
  const coordinates = new Float64Array(3 * h.length);
  h.forEach((own, vertex) => {
    const least = rivals.reduce((low, rival) => Math.min(low, rival.h[vertex]), own + 1);
    coordinates.set([xy[2 * vertex], xy[2 * vertex + 1], least - own], 3 * vertex);
  });
  const linesAt = (values: Float64Array, level: number, keep?: (triangle: number) => boolean): Line[] =>
    isolines({ coordinates, dimension: 3, triangles, values }, level, keep).flatMap(clipped);
  // A periodic s jumps at its cut and its sine does not. The sine's other zero lies half a turn away.
  const spokeAt = (level: number): Line[] => {
    const angles = s.map((value) => 2 * Math.PI * (value - level));
    return linesAt(angles.map(Math.sin), 0, (triangle) => Math.cos(angles[triangles[3 * triangle]]) > 0);
  };
  const levels = times(steps - 1, (step) => (step + 1) / steps);
  const isPeriodic = domain.loops.flat()[side].periodic && steps > 1;
  const along = isPeriodic ? [0, ...levels].map(spokeAt) : levels.map((level) => linesAt(s, level));
  return [
    { role: "s", side, data: pathData(along.flat()) },
    { role: "h", side, data: pathData(levels.flatMap((level) => linesAt(h, level))) },
  ];
}

function meshLines({ triangles }: DomainMesh, xy: Line): Line[] {
  const lines: Line[] = [];
  triangles.forEach((from, corner) => {
    const to = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    if (from < to) lines.push([xy[2 * from], xy[2 * from + 1], xy[2 * to], xy[2 * to + 1]]);
  });
  return lines;
}

function labelPlace(outline: Line): [number, number] {
  const middle = 2 * Math.floor((outline.length - 2) / 4);
  const [ax, ay, bx, by] = outline.slice(middle, middle + 4);
  const reach = LABEL_DISTANCE / Math.hypot(bx - ax, by - ay);
  return [(ax + bx) / 2 - reach * (by - ay), (ay + by) / 2 + reach * (bx - ax)];
}

/** The domain with its mesh, its isolines and what the scheme draws, for SVG files and the editor alike. */
export function domainDrawing(
  { mesh, fields, drawing = [] }: Pick<Blend, "mesh" | "fields" | "drawing">,
  { side: only, showMesh, steps }: DrawingOptions,
): DomainDrawing {
  const [low, high] = [Math.min, Math.max].map((extreme) =>
    [0, 1].map((axis) => mesh.uv.reduce((a, b, i) => (i % 2 === axis ? extreme(a, b) : a), mesh.uv[axis])),
  );
  const scale = DRAWING_SIZE / Math.max(high[0] - low[0], high[1] - low[1]);
  const place = (uv: ArrayLike<number>): Line =>
    Array.from(uv, (value, i) => scale * (i % 2 ? high[1] - value : value - low[0]));
  const xy = place(mesh.uv);
  const outlines = mesh.loops
    .flat()
    .map(({ vertices }) => [...vertices].flatMap((v) => xy.slice(2 * v, 2 * v + 2)));

  const all = fields.flat();
  const isolinePaths = all.flatMap((own, side) => {
    if (only !== undefined) return side === only ? sidePaths(mesh, xy, side, [own], steps) : [];
    return sidePaths(mesh, xy, side, [own, ...all.toSpliced(side, 1)], steps);
  });
  const schemePaths = (["template", "axis", "footpoint"] as const).map((role) => ({
    role,
    data: pathData(drawing.filter((line) => line.role === role).map(({ points }) => place(points.flat()))),
  }));
  const paths: DrawnPath[] = [
    { role: "mesh", data: showMesh ? pathData(meshLines(mesh, xy)) : "" },
    ...isolinePaths,
    ...outlines.map((outline, side) => ({ role: "side" as const, side, data: pathData([outline]) })),
    ...schemePaths,
  ];
  const margin = 1.7 * LABEL_DISTANCE;
  const [width, height] = [0, 1].map((axis) => Math.ceil(scale * (high[axis] - low[axis]) + 2 * margin));
  return {
    box: [-margin, -margin, width, height],
    paths: paths.filter(({ data }) => data),
    places: Float32Array.from(xy),
    labels: outlines.map(labelPlace),
  };
}
