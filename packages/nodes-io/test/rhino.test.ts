import { angleBetween, distance, largest, sum, times } from "@ribbonflow/geometry";
import { arcLength, endTangents } from "@ribbonflow/geometry/splines";
import rhino3dm from "rhino3dm";
import { expect, test } from "vitest";
import { read } from "./formats";
import { endsOf, near, offSphere, onCircle, samples } from "./shapes";

const rhino = await rhino3dm();

function fileOf(draw) {
  const model = new rhino.File3dm();
  draw(model.objects(), model);
  return model.toByteArray();
}
const drawn = (draw) => read("a.3dm", fileOf(draw));
const attributes = (fields = {}) => Object.assign(new rhino.ObjectAttributes(), fields);

test("circles, lines, polylines and polycurves keep their shapes", async () => {
  const { curves, points, warnings } = await drawn((objects) => {
    objects.addCircle(new rhino.Circle([1, 2, 3], 5), null);
    objects.addCurve(new rhino.LineCurve([0, 0, 0], [0, 3, 4]), null);
    objects.addPolyline(
      [
        [0, 0, 0],
        [1, 0, 0],
        [1, 2, 0],
      ],
      null,
    );
    const halfDisc = new rhino.PolyCurve();
    halfDisc.appendArc(rhino.Arc.createFromPoints([1, 0, 0], [0, 1, 0], [-1, 0, 0]));
    halfDisc.appendLine(new rhino.Line([-1, 0, 0], [1, 0, 0]));
    objects.addCurve(halfDisc, null);
  });
  expect(curves.map((curve) => arcLength(curve))).toEqual(
    [10 * Math.PI, 5, 3, Math.PI, 2].map((length) => expect.closeTo(length, 5)),
  );
  expect(offSphere(curves[0], 5, [1, 2, 3])).toBeLessThan(1e-6);
  expect([points, warnings]).toEqual([undefined, []]);
});

test("a periodic curve closes smoothly, and is where Rhino has it", async () => {
  const periodic = rhino.NurbsCurve.create(
    true,
    3,
    times(7, (i) => onCircle(i / 7, 1 + (i % 3))),
  );
  const [curve] = (await drawn((objects) => objects.addCurve(periodic, null))).curves;
  const [from, to] = periodic.domain;
  const misses = samples(curve).map((point, i) =>
    distance(point, periodic.pointAt(from + ((to - from) * i) / 100)),
  );
  expect(largest(misses)).toBeLessThan(1e-12);
  expect(angleBetween(...endTangents(curve))).toBeLessThan(1e-7);
});

test("points, clouds and the unit", async () => {
  const contents = await drawn((objects, model) => {
    model.settings().modelUnitSystem = rhino.UnitSystem.Inches;
    objects.addPointXYZ(1, 2, 3);
    const cloud = new rhino.PointCloud();
    cloud.add([4, 5, 6]);
    objects.addPointCloud(cloud, null);
  });
  expect(contents).toEqual({
    curves: [],
    points: [
      [1, 2, 3],
      [4, 5, 6],
    ],
    unit: 25.4,
    warnings: [],
  });
});

test("blocks within blocks are put in their places, and only there", async () => {
  const { curves, points } = await drawn((objects, model) => {
    const blocks = model.instanceDefinitions();
    const block = (name, ...members) =>
      blocks.get(
        blocks.add(
          name,
          "",
          "",
          "",
          [0, 0, 0],
          members,
          members.map(() => attributes()),
        ),
      ).id;
    const inner = block("inner", new rhino.LineCurve([1, 0, 0], [2, 0, 0]), new rhino.Point([0, 0, 1]));
    const outer = block("outer", new rhino.InstanceReference(inner, rhino.Transform.translationXYZ(1, 0, 0)));
    const quarterTurn = rhino.Transform.rotationVectors([1, 0, 0], [0, 1, 0], [0, 0, 0]);
    for (const transform of [quarterTurn, rhino.Transform.scale([0, 0, 0], 2)])
      objects.addInstanceObject(new rhino.InstanceReference(outer, transform), null);
  });
  expect(curves.flatMap(endsOf)).toEqual(
    near([
      [0, 2, 0],
      [0, 3, 0],
      [4, 0, 0],
      [6, 0, 0],
    ]),
  );
  expect(points).toEqual(
    near([
      [0, 1, 1],
      [2, 0, 2],
    ]),
  );
});

test("surfaces, annotations and what is hidden are left out, and told of", async () => {
  const { curves, warnings } = await drawn((objects, model) => {
    const [, layerIndex] = [true, false].map((visible) =>
      model.layers().add(Object.assign(new rhino.Layer(), { name: `${visible}`, visible })),
    );
    objects.addCircle(new rhino.Circle(1), null);
    objects.addCircle(new rhino.Circle(2), attributes({ layerIndex }));
    objects.addCircle(new rhino.Circle(3), attributes({ visible: false }));
    objects.addSphere(new rhino.Sphere([0, 0, 0], 1), null);
    objects.addTextDot("note", [0, 0, 0], null);
  });
  expect(sum(curves.map((curve) => arcLength(curve)))).toBeCloseTo(2 * Math.PI, 5);
  expect(warnings).toEqual([expect.stringMatching(/2 hidden objects, 1 surface or solid and 1 annotation$/)]);
});

test("a file with nothing to read, a cut one and another kind are refused", async () => {
  const ball = fileOf((objects) => objects.addSphere(new rhino.Sphere([0, 0, 0], 1), null));
  await expect(read("a.3dm", ball)).rejects.toThrow(/no curve and no point, and holds only 1 surface/);
  const circles = fileOf((objects) => times(50, (i) => objects.addCircle(new rhino.Circle(i + 1), null)));
  for (const share of [0.01, 0.5, 0.9])
    await expect(read("a.3dm", circles.slice(0, share * circles.length))).rejects.toThrow(/cut short/);
  await expect(read("a.3dm", "v 0 0 0")).rejects.toThrow(/not a Rhino file/);
});
