import { largest, norm, pointAt, sum, times, type Vec3 } from "@ribbonflow/geometry";
import { triangleNormal } from "@ribbonflow/geometry/meshes";
import { reverseCurve } from "@ribbonflow/geometry/splines";
import { describe, expect, it } from "vitest";
import { curveAlong, straightSides } from "../../../test-support/bare-curves";
import { fillValue } from "../../../test-support/graphs";
import { circlesOf, JUNCTIONS, onRim } from "../../../test-support/junctions";
import { ribbonsOn } from "../../../test-support/outlines";
import * as shapes from "../../../test-support/shapes";
import { distancesToMesh } from "../../../test-support/soundness";

const pointsOf = ({ surface: { positions } }) => times(positions.length / 3, (i) => pointAt(positions, i));
const areaOf = ({ surface: { positions, triangles } }) =>
  sum(times(triangles.length / 3, (t) => norm(triangleNormal(positions, triangles, t)) / 2));
/** V − E + F, given that each edge inside has two triangles. */
function eulerOf({ surface: { positions, triangles } }) {
  const edges = new Set(
    Array.from(triangles, (from, i) => String([from, triangles[i % 3 === 2 ? i - 2 : i + 1]].sort())),
  );
  return positions.length / 3 - edges.size + triangles.length / 3;
}
const joined = (curves, loops, vertices = 3000) =>
  fillValue("curves", curves, { vertices, set: { "(flag).loops": loops } });
const closed = (curves) => fillValue("curves", { curves }, { vertices: 2000, set: { "(flag).close": true } });
const level = (z, radius, x = 0) => ({ centre: [x, 0, z], axis: [0, 0, 1], radius });
const line = (a, b) => straightSides([a, b])[0];

describe("two circles with the tangent planes of a surface of revolution give that surface", () => {
  const sphere = (z) => Math.sqrt(1 - z * z);
  it.each([
    ["a cylinder", () => 1, -1, 1],
    ["a sphere about its equator", sphere, -0.7, 0.7],
    ["a sphere from its equator", sphere, 0, 0.85],
    ["a sphere, unevenly", sphere, -0.3, 0.9],
    ["a short catenoid", Math.cosh, -0.2, 0.2],
    ["a catenoid", Math.cosh, -1, 1],
    ["a catenoid, unevenly", Math.cosh, -0.4, 1.1],
  ])("%s", async (_, radiusAt, low, high) => {
    // The ring from radius 1 to 2 is laid on the surface.
    const lay = (u, v): Vec3 => {
      const z = low + (high - low) * (Math.hypot(u, v) - 1);
      return [(radiusAt(z) * u) / Math.hypot(u, v), (radiusAt(z) * v) / Math.hypot(u, v), z];
    };
    const ribbons = ribbonsOn(lay, [
      shapes.reversedOutline(shapes.holeOutline([0, 0], 2)),
      shapes.holeOutline([0, 0], 1),
    ]);
    const outcome = await fillValue("ribbons", shapes.scrambled(ribbons, 1), { scheme: "fair" });
    expect(
      largest(pointsOf(outcome).map(([x, y, z]) => Math.abs(Math.hypot(x, y) - radiusAt(z)))),
    ).toBeLessThan(1e-3);
    expect(outcome.warnings).toEqual([]);
  });
});

describe("a band between bare loops", () => {
  it("is the cylinder between equal circles, which start apart and run opposite ways", async () => {
    const outcome = await joined(circlesOf([level(0, 1), level(3, 1)]), "1+2");
    expect(largest(pointsOf(outcome).map(([x, y]) => Math.abs(Math.hypot(x, y) - 1)))).toBeLessThan(1e-3);
    expect(outcome.warnings).toEqual([]);
    const [x, y] = pointAt(outcome.surface.positions, 0);
    expect(x * outcome.surface.normals[0] + y * outcome.surface.normals[1]).toBeCloseTo(1);
  });

  it("is about the cone between unequal ones", async () => {
    const outcome = await joined(circlesOf([level(0, 1), level(2, 2)]), "2+1");
    expect(areaOf(outcome) / (3 * Math.PI * Math.sqrt(5))).toBeCloseTo(1, 1);
    expect(eulerOf(outcome)).toBe(0);
    expect(outcome.warnings).toEqual([]);
  });

  it("is the flat ring between circles in one plane, whose outer one is loop 1", async () => {
    const curves = circlesOf([level(0, 1), level(0, 2)]);
    expect(areaOf(await joined(curves, "1+2")) / (3 * Math.PI)).toBeCloseTo(1, 2);
    expect(areaOf(await joined(curves, "1")) / (4 * Math.PI)).toBeCloseTo(1, 2);
  });

  it("names what it leaves out, and refuses what is not one patch", async () => {
    const curves = circlesOf([level(0, 1), level(2, 1), level(4, 1)]);
    expect((await joined(curves, "1+2")).warnings).toEqual([expect.stringContaining("curve 3 is in none")]);
    await expect(joined(curves, "1+4")).rejects.toThrow("there is no loop 4");
    await expect(joined(curves, "1+2,3")).rejects.toThrow("not the loops of one patch");
    await expect(joined(curves, "1+2+3")).rejects.toThrow("one behind the other");
  });
});

