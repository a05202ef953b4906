import { clamp, lerp, modulo, pointAt, times, unit, type Vec3 } from "@ribbonflow/geometry";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { Field } from "@ribbonflow/registry";
import { rampColor, rgb } from "@ribbonflow/registry/drawing";
import { inFrame, type Camera } from "./camera";
import { screenGradient, type PixelShader, type Raster } from "./raster";

export const INK = rgb("#222b38");
export const FACE_COLORS = { new: "#b4cdec", original: "#d5d9df" };
const FRONT = rgb(FACE_COLORS.new);
const BACK = rgb("#d9c3a5");
const PART = rgb(FACE_COLORS.original);
const PAPER = rgb("#fbfbf8");

const KEY_LIGHT = unit([-0.5, 0.62, 0.6]);
const FILL_LIGHT = unit([0.75, -0.2, 0.5]);
const HIGHLIGHT = unit([KEY_LIGHT[0], KEY_LIGHT[1], KEY_LIGHT[2] + 1]);

export interface Finish {
  /** The same triangles, with the normals to light them by. */
  readonly shaded?: TriangleMesh;
  readonly field?: Field;
  readonly wireframe?: boolean;
  /** For each triangle: above 0 if it is of a part's own faces. Default: all are new. */
  readonly faceOf?: Int32Array;
  /** What the raster keeps at the pixels of its front. Those of its back get the negative. */
  readonly id?: number;
  /** Of thin lines, in pixels. */
  readonly lineWidth: number;
}

/** Studio lighting for a unit normal in the camera's frame. `strength` 0 leaves the colour as it is. */
function lit(color: Vec3, x: number, y: number, z: number, strength: number): Vec3 {
  const key = 0.5 + 0.5 * (x * KEY_LIGHT[0] + y * KEY_LIGHT[1] + z * KEY_LIGHT[2]);
  const fill = Math.max(0, x * FILL_LIGHT[0] + y * FILL_LIGHT[1] + z * FILL_LIGHT[2]);
  const glint = Math.max(0, x * HIGHLIGHT[0] + y * HIGHLIGHT[1] + z * HIGHLIGHT[2]);
  const brightness = 1 + strength * (0.72 * key * key * key + 0.17 * fill - 0.66);
  const shine = glint > 0.85 ? 0.17 * strength * strength * glint ** 48 : 0;
  return [color[0] * brightness + shine, color[1] * brightness + shine, color[2] * brightness + shine];
}

/** The colour for a value of a field that changes by `slope` from one pixel to the next. */
function fieldColor(
  { style, range, step = 1 }: Field,
  value: number,
  slope: number,
  lineWidth: number,
): Vec3 {
  if (style === "colors") return rampColor((value - range[0]) / (range[1] - range[0]));
  const pixelsToEdge = (Math.abs(value / step - Math.round(value / step)) * step) / slope;
  if (style === "lines")
    return slope > 0 ? lerp(FRONT, INK, clamp(lineWidth / 2 + 0.5 - pixelsToEdge, 0, 1)) : FRONT;
  const purity = slope > 0 ? Math.min(0.5, pixelsToEdge) : 0.5;
  return lerp(PAPER, INK, modulo(value / step, 2) < 1 ? 0.5 - purity : 0.5 + purity);
}

/** 1 for a triangle on the screen that shows its front, and −1 for one that shows its back. */
const facingOf = ([[ax, ay], [bx, by], [cx, cy]]: readonly Vec3[]): number =>
  (bx - ax) * (cy - ay) < (by - ay) * (cx - ax) ? 1 : -1;

export function drawSurface(raster: Raster, camera: Camera, mesh: TriangleMesh, finish: Finish): void {
  const { wireframe, faceOf, id = 0, lineWidth } = finish;
  const points = camera.project(mesh.positions);
  const shaded = finish.shaded ?? mesh;
  const normals = inFrame(shaded.normals, camera.frame);

  const shaderOf = (triangle: number, vertices: number[], corners: Vec3[], isNew: boolean): PixelShader => {
    const field = isNew || finish.field?.style !== "colors" ? finish.field : undefined;
    // Shadows would be mistaken for values.
    const strength = field && field.style !== "lines" ? 0.36 : 1;
    const [na, nb, nc] = pointAt(shaded.triangles, triangle).map((vertex) => pointAt(normals, vertex));
    const facing = facingOf(corners);
    const plain = facing < 0 ? BACK : isNew ? FRONT : PART;
    const slopeOf = (values: number[]): number => Math.hypot(...screenGradient(corners, values));
    const values = vertices.map((vertex) => field?.values[vertex] ?? 0);
    const slope = slopeOf(values);
    const altitudes = wireframe && times(3, (k) => 1 / slopeOf(times(3, (corner) => Number(corner === k))));
    return (a, b, c) => {
      const value = a * values[0] + b * values[1] + c * values[2];
      let color = field ? fieldColor(field, value, slope, lineWidth) : plain;
      if (altitudes) {
        const pixelsToEdge = Math.min(a * altitudes[0], b * altitudes[1], c * altitudes[2]);
        color = lerp(color, INK, 0.7 * clamp(lineWidth / 4 + 0.5 - pixelsToEdge, 0, 1));
      }
      const x = a * na[0] + b * nb[0] + c * nc[0];
      const y = a * na[1] + b * nb[1] + c * nc[1];
      const z = a * na[2] + b * nb[2] + c * nc[2];
      const toUnit = facing / (Math.sqrt(x * x + y * y + z * z) || 1);
      return lit(color, x * toUnit, y * toUnit, z * toUnit, strength);
    };
  };

  for (let triangle = 0; triangle < mesh.triangles.length / 3; triangle++) {
    const vertices = [...pointAt(mesh.triangles, triangle)];
    const corners = vertices.map((vertex) => pointAt(points, vertex));
    raster.triangle(
      corners,
      shaderOf(triangle, vertices, corners, !faceOf || faceOf[triangle] < 0),
      id * facingOf(corners),
    );
  }
}
