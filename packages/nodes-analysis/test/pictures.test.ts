import { times } from "@ribbonflow/geometry";
import { CONTINUITY_COLORS, legendTicks, RAMP, rgb } from "@ribbonflow/registry/drawing";
import { decode } from "fast-png";
import { describe, expect, it } from "vitest";
import { bezierPatch, quintic, run, surfaceOf } from "./surfaces";

const square = surfaceOf(
  bezierPatch(
    quintic(() => 0),
    { cells: 10 },
  ),
);
const ofVertices = (value) =>
  Float64Array.from(times(121, (i) => value(square.mesh.uv[2 * i], square.mesh.uv[2 * i + 1])));

/** Seen from above, the unit square covers the pixels from 10 to 190. */
const PLAN = { view: [0, 0, 1], width: 200, height: 200, legend: false };

async function picture(inputs, settings) {
  const { width, height, channels, data } = decode((await run("write.png", inputs, settings)).file.bytes);
  const at = (x, y) => [...data.subarray(channels * (y * width + x), channels * (y * width + x + 1))];
  return { width, height, at, pixels: times(width * height, (i) => at(i % width, Math.floor(i / width))) };
}

const isNear = (pixel, color, slack) =>
  rgb(color).every((channel, k) => Math.abs(255 * channel - pixel[k]) < slack);

describe("a PNG", () => {
  it("frames the surface with an even margin, and can leave the rest clear", async () => {
    const { pixels, at } = await picture({ surface: square }, { ...PLAN, transparent: true });
    const covered = pixels.reduce((total, pixel) => total + pixel[3] / 255, 0);
    expect(Math.sqrt(covered)).toBeCloseTo(181, 0);
    expect([at(5, 100), at(15, 100), at(185, 100), at(195, 100)].map((pixel) => pixel[3])).toEqual([
      0, 255, 255, 0,
    ]);
  });

  it("is antialiased", async () => {
    const { pixels } = await picture({ surface: square }, { ...PLAN, up: [1, Math.E, 0], transparent: true });
    expect(new Set(pixels.map((pixel) => pixel[3])).size).toBeGreaterThan(50);
  });

  it("paints a wired field by its legend, with x to the right and y up", async () => {
    const field = { label: "x + y", values: ofVertices((x, y) => x + y), range: [0.5, 1.5], style: "colors" };
    const { at } = await picture({ surface: square, field }, PLAN);
    expect(isNear(at(20, 180), RAMP[0], 25)).toBe(true);
    expect(isNear(at(100, 100), RAMP[4], 25)).toBe(true);
    expect(isNear(at(180, 20), RAMP[8], 25)).toBe(true);
    await expect(
      picture({ surface: square, field: { ...field, values: new Float64Array(3) } }, PLAN),
    ).rejects.toThrow(/another surface/);
  });

  it("draws as many bands as a field has steps", async () => {
    const field = { label: "x", values: ofVertices((x) => x), range: [0, 1], style: "bands", step: 0.125 };
    const { at } = await picture({ surface: square, field }, PLAN);
    const isDark = times(170, (x) => at(15 + x, 100)[0] < 128);
    expect(isDark.filter((dark, x) => x > 0 && dark !== isDark[x - 1])).toHaveLength(7);
  });

  it("colours a side by the continuity that it reached", async () => {
    const flaw = (u, v) => 10 * v * (u * (1 - u)) ** 3 * (1 - v) ** 4;
    const surface = surfaceOf(
      bezierPatch(
        quintic(() => 0),
        { flaw },
      ),
    );
    const { at } = await picture({ surface }, { ...PLAN, seams: true });
    expect(isNear(at(100, 189), CONTINUITY_COLORS.G0, 5)).toBe(true);
    expect(isNear(at(100, 10), CONTINUITY_COLORS.G2, 5)).toBe(true);
  });

  it("sets its title in the legend", async () => {
    const inkOf = async (title) => {
      const { pixels, width } = await picture({ surface: square }, { width: 500, height: 300, title });
      return pixels.slice(240 * width).filter(([red]) => red < 90).length;
    };
    const [two, six] = [await inkOf("HH"), await inkOf("HHHHHH")];
    expect(two).toBeGreaterThan(20);
    expect(six / two).toBeCloseTo(3, 0);
  });
});

it.each([[[0, 1]], [[-0.0151, -0.0009]], [[1234.5, 1236.1]], [[-3e-9, 8e-9]], [[-7e6, 2e7]]])(
  "labels the legend %j with true values",
  (range) => {
    const ticks = legendTicks(range);
    expect(ticks.length).toBeGreaterThanOrEqual(2);
    for (const { place, label } of ticks)
      expect((Number(label.replaceAll("−", "-")) - range[0]) / (range[1] - range[0])).toBeCloseTo(place, 6);
  },
);

describe("an SVG", () => {
  const sides = [(u, v) => [u, v], (u, v) => [v, 1 - u], (u, v) => [1 - u, 1 - v], (u, v) => [1 - v, u]];
  const fields = [
    sides.map((side) => ({ s: ofVertices((u, v) => side(u, v)[0]), h: ofVertices((u, v) => side(u, v)[1]) })),
  ];
  const drawing = [
    {
      role: "axis",
      points: [
        [0, 0],
        [0.5, 0.5],
      ],
    },
  ];
  const surface = surfaceOf({ ...square, blend: { ...square.blend, fields, drawing } });

  /** The lines of the first path of a class, as points in the domain. */
  async function linesOf(role, settings) {
    const text = new TextDecoder().decode((await run("write.svg", { surface }, settings)).file.bytes);
    const [, data] = new RegExp(`class="${role}".*? d="M([^"]*)"`).exec(text);
    return data.split("M").map((line) => {
      const numbers = line.split(" ").map(Number);
      return times(numbers.length / 2, (i) => [numbers[2 * i] / 1000, 1 - numbers[2 * i + 1] / 1000]);
    });
  }

  it("has one side's isolines across the whole domain", async () => {
    const lines = await linesOf("s", { side: 1, steps: 4 });
    expect(lines.map((line) => [...new Set(line.map(([u]) => u))])).toEqual([[0.25], [0.5], [0.75]]);
    for (const line of lines) expect([line[0][1], line.at(-1)[1]].sort()).toEqual([0, 1]);
  });

  it("otherwise ends each side's isolines on the medial axis", async () => {
    const [line] = await linesOf("h", { steps: 4 });
    const ends = [line[0][0], line.at(-1)[0]].sort();
    expect(ends[0]).toBeCloseTo(0.25, 2);
    expect(ends[1]).toBeCloseTo(0.75, 2);
  });

  it("has what the scheme draws, and refuses a side that is not there", async () => {
    expect(await linesOf("axis", {})).toEqual([drawing[0].points]);
    await expect(linesOf("s", { side: 5 })).rejects.toThrow(/no side 5/);
  });
});
