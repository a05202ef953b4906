import type { Vec2 } from "@ribbonflow/geometry";
import { COLORS, TAG } from "./marks";
import type { Page } from "./page";

/** XML has no way at all to write control characters or half a surrogate pair. */
const escaped = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const base64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

const pixels = (value: number): string => value.toFixed(1);

const text = (words: string, [x, y]: Vec2, style: string): string =>
  `<text x="${pixels(x)}" y="${pixels(y)}" ${style}>${escaped(words)}</text>`;

/** The shading is a bitmap. The numbers are text, which a viewer can search. */
export async function svgOf({ image, lines, tags, captions }: Page): Promise<Uint8Array> {
  const size = `width="${image.width}" height="${image.height}"`;
  const elements = [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${image.width} ${image.height}" fill="none" ` +
      `stroke-linecap="round" stroke-linejoin="round" font-family="Inter, Helvetica, Arial, sans-serif" font-size="${TAG.size}">`,
    `<image ${size} href="data:image/png;base64,${base64(await image.toPng())}"/>`,
    ...lines.map(({ points, color, width }) => {
      const data = points.map((point) => point.map(pixels).join(" ")).join("L");
      return `<path stroke="${color}" stroke-width="${width}" d="M${data}h0"/>`;
    }),
    ...tags.flatMap(({ text: words, at: [x, y], width, color }) => [
      `<rect x="${pixels(x - width / 2)}" y="${pixels(y - TAG.height / 2)}" width="${pixels(width)}" ` +
        `height="${TAG.height}" rx="${TAG.height / 2}" fill="${COLORS.plate}" stroke="${color}"/>`,
      text(words, [x, y + TAG.drop], `class="tag" fill="${color}" text-anchor="middle"`),
    ]),
    ...captions.map(({ text: words, at, size, color }) =>
      text(words, at, `fill="${color}" font-size="${size}"`),
    ),
    "</svg>\n",
  ];
  return new TextEncoder().encode(elements.join("\n"));
}
