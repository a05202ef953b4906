import {
  addScaled,
  angleBetween,
  dot,
  largest,
  norm,
  pointAt,
  times,
  toDegrees,
  unit,
  cross,
  subtract,
  type Vec3,
} from "@ribbonflow/geometry";
import { ribbonFrame } from "@ribbonflow/geometry/ribbons";
import type { Curve } from "@ribbonflow/geometry/splines";
import type { Seam, Surface } from "@ribbonflow/registry";
import { creasedMesh } from "@ribbonflow/registry/drawing";
import { describe, expect, test } from "vitest";
import { prism } from "../../../test-support/cages";
import { fillValue } from "../../../test-support/graphs";
import { greatCircles, shuffled, wireframe } from "../../../test-support/networks";
import { inspectStep, writtenText } from "../../../test-support/step-files";
import { meshFacts } from "../../../test-support/welded-mesh";
import type { GraphRequest } from "../../runtime/src";

const fill = (curves: readonly Curve[], request: GraphRequest = {}) =>
  fillValue("curves", { curves }, { vertices: 2500, ...request });

const TIP: Vec3 = [1, 0, 0];

/** A ball whose four curves at one vertex are all tilted inward by 10°, so that it comes to a point there. */
const POINTED = greatCircles().curves.map((curve) => {
  const end = curve.points.findIndex((point) => dot(point, TIP) > 0.999);
  if (end < 0) return curve;
  const handle = end === 0 ? 1 : 2;
  const drop = Math.tan(Math.PI / 18) * norm(subtract(curve.points[handle], TIP));
  return { ...curve, points: curve.points.with(handle, addScaled(curve.points[handle], TIP, -drop)) };
});

/** In degrees, between the ribbons of a seam, at even steps from its end that is nearer to the tip. */
function anglesAlong({ patches }: Surface, { sides }: Seam): number[] {
  const [a, b] = sides.map(({ patch, side }) => patches[patch].ribbons.loops[0][side]);
  const angles = times(5, (k) =>
    toDegrees(angleBetween(ribbonFrame(a, k / 4).normal, ribbonFrame(b, 1 - k / 4).normal)),
  );
  return ribbonFrame(a, 0).point[0] > 0.5 ? angles : angles.reverse();
}

describe("a vertex with no tangent plane", () => {
  // Between two neighbouring sides of the square pyramid that the four tangents span.
  const [sine, cosine] = [Math.sin(Math.PI / 18), Math.cos(Math.PI / 18)];
  const [up, across, down]: Vec3[] = [
    [-sine, 0, cosine],
    [-sine, cosine, 0],
    [-sine, 0, -cosine],
  ];
  const dihedral = toDegrees(angleBetween(cross(up, across), cross(across, down)));

  test.each([1, 2])("gets creases that fade out, and all other seams are smooth (seed %i)", async (seed) => {
    const { surface, report, warnings } = await fill(shuffled({ curves: POINTED }, seed).curves);
    const creases = surface!.seams!.filter(({ continuity }) => continuity === 0);
    expect(creases).toHaveLength(4);
    for (const seam of creases) {
      const angles = anglesAlong(surface!, seam);
      expect([angles[0], angles[4]]).toEqual([expect.closeTo(dihedral, 6), expect.closeTo(0, 6)]);
      expect(angles).toEqual(angles.toSorted((a, b) => b - a));
      expect(angles[2]).toBeLessThan(dihedral / 5);
    }
    expect(report!.seams.filter(({ continuity }) => continuity > 0).map(({ reached }) => reached)).toEqual(
      times(8, () => "G1"),
    );
    const listed = surface!.details!.fadingCreases as { degrees: number[] }[];
    expect(listed.map(({ degrees }) => largest(degrees))).toEqual(
      times(4, () => expect.closeTo(dihedral, 6)),
    );
    expect(warnings).toEqual([
      expect.stringMatching(/no tangent plane at 1 .* creases that fade out .* fence\.fading=false/),
    ]);
  });

  test("stays the tip of a cone without them, which the report shows", async () => {
    const { surface, report } = await fill(POINTED, { set: { "fence.fading": false } });
    expect([
      surface!.details!.fadingCreases,
      report!.seams.filter(({ continuity }) => continuity === 0),
    ]).toEqual([undefined, []]);
    expect(report!.tangent).toBeGreaterThan(5);
  });

  test("gives none to a curve that must stay smooth", async () => {
    const curve = 1 + POINTED.findIndex(({ points }) => dot(points[0], TIP) > 0.999);
    const { surface } = await fill(POINTED, { set: { "fence.smooth": [curve] } });
    expect(surface!.details!.fadingCreases).toHaveLength(3);
    expect(surface!.details!.fadingCreases).not.toContainEqual(expect.objectContaining({ curve }));
    for (const seam of surface!.seams!.filter(({ continuity }) => continuity > 0))
      expect(largest(anglesAlong(surface!, seam))).toBeLessThan(1e-6);
  });

  test("becomes a STEP solid whose other edges are smooth", async () => {
    const outcome = await fill(POINTED, { outputs: ["ball.step"] });
    const written = await inspectStep(writtenText(outcome));
    expect(written).toMatchObject({ isValid: true, solids: 1, unpairedEdges: 0 });
    const angles = written.seams.map(({ angle }) => angle).sort((a, b) => a - b);
    expect(angles[7]).toBeLessThan(0.2);
    expect(angles.slice(8).filter((angle) => Math.abs(angle - dihedral) < 2)).toHaveLength(4);
  });
});

describe("the normals at a crease", () => {
  const cube = wireframe(prism(4)).curves;

  test("are each face's own in an OBJ file, whose vertices stay welded", async () => {
    const outcome = await fill(cube, { vertices: 300, outputs: ["cube.obj"] });
    const lines = writtenText(outcome)
      .split("\n")
      .map((line) => line.split(" "));
    const [points, normals] = ["v", "vn"].map((kind) =>
      lines.filter(([first]) => first === kind).map((words) => pointAt(words.slice(1).map(Number), 0)),
    );
    expect(points).toHaveLength(outcome.report!.vertices);
    const cosines = lines
      .filter(([first]) => first === "f")
      .flatMap((words) => {
        const corners = words.slice(1).map((word) => word.split("//").map((index) => Number(index) - 1));
        const [a, b, c] = corners.map(([vertex]) => points[vertex]);
        return corners.map(([, normal]) => dot(normals[normal], unit(cross(subtract(b, a), subtract(c, a)))));
      });
    expect(Math.min(...cosines)).toBeCloseTo(1, 9);
  });

  test("split the vertices of a tagged cage on its creases only", async () => {
    const creases = [4, 5, 6, 7].map((from, i) => ({ from, to: 4 + ((i + 1) % 4), sharpness: 10 }));
    const { surface } = await fillValue("cage", { ...prism(4), creases }, { vertices: 1000 });
    const mesh = creasedMesh(surface!)!;
    const copies = [...mesh.vertices.subarray(surface!.positions.length / 3)];
    expect(copies.map((vertex) => pointAt(surface!.positions, vertex)[2])).toEqual(
      copies.map(() => expect.closeTo(1, 12)),
    );
    expect(meshFacts({ ...surface!, ...mesh }).openEdges).toBe(2 * copies.length);
    expect(creasedMesh((await fill(greatCircles().curves, { vertices: 300 })).surface!)).toBeUndefined();
  });
});
