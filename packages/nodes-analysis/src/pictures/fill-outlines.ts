import { largest, smallest, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import type { Image } from "./image";

const SCANS_PER_PIXEL = 8;

/** Where a level line crosses the outlines, from the left, and whether each crossing runs down or up. */
function crossingsAt(outlines: readonly (readonly Vec2[])[], y: number): { x: number; turn: number }[] {
  const crossings = [];
  for (const outline of outlines)
    for (let i = 0; i < outline.length; i++) {
      const from = outline.at(i - 1)!;
      const to = outline[i];
      if (from[1] <= y === to[1] <= y) continue;
      const x = from[0] + ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0]);
      crossings.push({ x, turn: Math.sign(to[1] - from[1]) });
    }
  return crossings.sort((a, b) => a.x - b.x);
}

/** Fills closed outlines by the non-zero winding rule, antialiased. */
export function fillOutlines(image: Image, outlines: readonly (readonly Vec2[])[], color: Vec3): void {
  const heights = outlines.flat().map(([, y]) => y);
  const bottom = largest(heights);
  for (let row = Math.floor(smallest(heights)); row < bottom; row++) {
    const coverage = new Map<number, number>();
    for (let scan = 0.5; scan < SCANS_PER_PIXEL; scan++) {
      let [winding, start] = [0, 0];
      for (const { x, turn } of crossingsAt(outlines, row + scan / SCANS_PER_PIXEL)) {
        if (winding !== 0)
          for (let column = Math.floor(start); column < x; column++) {
            const covered = Math.min(x, column + 1) - Math.max(start, column);
            coverage.set(column, (coverage.get(column) ?? 0) + covered / SCANS_PER_PIXEL);
          }
        winding += turn;
        start = x;
      }
    }
    coverage.forEach((opacity, column) => image.paint(column, row, color, opacity));
  }
}
