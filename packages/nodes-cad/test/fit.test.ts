import { describe, expect, it } from "vitest";
import {
  angleBetween,
  cross,
  diagonal,
  distance,
  largest,
  norm,
  times,
  toDegrees,
} from "@ribbonflow/geometry";
import { curvePoint, surfaceDerivatives } from "@ribbonflow/geometry/splines";
import { boundaryDiagonal, ribbonFrame } from "@ribbonflow/geometry/ribbons";
import { prism } from "../../../test-support/cages";
import { stepOf } from "../../../test-support/cad-parts";
import { fillFile, fillValue, host, registry } from "../../../test-support/graphs";
import { corpusPath, lacksCorpus } from "../../../test-support/needs";
import { greatCircles } from "../../../test-support/networks";
import {
  flat,
  holeOutline,
  placed,
  plate,
  rectangleOutline,
  regularPatch,
  ribbonsOver,
  tube,
} from "../../../test-support/shapes";
import { fillStep, inspectStep, writtenText } from "../../../test-support/step-files";
import { formatJson } from "../../engine/src";
import { defaultGraph, evaluateOutcome, graphInMemory, openGraph } from "../../runtime/src";

const TO_STEP = { vertices: 2500, outputs: ["patch.step"] };

/** The fit alone, without the kernel. */
async function fitted(ribbons, request = {}) {
  const { document, catalog } = await graphInMemory(registry, "ribbons", ribbons, { ...TO_STEP, ...request });
  const outcome = await evaluateOutcome(document, catalog, { demanded: ["report"] });
  return { ...outcome, patch: outcome.surface.patches[0] };
}

function boundaryErrors({ spline, ribbons, mesh }) {
  const errors = ribbons.loops.flatMap((sides, loop) =>
    sides.flatMap((ribbon, side) =>
      times(998, (i) => {
        const [u, v] = curvePoint(mesh.domain.loops[loop][side].curve, i / 997);
        const [[point, dv], [du]] = surfaceDerivatives(spline, u, v, 1);
        const wanted = ribbonFrame(ribbon, i / 997);
        return [distance(point, wanted.point), toDegrees(angleBetween(cross(du, dv), wanted.normal))];
      }),
    ),
  );
  return {
    gap: largest(errors.map(([gap]) => gap)) / boundaryDiagonal(ribbons),
    angle: largest(errors.map(([, angle]) => angle)),
  };
}

function expectWithin(patch, gap = 1e-5, angle = 0.1) {
  const errors = boundaryErrors(patch);
  expect(errors.gap).toBeLessThan(gap);
  expect(errors.angle).toBeLessThan(angle);
}

const pointsOf = ({ spline }) => spline.points.flat();

const EXAMPLE = "examples/five-sided.ribbons.json";
const HALVING = { set: { "fit.search": "halving" } };

/** A square whose first side has the inner control point at its start raised, so that the twists there disagree. */
function twistedSquare(rise) {
  const [[first, ...others]] = regularPatch(4).loops;
  const [outer, inner] = first.rows;
  const [x, y, z] = inner[1];
  return { loops: [[{ ...first, rows: [outer, inner.with(1, [x, y, z + rise])] }, ...others]] };
}