describe("branches", () => {
  it.each(Object.keys(JUNCTIONS))("%s is a smooth sphere with a hole for each rim", async (name) => {
    const pipes = JUNCTIONS[name];
    const outcome = await joined(circlesOf(pipes), "auto", 10_000);
    expect(eulerOf(outcome)).toBe(2 - pipes.length);
    expect(outcome.report).toMatchObject({ folds: 0, intersections: 0 });
    expect(outcome.warnings).toEqual([]);
  });

  it("have the symmetry of their rims, though the domain has not", async () => {
    const outcome = await joined(circlesOf(JUNCTIONS.Y), "1+2+3", 10_000);
    const [cos, sin] = [-0.5, Math.sqrt(0.75)];
    const turned = pointsOf(outcome)
      .filter((_, i) => i % 20 === 0)
      .map(([x, y, z]): Vec3 => [cos * x - sin * z, -y, sin * x + cos * z]);
    expect(largest(distancesToMesh(outcome.surface, turned))).toBeLessThan(5e-3);
  });

  it("from ribbons in any order and direction give the sphere that holds them", async () => {
    const pipes = JUNCTIONS.T.map(({ axis }, i) => ({ axis, latitude: 0.5 + 0.1 * i }));
    const loops = pipes.map(({ axis, latitude }) => {
      const [cos, sin] = [Math.cos(latitude), Math.sin(latitude)];
      const rowPoint = (row, t) =>
        onRim(
          { centre: axis.map((x) => cos * x), axis, radius: sin + 0.1 * row * cos },
          t,
          0,
          0.1 * row * sin,
        );
      return times(4, (side) => {
        const rows = times(2, (row) => curveAlong((t) => rowPoint(row, (side + t) / 4)));
        return { ...rows[0], rows: rows.map(({ points }) => points), crossDegree: 3, periodic: false };
      });
    });
    const outcome = await fillValue("ribbons", shapes.scrambled({ loops }, 2), {
      scheme: "fair",
      vertices: 4000,
    });
    expect(largest(pointsOf(outcome).map((point) => Math.abs(norm(point) - 1)))).toBeLessThan(1e-3);
    expect(outcome.warnings).toEqual([]);
  });
});

describe("free edges", () => {
  const hexagon = straightSides(
    times(6, (i): Vec3 => [Math.cos((i * Math.PI) / 3), Math.sin((i * Math.PI) / 3), 0]),
  );

  it.each([0, 1, 2, 3, 4, 5, 6, 7])("join three sides of a hexagon, however they run (%i)", async (ways) => {
    const curves = [0, 4, 2].map((side, i) =>
      (ways >> i) & 1 ? reverseCurve(hexagon[side]) : hexagon[side],
    );
    expect(areaOf(await closed(curves))).toBeCloseTo(1.5 * Math.sqrt(3), 9);
  });

  it.each([1, -1])("bridge two arcs with their cylinder (%i)", async (way) => {
    const arc = (z, sign) => curveAlong((t) => [Math.cos(sign * (t - 0.5)), Math.sin(sign * (t - 0.5)), z]);
    const outcome = await closed([arc(0, 1), arc(2, way)]);
    expect(largest(pointsOf(outcome).map(([x, y]) => Math.abs(Math.hypot(x, y) - 1)))).toBeLessThan(1e-3);
    expect(areaOf(outcome)).toBeCloseTo(2, 2);
  });

  it("complete two meridians with the equator", async () => {
    const meridian = (axis) =>
      curveAlong((t) => [0, 0, Math.cos((t * Math.PI) / 2)].with(axis, Math.sin((t * Math.PI) / 2)));
    const outcome = await closed([meridian(0), meridian(1)]);
    const equator = times(9, (i): Vec3 => [Math.cos((i * Math.PI) / 16), Math.sin((i * Math.PI) / 16), 0]);
    expect(largest(distancesToMesh(outcome.surface, equator))).toBeLessThan(1e-3);
    expect(areaOf(outcome)).toBeCloseTo(Math.PI / 2, 2);
  });

  it.each([1, 2, Math.PI])(
    "complete three sides of a cylinder's panel of %f radians with an arc",
    async (angle) => {
      const at = (t, z): Vec3 => [Math.cos(angle * t), Math.sin(angle * t), z];
      const outcome = await closed([
        line(at(0, 0), at(0, 2)),
        curveAlong((t) => at(t, 0), 16),
        line(at(1, 0), at(1, 2)),
      ]);
      expect(largest(distancesToMesh(outcome.surface, [at(0.5, 2)]))).toBeLessThan(2e-3);
    },
  );

  it("warn of a section between two others", async () => {
    const sections = times(3, (k) => curveAlong((t) => [3 * t, 1.5 * k, (k % 2) + t * (1 - t)]));
    expect((await closed(sections)).warnings).toContainEqual(
      expect.stringContaining("lies between two others"),
    );
  });

  it("are straight in a plane, and keep a closed loop as a hole", async () => {
    const curves = [...hexagon.slice(0, 4), ...circlesOf([level(0, 0.2)]).curves];
    expect(areaOf(await closed(curves))).toBeCloseTo(1.25 * Math.sqrt(3) - 0.04 * Math.PI, 2);
  });

  it("are named by the error for an open chain, and need an area to span", async () => {
    const hint = expect.stringContaining("--close");
    await expect(fillValue("curves", { curves: hexagon.slice(2) })).rejects.toMatchObject({ hint });
    await expect(closed([line([0, 0, 0], [1, 1, 1]), line([2, 2, 2], [3, 3, 3])])).rejects.toThrow(
      "one line",
    );
  });
});
