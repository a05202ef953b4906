import { describe, expect, it } from "vitest";
import {
  add,
  angleBetween,
  cyclic,
  distance,
  largest,
  norm,
  reject,
  scale,
  smallest,
  times,
} from "@ribbonflow/geometry";
import { curvePoint, reverseCurve, subcurve } from "@ribbonflow/geometry/splines";
import { boundaryCurve, ribbonFrame } from "@ribbonflow/geometry/ribbons";
import { curveAlong, straightSides } from "../../../test-support/bare-curves";
import { fillValue, registry } from "../../../test-support/graphs";
import { arc, dome, regularOutline } from "../../../test-support/shapes";
import { soundnessFaults } from "../../../test-support/soundness";

const ALONG = times(11, (i) => i / 10);
const node = registry.nodes.get("ribbonflow.fence");

async function fenced(curves, given = {}) {
  const defaults = Object.fromEntries(
    Object.entries(node.settings).map(([name, one]) => [name, one.default]),
  );
  const warnings = [];
  const context = {
    inputs: { curves: { curves } },
    settings: { ...defaults, ...given },
    warn: (text) => warnings.push(text),
    use: (service) => registry.use(service),
  };
  const { ribbons } = await node.compute(context);
  return { ribbons, loop: ribbons.loops[0], warnings };
}

const onDome = (path) => (t) => [...path(t), dome(...path(t))];
const pentagon = regularOutline(5, 0.08).map((path) => curveAlong(onDome(path), 3));
const flat = (...corners) => straightSides(corners.map(([x, y]) => [x, y, 0]));
const L_SHAPE = flat([0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]);
const ring = (lift) => (t) => [
  Math.cos(2 * Math.PI * t),
  Math.sin(2 * Math.PI * t),
  lift * Math.cos(4 * Math.PI * t),
];
const quartered = (path) => times(4, (i) => curveAlong((t) => path((i + t) / 4)));

/** How far the second loop's ribbons are from the first's, whichever side comes first and whichever way they run. */
const mismatch = (first, second) =>
  largest(
    first.map((ribbon) =>
      smallest(
        second.flatMap((other) =>
          [(s) => s, (s) => 1 - s].map((turned) =>
            largest(
              ALONG.flatMap((s) => {
                const [a, b] = [ribbonFrame(ribbon, s), ribbonFrame(other, turned(s))];
                return [distance(a.point, b.point), distance(a.dh, b.dh)];
              }),
            ),
          ),
        ),
      ),
    ),
  );

describe("ribbons from bare curves", () => {
  it("lie on the curves, and end in their neighbours' derivatives", async () => {
    const { loop, warnings } = await fenced(pentagon);
    expect(warnings).toEqual([]);
    loop.forEach((ribbon, i) => {
      for (const s of ALONG)
        expect(distance(ribbonFrame(ribbon, s).point, curvePoint(pentagon[i], s))).toBeLessThan(1e-14);
      expect(norm(add(ribbonFrame(ribbon, 0).dh, ribbonFrame(cyclic(loop, i - 1), 1).ds))).toBeLessThan(
        1e-12,
      );
      expect(distance(ribbonFrame(ribbon, 1).dh, ribbonFrame(cyclic(loop, i + 1), 0).ds)).toBeLessThan(1e-12);
    });
  });

  it("do not depend on the curves' order, direction, splitting or knot intervals", async () => {
    const cuts = [
      [0, 0.3, 1],
      [0, 1],
      [0, 1 / 3, 0.5, 0.9, 1],
      [0, 1],
      [0, 0.77, 1],
    ];
    const pieces = pentagon.flatMap((curve, i) =>
      cuts[i].slice(1).map((to, k) => subcurve(curve, [cuts[i][k], to])),
    );
    const mixed = times(pieces.length, (i) => cyclic(pieces, 3 * i + 1)).map((piece, i) =>
      i % 3 ? piece : reverseCurve(piece),
    );
    const { loop } = await fenced(mixed);
    expect(loop).toHaveLength(5);
    expect(mismatch((await fenced(pentagon)).loop, loop)).toBeLessThan(1e-7);
  });

  it("close small gaps and say so, even in the middle of a side", async () => {
    const pieces = pentagon.flatMap((curve) => [subcurve(curve, [0, 0.49]), subcurve(curve, [0.491, 0.999])]);
    const { loop, warnings } = await fenced(pieces);
    expect(warnings).toEqual([expect.stringMatching(/closed gaps of up to 0\.001/)]);
    expect(loop).toHaveLength(5);
    loop.forEach((ribbon, i) =>
      expect(distance(ribbon.rows[0][0], cyclic(loop, i - 1).rows[0].at(-1))).toBeLessThan(1e-14),
    );
  });

  it("find the corners within one polyline", async () => {
    const points = [...L_SHAPE.map((side) => side.points[0]), [0, 1, 0], [0, 0, 0]];
    const { loop } = await fenced([{ degree: 1, knots: [0, 0, 1, 2, 3, 4, 5, 6, 7, 7], points }]);
    expect(mismatch((await fenced(L_SHAPE)).loop, loop)).toBeLessThan(1e-9);
  });

  it("lead into a loop with a concave corner, wherever it starts", async () => {
    for (const start of L_SHAPE.keys())
      for (const ribbon of (await fenced(times(6, (i) => cyclic(L_SHAPE, start + i)))).loop)
        for (const s of ALONG) expect(ribbonFrame(ribbon, s).normal[2]).toBeCloseTo(1, 12);
  });

  it("follow a cylinder three quarters of the way round", async () => {
    const at = (angle, z) => [Math.cos(1.5 * Math.PI * angle), Math.sin(1.5 * Math.PI * angle), z];
    const paths = [(t) => at(t, 0), (t) => at(1, t), (t) => at(1 - t, 1), (t) => at(0, 1 - t)];
    for (const ribbon of (await fenced(paths.map((path) => curveAlong(path, 16)))).loop)
      for (const { point, normal } of ALONG.map((s) => ribbonFrame(ribbon, s)))
        expect(angleBetween(normal, [point[0], point[1], 0])).toBeLessThan(3e-3);
  });
});