describe("the spline fit", () => {
  it.each(["gbs", "biharmonic", "composite-ribbon"])(
    "meets its tolerances on a %s patch, with a tame net",
    async (scheme) => {
      const { patch, warnings } = await fitted(regularPatch(5), { scheme });
      expectWithin(patch);
      expect(warnings).toEqual([]);
      expect(diagonal(pointsOf(patch))).toBeLessThan(1.6 * boundaryDiagonal(patch.ribbons));
    },
  );

  it("takes more control points only for tighter tolerances", async () => {
    const loose = await fitted(regularPatch(6), {
      set: { "fit.gap": 1e-3, "fit.angle": 2, "fit.deviation": 0.01 },
    });
    const tight = await fitted(regularPatch(6), { set: { "fit.gap": 1e-6, "fit.angle": 0.03 } });
    expectWithin(loose.patch, 1e-3, 2);
    expectWithin(tight.patch, 1e-6, 0.03);
    expect(pointsOf(loose.patch).length).toBeLessThan(pointsOf(tight.patch).length / 2);
  });

  it("needs four control points for a flat patch", async () => {
    const { patch } = await fitted(placed(regularPatch(7, { height: flat })));
    expect(pointsOf(patch)).toHaveLength(4);
    expectWithin(patch);
  });

  it.each([
    ["a parabolic cylinder", (x) => 0.3 * x * x, [1, 2]],
    ["a hyperbolic paraboloid", (x, y) => 0.3 * x * y, [1, 1]],
  ])("gives %s the degrees of its equation", async (_, height, degrees) => {
    const ribbons = placed(ribbonsOver([rectangleOutline(2, 1)], { height }));
    const { patch } = await fitted(ribbons, { scheme: "fair" });
    expect([patch.spline.degreeU, patch.spline.degreeV].sort()).toEqual(degrees);
    expect(pointsOf(patch)).toHaveLength((degrees[0] + 1) * (degrees[1] + 1));
    expectWithin(patch);
  });

  it("needs under half the control points of halving for a tube", async () => {
    const [lean, halved] = [await fitted(tube()), await fitted(tube(), HALVING)];
    expectWithin(lean.patch);
    expect(lean.warnings).toEqual([]);
    expect(pointsOf(lean.patch).length).toBeLessThan(pointsOf(halved.patch).length / 2);
  });

  it("meets the angle in a corner whose twists disagree, where halving stalls", async () => {
    const { patch, warnings } = await fitted(twistedSquare(0.6));
    expectWithin(patch);
    expect(warnings).toEqual([]);
    expect((await fitted(twistedSquare(0.6), HALVING)).warnings.join()).toMatch(/reaches angle/);
  });

  it("halves spans in a graph that was saved before there was a choice", async () => {
    const document = await defaultGraph(
      registry,
      { path: EXAMPLE, bytes: await host.readFile(EXAMPLE) },
      TO_STEP,
    );
    const fit = { ...document.nodes.fit, version: 1, settings: {} };
    const bytes = new TextEncoder().encode(formatJson({ ...document, nodes: { ...document.nodes, fit } }));
    const opened = await openGraph(registry, { path: "old.graph.json", bytes });
    const { surface } = await evaluateOutcome(opened, registry, { host, demanded: ["report"] });
    const { knotsU, knotsV } = surface.patches[0].spline;
    for (const knots of [knotsU, knotsV])
      expect([...new Set(knots)].map((knot) => knot / knots.at(-1))).toEqual(
        [0, 0.25, 0.5, 0.75, 1].map((t) => expect.closeTo(t, 12)),
      );
  });

  it("says how near it came when the net may not grow, and the report agrees with dense sampling", async () => {
    const { patch, warnings, report } = await fitted(regularPatch(5), {
      set: { "fit.points": 64, "fit.gap": 1e-8 },
    });
    expect(pointsOf(patch).length).toBeLessThanOrEqual(64);
    expect(warnings.join()).toMatch(/reaches gap [\d.e-]+, not 1e-8/);
    // The report leaves out the part of a gap that lies along the boundary.
    expect(report.gap / boundaryErrors(patch).gap).toSatisfy((ratio) => ratio > 0.9 && ratio < 1.001);
  });

  it.skipIf(lacksCorpus())("meets them on a real file whose corner twists disagree", async () => {
    const { surface } = await fillFile(corpusPath("ribbons", "VShape.ngbs"), TO_STEP);
    expectWithin(surface.patches[0]);
  });
});

describe("STEP output", () => {
  it("holds a tiny patch with holes as one face", async () => {
    const holes = [holeOutline([-0.4, 0], 0.25), holeOutline([0.45, 0.2], 0.2, { sides: 3 })];
    const outcome = await fillValue("ribbons", placed(plate(holes), 0.01, [5, 0, 0]), TO_STEP);
    expectWithin(outcome.surface.patches[0]);
    expect(await inspectStep(writtenText(outcome))).toMatchObject({
      isValid: true,
      faces: ["GeomAbs_BSplineSurface"],
      unpairedEdges: 8,
    });
  });

  it("holds a closed network as a solid", async () => {
    const outcome = await fillValue("curves", greatCircles(), { ...TO_STEP, scheme: "composite-ribbon" });
    const written = await inspectStep(writtenText(outcome));
    expect(written).toMatchObject({ isValid: true, solids: 1, unpairedEdges: 0 });
    expect(written.volume / ((4 * Math.PI) / 3)).toBeCloseTo(1, 1);
    expect(largest(written.seams.map(({ angle }) => angle))).toBeLessThan(0.2);
  });

  it("holds a cage as a solid", async () => {
    const outcome = await fillValue("cage", prism(3), TO_STEP);
    const written = await inspectStep(writtenText(outcome));
    expect(written).toMatchObject({ isValid: true, solids: 1, unpairedEdges: 0 });
    expect(written.faces).toHaveLength(outcome.surface.patches.length);
    expect(largest(written.seams.map(({ angle }) => angle))).toBeLessThan(0.2);
  });
});

it("reads the free curves of a STEP file as a network", async () => {
  const text = await stepOf(({ oc, point, group }) => {
    const poles = [
      [5, 0, 0],
      [0, 5, 0],
      [0, 0, 5],
    ];
    const arcs = poles.map((from, i) => {
      const to = poles[(i + 1) % 3];
      const middle = from.map((x, axis) => (x + to[axis]) * Math.SQRT1_2);
      const arc = new oc.GC_MakeArcOfCircle(point(from), point(middle), point(to)).Value();
      return new oc.BRepBuilderAPI_MakeEdge(arc).Edge();
    });
    return group(...arcs);
  }, 10);
  const { snapshot, surface } = await fillStep(text, { outputs: [] });
  const { curves } = snapshot.states.get("input").outputs.curves;
  expect(curves).toHaveLength(3);
  for (const curve of curves)
    for (const t of [0.1, 0.37, 0.5]) expect(norm(curvePoint(curve, t))).toBeCloseTo(5, 5);
  expect(surface.patches).toHaveLength(1);
});
