import { times } from "@ribbonflow/geometry";
import { decode } from "fast-png";
import { describe, expect, it } from "vitest";
import { drawInventory } from "../src/numbered-picture";
import { TAG } from "../src/numbered-picture/marks";
import { pageOf } from "../src/numbered-picture/page";
import { Lettering } from "../src/pictures/lettering";
import { mappedPatch } from "./surfaces";

const lettering = await Lettering.load();

/** A rectangle that faces up. */
const tile = (x, y, z, width, depth = width) => mappedPatch((u, v) => [x + width * u, y + depth * v, z], 1);

/** Seen from above. */
const inventoryOf = (skins, lines = []) => ({
  kind: "part",
  view: { towards: [0, 0, 1], up: [0, 1, 0] },
  listings: [
    { noun: "face", plural: "faces", items: skins.map((skin, i) => ({ number: i + 1, facts: {}, skin })) },
    {
      noun: "edge",
      plural: "edges",
      prefix: "e",
      items: lines.map((line, i) => ({ number: i + 1, facts: {}, line })),
    },
  ],
});

/** In the first view of 800 × 600, the unit square is 540 wide. */
const inFirstView = ([x, y]) => (x < 800 && y < 600 ? [(x - 130) / 540, (570 - y) / 540] : undefined);

const tagsOf = ({ tags }) => tags.filter(({ text }) => !text.includes("#"));

describe("a numbered picture", () => {
  it("puts a number on what shows of its face, and not on the face that covers its middle", () => {
    const page = pageOf(inventoryOf([tile(0, 0, 0, 1), tile(0, 0, 0.1, 0.8, 1)]), "", lettering);
    const [[under], [over]] = tagsOf(page).map(({ at }) => inFirstView(at));
    expect(under).toBeCloseTo(0.9, 1);
    expect(over).toBeLessThan(0.8);
  });

  it("shows a face and an edge that are covered in a view of their own, and not on the cover", () => {
    const edge = [
      [0.3, 0.2, -0.1],
      [0.7, 0.2, -0.1],
    ];
    const page = pageOf(
      inventoryOf([tile(0, 0, 0, 1), tile(0.4, 0.4, -0.1, 0.2), tile(0, 0, -0.2, 1)], [edge]),
      "",
      lettering,
    );
    const tags = tagsOf(page);
    expect(tags.filter(({ at }) => inFirstView(at)).map(({ text }) => text)).toEqual(["1"]);
    expect(new Set(tags.map(({ text }) => text))).toEqual(new Set(["1", "2", "3", "e1"]));
    expect(page.omission).toBeUndefined();
  });

  it("leads the number of a narrow face to a dot on it", () => {
    const page = pageOf(
      inventoryOf([tile(0, 0, 0, 0.5, 1), tile(0.5, 0, 0, 0.015, 1), tile(0.515, 0, 0, 0.485, 1)]),
      "",
      lettering,
    );
    const { at } = tagsOf(page).find(({ text }) => text === "2");
    const leader = page.lines.find(({ points }) => String(points[1]) === String(at));
    expect(Math.abs(inFirstView(leader.points[0])[0] - 0.5075)).toBeLessThan(0.005);
  });

  it("has every number of 900 faces, and no two overlap", () => {
    const page = pageOf(
      inventoryOf(times(900, (i) => tile(i % 30, Math.floor(i / 30), 0, 1))),
      "",
      lettering,
    );
    const tags = tagsOf(page);
    expect(new Set(tags.map(({ text }) => text)).size).toBe(900);
    const overlap = (a, b) =>
      a !== b &&
      Math.abs(a.at[0] - b.at[0]) < (a.width + b.width) / 2 &&
      Math.abs(a.at[1] - b.at[1]) < TAG.height;
    expect(tags.filter((a) => tags.some((b) => overlap(a, b)))).toEqual([]);
  });

  it("says which numbers find no room in nine views", async () => {
    const { warnings } = await drawInventory(inventoryOf(times(12, () => tile(0, 0, 0, 1))), "", []);
    expect(warnings).toEqual([expect.stringMatching(/no room for \d labels: .*11 and 12/)]);
  });

  it("is the same in both formats, and keeps a title as text", async () => {
    const { files } = await drawInventory(inventoryOf([tile(0, 0, 0, 1)]), "a<b>&\u0007.step", [
      "a.PNG",
      "a.svg",
    ]);
    const [{ width, height }, svg] = [decode(files[0].bytes), new TextDecoder().decode(files[1].bytes)];
    expect(svg).toContain(`viewBox="0 0 ${width} ${height}"`);
    expect(svg).toContain(">1</text>");
    expect(svg).toContain(">a&#60;b&#62;&#38;\ufffd.step</text>");
  });
});
