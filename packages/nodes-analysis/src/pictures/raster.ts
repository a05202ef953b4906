import { clamp, type Vec3 } from "@ribbonflow/geometry";
import { Image } from "./image";

/** Samples along each edge of a pixel. */
export const SUPERSAMPLING = 2;

/** The colour of a triangle at barycentric weights of its corners. */
export type PixelShader = (a: number, b: number, c: number) => Vec3;

export interface Stroke {
  readonly color: Vec3;
  /** In pixels. */
  readonly width: number;
  /** Its opacity where a surface hides it. Default: 0. */
  readonly hidden?: number;
}

/** The rate of change by x and by y of what has these values at the corners of a triangle on the screen. */
export function screenGradient(corners: readonly Vec3[], values: readonly number[]): [number, number] {
  const [[ax, ay], [bx, by], [cx, cy]] = corners;
  const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
  const [toB, toC] = [values[1] - values[0], values[2] - values[0]];
  return [(toB * (cy - ay) - toC * (by - ay)) / area, (toC * (bx - ax) - toB * (cx - ax)) / area];
}

/** An image with a depth at each pixel. Points are in pixels, with z towards the viewer. */
export class Raster extends Image {
  private readonly depths = new Float32Array(this.width * this.height).fill(-Infinity);
  /** Where they are kept, the id of the triangle at each pixel, or 0. */
  readonly ids?: Int32Array;

  constructor(width: number, height: number, keepsIds = false) {
    super(width, height);
    if (keepsIds) this.ids = new Int32Array(width * height);
  }

  /** Leaves a share of its opacity to all that is drawn so far. */
  pale(share: number): void {
    for (let i = 0; i < this.data.length; i++) this.data[i] *= share;
  }

  /** What is drawn so far hides nothing from now on. */
  forgetDepths(): void {
    this.depths.fill(-Infinity);
  }

  /** Whether a point, once it is `lift` nearer, lies in front at its pixel or at one beside it. */
  shows([x, y, z]: Vec3, lift: number): boolean {
    const pixel = Math.floor(y) * this.width + Math.floor(x);
    return [0, -1, 1, -this.width, this.width].some((step) => z + lift >= this.depths[pixel + step]);
  }

  triangle(corners: readonly Vec3[], shade: PixelShader, id = 0): void {
    const [[ax, ay, az], [bx, by, bz], [cx, cy, cz]] = corners;
    const [bByX, bByY] = screenGradient(corners, [0, 1, 0]);
    const [cByX, cByY] = screenGradient(corners, [0, 0, 1]);
    if (!Number.isFinite(bByX + bByY + cByX + cByY)) return;
    const left = Math.max(0, Math.round(Math.min(ax, bx, cx)));
    const right = Math.min(this.width, Math.max(ax, bx, cx));
    const bottom = Math.min(this.height, Math.max(ay, by, cy));
    for (let y = Math.max(0, Math.round(Math.min(ay, by, cy))); y < bottom; y++)
      for (let x = left; x < right; x++) {
        const b = bByX * (x + 0.5 - ax) + bByY * (y + 0.5 - ay);
        const c = cByX * (x + 0.5 - ax) + cByY * (y + 0.5 - ay);
        const a = 1 - b - c;
        if (a < -1e-9 || b < -1e-9 || c < -1e-9) continue;
        const depth = a * az + b * bz + c * cz;
        if (depth <= this.depths[y * this.width + x]) continue;
        this.depths[y * this.width + x] = depth;
        if (this.ids) this.ids[y * this.width + x] = id;
        this.paint(x, y, shade(a, b, c));
      }
  }

  /** With round ends, so that a segment of no length is a dot. */
  segment([ax, ay, az]: Vec3, [bx, by, bz]: Vec3, { color, width, hidden = 0 }: Stroke): void {
    const reach = width / 2 + 0.5;
    const [dx, dy] = [bx - ax, by - ay];
    const squared = dx * dx + dy * dy || 1;
    // A line that lies on a sloping surface must not sink into it.
    const lift = 4 * reach;
    const [left, right] = [Math.min(ax, bx) - reach, Math.max(ax, bx) + reach];
    for (let y = Math.floor(Math.min(ay, by) - reach); y < Math.max(ay, by) + reach; y++)
      for (let x = Math.floor(left); x < right; x++) {
        const t = clamp(((x + 0.5 - ax) * dx + (y + 0.5 - ay) * dy) / squared, 0, 1);
        const away = Math.sqrt((x + 0.5 - ax - t * dx) ** 2 + (y + 0.5 - ay - t * dy) ** 2);
        if (away >= reach) continue;
        const isHidden = az + t * (bz - az) + lift < this.depths[y * this.width + x];
        this.paint(x, y, color, Math.min(1, reach - away) * (isHidden ? hidden : 1));
      }
  }
}