describe("ribbon handles", async () => {
  const middle = async (settings) => ribbonFrame((await fenced(pentagon, settings)).loop[2], 0.5);
  const { dh, ds, normal } = await middle();

  it("set the cross-derivative midway, within the tangent plane", async () => {
    const handle = add(add(scale(dh, 1.5), scale(ds, 0.2)), normal);
    expect(distance((await middle({ handles: { 2: handle } })).dh, reject(handle, normal))).toBeLessThan(
      5e-3,
    );
    expect(distance((await middle({ fullness: 1.5 })).dh, scale(dh, 1.5))).toBeLessThan(5e-3);
  });

  it("follow their tips when dragged", async () => {
    const tip = async (settings) =>
      node.outputs.ribbons.type.net((await fenced(pentagon, settings)).ribbons).points[2].position;
    const by = scale(dh, 0.1);
    expect(distance(await tip({ displacements: { 2: { by } } }), add(await tip(), by))).toBeLessThan(2e-3);
  });

  it("must lead into the patch, and name a side", async () => {
    await expect(middle({ handles: { 2: scale(dh, -1) } })).rejects.toThrow(
      /handle "2" does not lead into the patch/,
    );
    expect((await fenced(pentagon, { handles: { 7: dh } })).warnings).toEqual([
      expect.stringContaining('no ribbon handle "7"'),
    ]);
  });
});

it.each([
  ["an open boundary", pentagon.slice(1), /boundary is open at .* curve 4/],
  ["two loops", [...L_SHAPE, ...flat([5, 5], [6, 5], [5, 6])], /form 2 loops/],
  ["a curve given twice", flat([0, 0], [1, 0]), /no tangent plane/],
  ["a point", flat([1, 1], [1, 1]), /no curve of any length/],
])("refuses %s", async (_, curves, message) => {
  await expect(fenced(curves)).rejects.toThrow(message);
});

it.each([...registry.schemes.keys()])("serves %s", async (scheme) => {
  const { surface } = await fillValue("curves", { curves: pentagon }, { scheme, vertices: 3000 });
  const [patch] = surface.patches;
  expect(soundnessFaults(patch.ribbons, patch)).toEqual([]);
  // Bézier-only schemes get fitted sides, which may stray by the elevation's tolerance.
  const allowed = registry.scheme(scheme).accepts.splines ? 1e-12 : 3e-4;
  patch.ribbons.loops[0].map(boundaryCurve).forEach((curve, i) => {
    for (const s of ALONG)
      expect(distance(curvePoint(curve, s), curvePoint(pentagon[i], s))).toBeLessThan(allowed);
  });
});

it.each([
  ["an L", L_SHAPE, "gbs"],
  ["a sliver", flat([0, 0], [10, 0], [5, 0.5]), "gbs"],
  ["a sliver", flat([0, 0], [10, 0], [5, 0.5]), "composite-ribbon"],
  [
    "a lens",
    [arc([-1, 0], [1, 0], 0.25), arc([1, 0], [-1, 0], 0.25)].map((path) => curveAlong(onDome(path))),
    "gbs",
  ],
  ["a half disc", [curveAlong((t) => ring(0)(t / 2)), flat([-1, 0], [1, 0])[0]], "gbs"],
  ["a smooth saddle rim", quartered(ring(0.3)), "gbs"],
  ["a smooth saddle rim", quartered(ring(0.3)), "composite-ribbon"],
  ["one closed curve", [curveAlong(ring(0), 12)], "generalized-coons"],
  [
    "a skew hexagon",
    straightSides([
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 0],
      [1, 1, 1],
      [0, 1, 1],
      [0, 0, 1],
    ]),
    "composite-ribbon",
  ],
])("fills %s soundly", async (_, curves, scheme) => {
  const [patch] = (await fillValue("curves", { curves }, { scheme })).surface.patches;
  expect(soundnessFaults(patch.ribbons, patch)).toEqual([]);
});
