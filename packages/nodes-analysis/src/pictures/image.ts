import type { Vec3 } from "@ribbonflow/geometry";

/** Pixels with (0, 0) at the top left. Colours are red, green and blue from 0 to 1. */
export class Image {
  /** height × width × 4: the colour times the opacity, and the opacity. */
  readonly data: Uint8ClampedArray;

  /** It starts clear. */
  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.data = new Uint8ClampedArray(4 * width * height);
  }

  paint(x: number, y: number, color: Vec3, opacity = 1): void {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return;
    const first = 4 * (y * this.width + x);
    for (let channel = 0; channel < 3; channel++)
      this.data[first + channel] += opacity * (255 * color[channel] - this.data[first + channel]);
    this.data[first + 3] += opacity * (255 - this.data[first + 3]);
  }

  fillRectangle(left: number, top: number, width: number, height: number, color: Vec3): void {
    for (let y = Math.round(top); y < Math.round(top + height); y++)
      for (let x = Math.round(left); x < Math.round(left + width); x++) this.paint(x, y, color);
  }

  /** Copies an image in, each square of `factor` × `factor` of its pixels averaged into one. */
  paste(source: Image, left: number, top: number, factor: number): void {
    for (let y = 0; y < source.height / factor; y++)
      for (let x = 0; x < source.width / factor; x++)
        for (let channel = 0; channel < 4; channel++) {
          let total = 0;
          for (let row = y * factor; row < (y + 1) * factor; row++)
            for (let column = x * factor; column < (x + 1) * factor; column++)
              total += source.data[4 * (row * source.width + column) + channel];
          this.data[4 * ((top + y) * this.width + left + x) + channel] = total / (factor * factor);
        }
  }

  /** On white, unless it is to stay transparent. */
  async toPng(isTransparent = false): Promise<Uint8Array> {
    const { width, height } = this;
    const channels = isTransparent ? 4 : 3;
    const data = new Uint8ClampedArray(channels * width * height);
    for (let pixel = 0; pixel < width * height; pixel++) {
      const opacity = this.data[4 * pixel + 3];
      for (let channel = 0; channel < 3; channel++) {
        const value = this.data[4 * pixel + channel];
        data[channels * pixel + channel] = isTransparent ? (255 * value) / opacity : value + 255 - opacity;
      }
      if (isTransparent) data[4 * pixel + 3] = opacity;
    }
    const { encode } = await import("./encode-png");
    return encode({ width, height, data, channels }, { zlib: { level: 7 } });
  }
}
