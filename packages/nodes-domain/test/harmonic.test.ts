import type { DomainMesh, Ramp } from "@ribbonflow/geometry/domains";
import { largest, modulo, sum, times } from "@ribbonflow/geometry";
import type { Fields } from "@ribbonflow/registry";
import { describe, expect, test } from "vitest";
import { fillValue, registry } from "../../../test-support/graphs";
import { largestDifference } from "../../../test-support/grid-mesh";
import { holeOutline, plate, regularPatch, tube } from "../../../test-support/shapes";

const solve = (mesh: DomainMesh, ramp: Ramp = "auto") =>
  registry.parameterizations.get("harmonic")!.fields(mesh, { ramp }, undefined!) as Fields;

const meshOf = async (ribbons: ReturnType<typeof tube>) =>
  (await fillValue("ribbons", ribbons, { vertices: 1500 })).surface!.patches[0].mesh;

/** The distance between two values of s, which has period 1. */
const aroundGap = (a: number, b: number) => Math.abs(modulo(a - b + 0.5, 1) - 0.5);

/** A ring with its hole off centre, as the conformal image of a round one, on which h and s are known. */
function ring(rings: number) {
  const spokes = 6 * rings;
  const exact = times((rings + 1) * spokes, (i) => ({
    h: Math.floor(i / spokes) / rings,
    s: (i % spokes) / spokes,
  }));
  const uv = exact.flatMap(({ h, s }) => {
    const [x, y] = [Math.cos, Math.sin].map((f) => 0.35 ** h * f(2 * Math.PI * s));
    const [p, q] = [1 + 0.4 * x, 0.4 * y];
    return [(x + 0.4) * p + y * q, y * p - (x + 0.4) * q].map((value) => value / (p * p + q * q));
  });
  const vertex = (level: number, spoke: number) => level * spokes + modulo(spoke, spokes);
  const triangles = times(rings * spokes, (cell) => {
    const [a, b, c, d] = [
      [0, 0],
      [0, 1],
      [1, 1],
      [1, 0],
    ].map(([i, j]) => vertex(Math.floor(cell / spokes) + i, cell + j));
    return [a, b, c, a, c, d];
  });
  const loop = (level: number, step: number) => [
    {
      vertices: Uint32Array.from(times(spokes + 1, (i) => vertex(level, step * i))),
      s: Float64Array.from(times(spokes + 1, (i) => i / spokes)),
    },
  ];
  const domain = { loops: [[{ periodic: true }], [{ periodic: true }]] } as unknown as DomainMesh["domain"];
  const mesh = {
    domain,
    uv: Float64Array.from(uv),
    triangles: Uint32Array.from(triangles.flat()),
    loops: [loop(0, 1), loop(rings, -1)],
  };
  return { mesh, exact };
}

describe("periodic sides", () => {
  test("s and h converge to those of a ring at second order, from both of its rims", () => {
    const errors = [8, 32].map((rings) => {
      const { mesh, exact } = ring(rings);
      const [[outer], [inner]] = solve(mesh);
      return [
        exact.map(({ h }, i) => Math.abs(outer.h[i] - h)),
        exact.map(({ h }, i) => Math.abs(inner.h[i] - (1 - h))),
        exact.map(({ s }, i) => aroundGap(outer.s[i], s)),
        exact.map(({ s }, i) => aroundGap(inner.s[i], -s)),
      ].map((gaps) => largest(gaps));
    });
    errors[0].forEach((coarse, k) => expect(Math.log2(coarse / errors[1][k]) / 2).toBeGreaterThan(1.85));
  });

  test.each([
    [
      "a lobed hole beside another",
      plate([holeOutline([-0.4, 0.1], 0.3, { lobes: 3 }), holeOutline([0.5, 0], 0.2)]),
    ],
    ["a tube", tube({ endRadius: 0.6 })],
  ])("s and its gradient do not depend on the cut, on %s", async (_, ribbons) => {
    const mesh = await meshOf(ribbons);
    const periodicSides = (of: DomainMesh) =>
      solve(of)
        .flat()
        .filter((_, i) => mesh.domain.loops.flat()[i].periodic);
    const turn = (pairs: Float64Array, angle: number) =>
      pairs.map(
        (value, i) => value * Math.cos(angle) + (i % 2 ? pairs[i - 1] : -pairs[i + 1]) * Math.sin(angle),
      );
    const before = periodicSides(mesh);
    expect(before).toHaveLength(2);
    // The cut runs along +u, so turning the mesh takes it across other edges and holes.
    for (const angle of [0.9, 2.3, Math.PI, 5.1])
      periodicSides({ ...mesh, uv: turn(mesh.uv, angle) }).forEach(({ s, gradS }, k) => {
        expect(largest(s.map((value, i) => aroundGap(value, before[k].s[i])))).toBeLessThan(1e-10);
        expect(largestDifference(gradS, turn(before[k].gradS, angle))).toBeLessThan(1e-8);
      });
  });
});

describe.each(["auto", "span", "side"] as const)("with the ramp %s", (ramp) => {
  test.each([2, 3, 5])("h and s take their boundary values on %i sides", async (count) => {
    const mesh = await meshOf(regularPatch(count, { spans: 3 }));
    const [sides] = mesh.loops;
    solve(mesh, ramp)[0].forEach(({ s, h }, own) => {
      expect(sum([...s, ...h].map((value) => Number(!(value >= 0 && value <= 1))))).toBe(0);
      sides.forEach((side, other) => {
        const { start, end } = mesh.domain.loops[0][other].ramps[ramp];
        side.vertices.forEach((vertex, i) => {
          const t = side.s[i];
          const afterEnd = other === (own + 1) % count ? t / start : 1;
          const beforeStart = own === (other + 1) % count ? (1 - t) / end : 1;
          expect(h[vertex]).toBeCloseTo(other === own ? 0 : Math.min(1, afterEnd, beforeStart), 8);
          if (other === own) expect(s[vertex]).toBe(t);
          else if (h[vertex] < 1) expect(s[vertex]).toBe(afterEnd < 1 ? 1 : 0);
        });
      });
    });
  });
});

test("too many sides times vertices are refused before anything is solved", async () => {
  const mesh = await meshOf(regularPatch(50));
  expect(() => solve({ ...mesh, uv: new Float64Array(2_000_000) })).toThrow(
    "50 sides × 1000000 vertices is past",
  );
});
