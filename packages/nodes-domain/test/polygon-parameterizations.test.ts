import { describe, expect, it } from "vitest";
import { cyclic, largest, planeCentroid, planeLerp, times } from "@ribbonflow/geometry";
import { registry } from "../../../test-support/graphs";

const regular = (n) => times(n, (i) => [Math.cos((2 * Math.PI * i) / n), Math.sin((2 * Math.PI * i) / n)]);
const onEllipse = (...angles) => angles.map((angle) => [Math.cos(angle), 0.7 * Math.sin(angle)]);
const REGULAR = [3, 4, 5, 6, 9].map(regular);
const IRREGULAR = [
  onEllipse(0, 2, 3.5),
  onEllipse(0, 1, 3, 5),
  onEllipse(0, 0.9, 2.2, 3.4, 5),
  onEllipse(0, 0.7, 2, 3, 4, 5.3),
];
const ALONG = [0.07, 0.3, 0.5, 0.81];

/** The parameters of every side at any points: `at[point][side]`. */
function parametersAt(id, polygon, points, settings = {}, warn = () => {}) {
  const parameterization = registry.parameterizations.get(id);
  const defaults = Object.entries(parameterization.settings ?? {}).map(([name, one]) => [name, one.default]);
  const mesh = { domain: { polygon }, uv: Float64Array.from(points.flat()), loops: [[]] };
  const [sides] = parameterization.fields(mesh, { ...Object.fromEntries(defaults), ...settings }, { warn });
  return points.map((_, k) =>
    sides.map(({ s, h, gradS, gradH }) => ({
      s: s[k],
      h: h[k],
      gradS: [...gradS.subarray(2 * k, 2 * k + 2)],
      gradH: [...gradH.subarray(2 * k, 2 * k + 2)],
    })),
  );
}

const onSide = (polygon, i) => ALONG.map((t) => planeLerp(polygon[i], cyclic(polygon, i + 1), t));
const inside = (polygon) =>
  polygon.flatMap((_, i) =>
    onSide(polygon, i).flatMap((point) =>
      [0.03, 0.4, 0.9].map((t) => planeLerp(point, planeCentroid(polygon), t)),
    ),
  );

/** How far each condition is from holding, over points on every side and inside. */
function violations(id, polygon, settings) {
  const n = polygon.length;
  const found = {};
  const note = (name, ...errors) => (found[name] = largest(errors.map(Math.abs), found[name] ?? 0));
  polygon.forEach((_, i) =>
    parametersAt(id, polygon, onSide(polygon, i), settings).forEach((sides, k) => {
      const [before, own, after] = [-1, 0, 1].map((step) => cyclic(sides, i + step));
      note("own-side", own.h, own.s - ALONG[k]);
      note("side-ends", before.s - 1, after.s);
      note("far-sides", ...times(n - 3, (far) => cyclic(sides, i + 2 + far).h - 1));
      note("matched-sides", before.h - own.s, after.h - (1 - own.s));
      for (const axis of [0, 1]) {
        note(
          "matched-derivatives",
          before.gradH[axis] - own.gradS[axis],
          after.gradH[axis] + own.gradS[axis],
        );
        note("matched-sweeps", before.gradS[axis] + after.gradS[axis]);
      }
    }),
  );
  for (const { s, h } of parametersAt(id, polygon, [...inside(polygon), ...polygon], settings).flat())
    note("unit-range", Math.max(0, -s, -h, s - 1, h - 1));
  return found;
}

const ALL = [...REGULAR, ...IRREGULAR];
const NO_TRIANGLES = ALL.filter((polygon) => polygon.length > 3);
const CASES = [
  ["bilinear", {}, ALL],
  ["perpendicular", {}, ALL],
  ["radial", {}, ALL],
  ["central", {}, ALL],
  ["wachspress", {}, ALL],
  ["wachspress", { sweep: "central", centered: true }, ALL],
  ["interconnected", {}, ALL],
  ["interconnected", { sweep: "radial", transition: "rational" }, ALL],
  ["interconnected", { sweep: "central" }, ALL],
  ["cubic", {}, NO_TRIANGLES],
  ["cubic", { fullness: 0.5 }, NO_TRIANGLES],
  ["constrained", {}, REGULAR.slice(1)],
];

