// The lines and dots that stand for each part of a scene.
import { add, centroid, pointAt, times, type Vec3 } from "@ribbonflow/geometry";
import { CONTINUITY_COLORS, faceOutlines, layerColor, rgb } from "@ribbonflow/registry/drawing";
import type { Net, Pane, Shape } from "../scene";
import type { Stroke } from "./ink-layer";

/** Beyond this many points or joints, they are drawn finer. */
const CROWDED = 150;

/** Stands for the layer of an edge that joins two layers. */
const SPOKE = 256;

export const inkOf = (isDark: boolean): Vec3 => rgb(isDark ? "#c9d2de" : "#2a3442");

export const vertexAt = ({ origin, positions }: Shape, vertex: number): Vec3 =>
  add(origin, pointAt(positions, vertex));

export const dotStroke = (at: Vec3, color: Vec3, width: number): Stroke => ({
  from: at,
  to: at,
  color,
  width,
});

export const accentOf = (isDark: boolean): Vec3 => rgb(isDark ? "#74adf5" : "#2766c4");

export const polylineStrokes = (points: Float64Array, color: Vec3, width: number): Stroke[] =>
  times(points.length / 3 - 1, (i) => ({
    from: pointAt(points, i),
    to: pointAt(points, i + 1),
    color,
    width,
  }));

export const curveStrokes = (curves: readonly Float64Array[], isDark: boolean): Stroke[] =>
  curves.flatMap((points) => polylineStrokes(points, inkOf(isDark), 1.5));

/** Each side and seam in the colour of the continuity that it reached, the worst on top. */
export function jointStrokes({ joints, shape }: Pane, only?: number): Stroke[] {
  if (!joints || !shape) return [];
  const { edges, starts, reached } = joints;
  const width = only !== undefined ? 7 : reached.length > CROWDED ? 1.2 : 2.5;
  const chosen = only === undefined ? [...reached.keys()].reverse() : only < reached.length ? [only] : [];
  return chosen.flatMap((joint) => {
    const color = rgb(CONTINUITY_COLORS[reached[joint]]);
    return times((starts[joint + 1] - starts[joint]) / 2, (i) => {
      const first = starts[joint] + 2 * i;
      return { from: vertexAt(shape, edges[first]), to: vertexAt(shape, edges[first + 1]), color, width };
    });
  });
}

export const FAULT_COLORS = { fold: "#e0201a", cut: "#d21fd0" };

/** The folded edges, and a dot on each triangle that cuts another. */
export function faultStrokes({ faults, shape, triangles }: Pane): Stroke[] {
  if (!faults || !shape || !triangles) return [];
  const { folds, cuts } = faults;
  const [fold, cut] = [rgb(FAULT_COLORS.fold), rgb(FAULT_COLORS.cut)];
  return [
    ...Array.from(cuts, (triangle) =>
      dotStroke(centroid(times(3, (k) => vertexAt(shape, triangles[3 * triangle + k]))), cut, 4),
    ),
    ...times(folds.length / 2, (i) => ({
      from: vertexAt(shape, folds[2 * i]),
      to: vertexAt(shape, folds[2 * i + 1]),
      color: fold,
      width: 5,
    })),
  ];
}

/** The edges round some faces of a part. */
export function outlineStrokes(
  { shape, triangles, faceOf }: Pane,
  isWanted: (face: number) => boolean,
  color: Vec3,
  width: number,
): Stroke[] {
  const edges = shape && triangles && faceOf ? faceOutlines(triangles, faceOf, isWanted) : [];
  return times(edges.length / 2, (i) => ({
    from: vertexAt(shape!, edges[2 * i]),
    to: vertexAt(shape!, edges[2 * i + 1]),
    color,
    width,
  }));
}

/** Coloured by layer, or larger and in one `color`. Ribbons overlap at the corners, where the outer layer is drawn last. */
export function netStrokes(
  { positions, layers, edges, moves }: Net,
  isDark: boolean,
  color?: Vec3,
): Stroke[] {
  const size = (layers.length > CROWDED ? 0.75 : 1) * (color ? 1.4 : moves ? 1 : 0.8);
  const spoke = rgb(isDark ? "#7b8798" : "#6b7686");
  // A cage or a network has only one layer, and its edges would outshout the surface in that colour.
  const isLayered = layers.some(Boolean);
  const ringOf = (edge: number): number =>
    isLayered && layers[edges[2 * edge]] === layers[edges[2 * edge + 1]] ? layers[edges[2 * edge]] : SPOKE;
  const lines = times(edges.length / 2, (edge) => edge)
    .sort((a, b) => ringOf(b) - ringOf(a))
    .map((edge) => ({
      from: pointAt(positions, edges[2 * edge]),
      to: pointAt(positions, edges[2 * edge + 1]),
      color: ringOf(edge) < SPOKE ? rgb(layerColor(ringOf(edge))) : spoke,
      width: size * (ringOf(edge) < SPOKE ? 1 : 0.7),
    }));
  const dots = [...layers.keys()]
    .sort((a, b) => layers[b] - layers[a])
    .flatMap((point) => {
      const at = pointAt(positions, point);
      return [
        dotStroke(at, rgb(isDark ? "#161b22" : "#ffffff"), 8.2 * size),
        dotStroke(at, color ?? rgb(layerColor(layers[point])), 6.2 * size),
      ];
    });
  return [...lines, ...dots];
}
