// A plane through the surfaces, and the curvature of the curves in which it cuts them.
import {
  add,
  addScaled,
  angleAbout,
  boundingBox,
  distance,
  dot,
  largest,
  lerp,
  pointAt,
  polylineLength,
  quantile,
  reject,
  subtract,
  cross,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { isolines } from "@ribbonflow/geometry/meshes";
import { AXES, type Section } from "./options";
import type { Pane } from "./scene";
import type { Plane } from "./stage/surface-layer";

export interface Tooth {
  readonly point: Vec3;
  /** The curve's normal within the plane, on the surface's front. */
  readonly normal: Vec3;
  /** Positive where the front is convex. */
  readonly curvature: number;
}

export interface Cut {
  readonly line: readonly Vec3[];
  readonly teeth: readonly Tooth[];
}

/** Over the surface's diagonal. */
const TEETH = 70;
/** Of the diagonal: the length of a typical long tooth. */
const TOOTH_LENGTH = 0.08;

const sizeOf = ({ shape }: Pane): number => {
  const { low, high } = boundingBox(shape!.positions);
  return distance(low, high);
};

export function planeOf(panes: readonly Pane[], { axis, at }: Pick<Section, "axis" | "at">): Plane {
  const normal = AXES[axis];
  const ends = panes.flatMap(({ shape }) => {
    const { low, high } = boundingBox(shape!.positions);
    return [low, high].map((corner) => dot(add(shape!.origin, corner), normal));
  });
  return { normal, offset: Math.min(...ends) + at * (Math.max(...ends) - Math.min(...ends)) };
}

/** A curve's curvature is the rate at which its normal turns. The surface's normals give that far better than its facets. */
function teethOf(points: readonly Vec3[], normals: readonly Vec3[], axis: Vec3, spacing: number): Tooth[] {
  const length = polylineLength(points);
  const count = Math.ceil(length / spacing);
  let [i, passed] = [1, 0];
  const stops = times(2 * count + 1, (stop) => {
    const wanted = (length * stop) / (2 * count);
    while (i < points.length - 1 && passed + distance(points[i - 1], points[i]) < wanted)
      passed += distance(points[i - 1], points[i++]);
    const t = (wanted - passed) / (distance(points[i - 1], points[i]) || 1);
    return {
      point: lerp(points[i - 1], points[i], t),
      normal: unit(reject(lerp(normals[i - 1], normals[i], t), axis)),
    };
  });
  return times(count, (tooth) => {
    const [before, here, after] = stops.slice(2 * tooth);
    const sense = Math.sign(dot(cross(axis, here.normal), subtract(after.point, before.point)));
    return { ...here, curvature: (sense * angleAbout(axis, before.normal, after.normal) * count) / length };
  });
}

export function cutsOf(pane: Pane, { normal, offset }: Plane): Cut[] {
  const { origin, positions, normals } = pane.shape!;
  const count = positions.length / 3;
  const coordinates = new Float32Array(6 * count);
  const values = new Float64Array(count).map((_, vertex) => {
    coordinates.set(pointAt(positions, vertex), 6 * vertex);
    coordinates.set(pointAt(normals, vertex), 6 * vertex + 3);
    return dot(pointAt(positions, vertex), normal);
  });
  const spacing = sizeOf(pane) / TEETH;
  return isolines(
    { coordinates, dimension: 6, triangles: pane.triangles!, values },
    offset - dot(origin, normal),
  ).map((flat) => {
    const line = times(flat.length / 6, (i) => add(origin, pointAt(flat, 2 * i)));
    const teeth =
      polylineLength(line) > 0
        ? teethOf(
            line,
            line.map((_, i) => pointAt(flat, 2 * i + 1)),
            normal,
            spacing,
          )
        : [];
    return { line, teeth };
  });
}

/** The tip of a tooth. One at a crease is cut short, and the noise of a straight section stays too small to see. */
export function tipsFor(cuts: readonly Cut[], panes: readonly Pane[], comb: number): (tooth: Tooth) => Vec3 {
  const size = largest(panes.map(sizeOf));
  const sizes = cuts.flatMap(({ teeth }) => teeth.map(({ curvature }) => Math.abs(curvature)));
  const typical = Math.max(sizes.length > 0 ? quantile(sizes, 0.9) : 0, 0.1 / size);
  return ({ point, normal, curvature }) =>
    addScaled(point, normal, comb * TOOTH_LENGTH * size * Math.max(-3, Math.min(3, curvature / typical)));
}
