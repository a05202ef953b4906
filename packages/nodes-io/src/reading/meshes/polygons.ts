import type { InputFile } from "@ribbonflow/engine";
import {
  cross,
  dot,
  InputError,
  pointAt,
  subtract,
  times,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { constrainedTriangulation } from "@ribbonflow/geometry/meshes";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { perpendicularTo } from "@ribbonflow/geometry/views";
import type { Dress, MeshFile } from "@ribbonflow/registry";

/** The corners of a polygon's triangles: a fan, unless that would leave a concave one. */
function trianglesOf(points: readonly Vec3[]): number[] {
  const normal = unit(areaVector(points));
  const fan = times(points.length - 2, (i) => [0, i + 1, i + 2]);
  const isTurned = ([, b, c]: number[]): boolean =>
    dot(cross(subtract(points[b], points[0]), subtract(points[c], points[0])), normal) < 0;
  if (!fan.some(isTurned)) return fan.flat();
  const u = unit(cross(normal, perpendicularTo(normal)));
  const flat = points.map((point): Vec2 => [dot(point, u), dot(point, cross(normal, u))]);
  const inside = constrainedTriangulation(
    flat,
    times(flat.length, (i) => [i, (i + 1) % flat.length]),
  );
  return inside.length === 3 * fan.length ? inside : fan.flat();
}

/** The faces of a file as they are read. Their vertices may come later. */
export class Polygons {
  /** The vertices of all faces, one after another. */
  readonly corners: number[] = [];
  /** How many each has. */
  readonly sizes: number[] = [];

  /** For each corner of each triangle, its place in `corners`. Triangles stay as they are, and in their order. */
  triangulate(positions: Float64Array): Uint32Array {
    const { corners, sizes } = this;
    const places = new Uint32Array(3 * (corners.length - 2 * sizes.length));
    let [first, count] = [0, 0];
    const pointOf = (i: number): Vec3 => pointAt(positions, corners[first + i]);
    for (const size of sizes) {
      if (size === 3) for (let k = 0; k < 3; k++) places[count++] = first + k;
      else for (const k of trianglesOf(times(size, pointOf))) places[count++] = first + k;
      first += size;
    }
    return places;
  }

  /** From faces × 4 to triangles × 4. */
  colorsOfTriangles(colors: Float64Array): Float64Array {
    const spread = new Float64Array(4 * (this.corners.length - 2 * this.sizes.length));
    let at = 0;
    this.sizes.forEach((size, face) => {
      for (let i = 0; i < 4 * (size - 2); i++) spread[at++] = colors[4 * face + (i % 4)];
    });
    return spread;
  }

  /** `dressOf` is given the places of the triangles' corners. */
  mesh(file: InputFile, positions: Float64Array, dressOf: (places: Uint32Array) => Dress): MeshFile {
    const places = this.triangulate(positions);
    return meshFile(
      file,
      positions,
      places.map((place) => this.corners[place]),
      dressOf(places),
    );
  }
}

export function meshFile(
  { path }: InputFile,
  positions: Float64Array,
  triangles: Uint32Array,
  dress: Dress,
): MeshFile {
  if (triangles.length === 0)
    throw new InputError("it has no faces", "Export it again as a mesh: points alone have no holes to fill.");
  return { name: path.replace(/^.*[\\/]/, ""), positions, triangles, dress };
}

/** Colours × 4, of which any part may be NaN for missing. A text gives them up to 1, or up to 255. */
export function normalizedColors(
  colors: Float64Array,
  full = colors.some((value) => value > 1) ? 255 : 1,
): Float64Array {
  return colors.map((value) => (Number.isNaN(value) ? 1 : value / full));
}

export const isVertexAmong = (count: number, index: number): boolean =>
  Number.isInteger(index) && index >= 0 && index < count;