describe.each(CASES)("%s %j", (id, settings, polygons) => {
  it("keeps the conditions that it promises, and breaks each of the others somewhere", () => {
    const found = polygons.map((polygon) => violations(id, polygon, settings));
    const kept = Object.keys(found[0]).filter((name) => found.every((errors) => errors[name] < 1e-11));
    expect(kept.sort()).toEqual(["own-side", ...registry.parameterizations.get(id).conditions].sort());
  });

  it("has the gradients of its values", () => {
    const step = 1e-6;
    for (const polygon of polygons) {
      const shifted = (du, dv) =>
        parametersAt(
          id,
          polygon,
          inside(polygon).map(([u, v]) => [u + du, v + dv]),
          settings,
        ).flat();
      const [here, ...around] = [
        [0, 0],
        [step, 0],
        [-step, 0],
        [0, step],
        [0, -step],
      ].map(([du, dv]) => shifted(du, dv));
      const errors = here.flatMap(({ gradS, gradH }, k) =>
        [0, 1].flatMap((axis) => {
          const slope = (name) => (around[2 * axis][k][name] - around[2 * axis + 1][k][name]) / (2 * step);
          return [Math.abs(gradS[axis] - slope("s")), Math.abs(gradH[axis] - slope("h"))];
        }),
      );
      expect(largest(errors)).toBeLessThan(1e-6);
    }
  });

  it("is finite at the corners", () => {
    for (const polygon of polygons) {
      const numbers = parametersAt(id, polygon, polygon, settings).flat().flatMap(Object.values).flat();
      expect(numbers.every(Number.isFinite)).toBe(true);
    }
  });
});

it("gives Wachspress coordinates that reproduce the point", () => {
  for (const polygon of ALL)
    parametersAt("wachspress", polygon, inside(polygon)).forEach((sides, k) => {
      const lambda = sides.map(({ s, h }) => (1 - s) * (1 - h));
      for (const axis of [0, 1]) {
        const mean = polygon.reduce((total, corner, i) => total + lambda[i] * corner[axis], 0);
        expect(mean).toBeCloseTo(inside(polygon)[k][axis], 12);
      }
    });
});

it("puts (½, ½) at the centre with the central sweep and Eq. 4.5", () => {
  for (const polygon of NO_TRIANGLES) {
    const settings = { sweep: "central", centered: true };
    for (const { s, h } of parametersAt("wachspress", polygon, [planeCentroid(polygon)], settings)[0]) {
      expect(s).toBeCloseTo(0.5, 12);
      expect(h).toBeCloseTo(0.5, 12);
    }
  }
});

it("warns where centring would fold h", () => {
  const warnings = [];
  parametersAt("wachspress", regular(20), [[0, 0]], { centered: true }, (message) => warnings.push(message));
  expect(warnings).toEqual([expect.stringContaining("only partly centred")]);
});

it("with monotone=false centres h fully up to the paper's m = 0.877, and beyond that not at all", () => {
  const middleOf = (sides, monotone) =>
    parametersAt("wachspress", regular(sides), [[0, 0]], { centered: true, monotone }, () => {})[0][0].h;
  // At the centre of a regular polygon, m = 1 − 2 / sides.
  expect(middleOf(16, false)).toBeCloseTo(0.5, 12);
  expect(middleOf(16, true)).toBeGreaterThan(0.55);
  expect(middleOf(17, false)).toBeCloseTo(1 - 2 / 17, 12);
});

it("solves Eqs. 3 and 4 of the blending Bézier paper in the constrained sweep", () => {
  const polygon = regular(7);
  const [before, from, to, after] = [-1, 0, 1, 2].map((i) => cyclic(polygon, i));
  parametersAt("constrained", polygon, inside(polygon)).forEach(([{ s, h }], k) => {
    const H = 2 * s ** 3 - 3 * s ** 2 + 1;
    for (const x of [0, 1]) {
      const point =
        (1 - s) * from[x] + s * to[x] + h * (H * (before[x] - from[x]) + (1 - H) * (after[x] - to[x]));
      expect(point).toBeCloseTo(inside(polygon)[k][x], 12);
    }
  });
});

it("refuses domains on which it would not keep its promises", () => {
  expect(() => parametersAt("cubic", regular(3), [])).toThrow(/at least 4 sides/);
  expect(() => parametersAt("constrained", IRREGULAR[2], [])).toThrow(/regular polygon/);
  expect(() => parametersAt("wachspress", undefined, [])).toThrow(/convex polygon/);
});
