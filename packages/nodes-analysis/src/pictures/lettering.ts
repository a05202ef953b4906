import { sum, times, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { fillOutlines } from "./fill-outlines";
import { loadFont } from "./font";
import type { Image } from "./image";

interface Glyph {
  /** The advance. */
  readonly ha: number;
  /** The outline: `m x y`, `l x y` and `q x y controlX controlY`, with y upwards. */
  readonly o?: string;
}

export interface TextStyle {
  /** The font's size in pixels. */
  readonly size: number;
  readonly color: Vec3;
  /** The share of the text that lies left of its place. Default: 0. */
  readonly anchor?: number;
  /** Longer text is set smaller. */
  readonly maxWidth?: number;
}

const UNITS_PER_EM = 1389;
const STEPS_PER_CURVE = 4;

function outlinesOf({ o = "" }: Glyph): Vec2[][] {
  const outlines: Vec2[][] = [];
  for (const [, command, operands] of o.matchAll(/([mlq])([-\d. ]+)/g)) {
    const [x, y, controlX, controlY] = operands.trim().split(" ").map(Number);
    if (command === "m") outlines.push([]);
    const outline = outlines.at(-1)!;
    if (command === "q") {
      const [fromX, fromY] = outline.at(-1)!;
      const at = (t: number): Vec2 => [
        (1 - t) ** 2 * fromX + 2 * t * (1 - t) * controlX + t * t * x,
        (1 - t) ** 2 * fromY + 2 * t * (1 - t) * controlY + t * t * y,
      ];
      outline.push(...times(STEPS_PER_CURVE - 1, (step) => at((step + 1) / STEPS_PER_CURVE)));
    }
    outline.push([x, y]);
  }
  return outlines;
}

/** Sets text in Inter, whose outlines ship with the program, so that a picture is the same on every machine. */
export class Lettering {
  private constructor(private readonly glyphs: Readonly<Record<string, Glyph>>) {}

  static async load(): Promise<Lettering> {
    const { glyphs } = (await loadFont()) as { glyphs: Record<string, Glyph> };
    return new Lettering(glyphs);
  }

  width(text: string, size: number): number {
    return (sum(this.glyphsOf(text).map(({ ha }) => ha)) * size) / UNITS_PER_EM;
  }

  write(image: Image, text: string, x: number, baseline: number, style: TextStyle): void {
    const { color, anchor = 0, maxWidth = Infinity } = style;
    const size = Math.min(style.size, maxWidth / this.width(text, 1));
    const scale = size / UNITS_PER_EM;
    let pen = x - anchor * this.width(text, size);
    for (const glyph of this.glyphsOf(text)) {
      const place = ([u, v]: Vec2): Vec2 => [pen + scale * u, Math.round(baseline) - scale * v];
      const outlines = outlinesOf(glyph).map((outline) => outline.map(place));
      fillOutlines(image, outlines, color);
      pen += scale * glyph.ha;
    }
  }

  private glyphsOf(text: string): Glyph[] {
    return [...text.normalize()].map((character) => this.glyphs[character] ?? this.glyphs["?"]);
  }
}
