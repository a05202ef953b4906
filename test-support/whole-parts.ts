// Closed parts of the kinds that are machined, from which tests and the benchmark take faces out.
import type { Vec3 } from "../packages/geometry/src/basics";
import { numbering, subshapes, type Shape } from "../packages/nodes-cad/src/kernel/shapes";
import { centreOf, type Tools } from "./cad-parts";

const UP: Vec3 = [0, 0, 1];
const near = (a: number, b: number) => Math.abs(a - b) < 1e-3;

const fuse = ({ oc }: Tools, a: Shape, b: Shape) => {
  const merged = new oc.ShapeUpgrade_UnifySameDomain(
    new oc.BRepAlgoAPI_Fuse(a, b).Shape(),
    true,
    true,
    false,
  );
  merged.Build();
  return merged.Shape();
};

export function chamfered(
  { oc }: Tools,
  solid: Shape,
  width: number,
  isChosen: (centre: number[]) => boolean,
) {
  const chamfer = new oc.BRepFilletAPI_MakeChamfer(solid);
  const numberOf = numbering(oc);
  for (const edge of new Map(subshapes(oc, solid, "EDGE").map((one) => [numberOf(one), one])).values())
    if (isChosen(centreOf(oc, edge))) chamfer.Add(width, oc.TopoDS.Edge(edge));
  return chamfer.Shape();
}

function polygon({ oc, point }: Tools, corners: Vec3[]) {
  const wire = new oc.BRepBuilderAPI_MakeWire();
  corners.forEach((from, i) =>
    wire.Add(new oc.BRepBuilderAPI_MakeEdge(point(from), point(corners[(i + 1) % corners.length])).Edge()),
  );
  return wire.Wire();
}

export function splineEdge({ oc, point }: Tools, path: Vec3[]) {
  const points = new oc.NCollection_Array1_gp_Pnt(1, path.length);
  path.forEach((one, i) => points.SetValue(i + 1, point(one)));
  return new oc.BRepBuilderAPI_MakeEdge(
    new oc.GeomAPI_PointsToBSpline(points, 3, 3, "GeomAbs_C2", 1e-6).Curve(),
  ).Edge();
}

/** A polygon of (r, z), turned about the z axis. */
export function turned(tools: Tools, profile: [number, number][]) {
  const { oc, point } = tools;
  const face = new oc.BRepBuilderAPI_MakeFace(
    polygon(
      tools,
      profile.map(([r, z]) => [r, 0, z]),
    ),
    true,
  ).Face();
  return new oc.BRepPrimAPI_MakeRevol(
    face,
    new oc.gp_Ax1(point([0, 0, 0]), new oc.gp_Dir(...UP)),
    false,
  ).Shape();
}

export const WHOLE_PARTS = {
  /** 40 × 30 × 20, with every edge rounded by 4. */
  "rounded block": ({ box, rounded }: Tools) => rounded(box([0, 0, 0], [40, 30, 20]), 4),
  "chamfered block": (tools: Tools) => chamfered(tools, tools.box([0, 0, 0], [30, 20, 12]), 2, () => true),
  /** A taper, a groove, a fillet at a shoulder and a chamfer at each end. */
  "stepped shaft": (tools: Tools) =>
    tools.rounded(
      turned(tools, [
        [0, 0],
        [9, 0],
        [10, 1],
        [10, 12],
        [8, 12],
        [8, 15],
        [10, 15],
        [10, 25],
        [6, 25],
        [6, 40],
        [4, 50],
        [4, 59],
        [3, 60],
        [0, 60],
      ]),
      1.5,
      ([, , z]) => near(z, 25),
    ),
  /** A pocket with rounded corners and floor, a blind hole, and a bore right through. */
  "pocketed plate"({ box, rod, cut, rounded }: Tools) {
    const pocket = rounded(
      rounded(box([8, 8, 5], [40, 32, 30]), 5, ([, , z]) => near(z, 17.5)),
      2,
      ([, , z]) => near(z, 5),
    );
    return cut(
      cut(cut(box([0, 0, 0], [60, 40, 12]), pocket), rod([50, 12, 4], UP, 3, 20)),
      rod([50, 28, -1], UP, 4, 20),
    );
  },
  /** With a keyway, a slanted end and a hole across it. */
  "drilled pin": ({ box, rod, cut }: Tools) =>
    cut(
      cut(cut(rod([0, 0, 0], UP, 8, 50), box([5, -2, 6], [9, 2, 20])), rod([0, -20, 30], [0, 1, 0], 3, 40)),
      rod([0, 0, 44], [0.3, 0.2, 1], 30, 30),
    ),
  /** A ball on a stem, on a plate with a countersunk hole. */
  "ball stud"(tools: Tools) {
    const { box, ball, rod, cut } = tools;
    const hole = turned(tools, [
      [0, -1],
      [2, -1],
      [2, 3],
      [5, 5],
      [0, 5],
    ]);
    const stud = fuse(tools, rod([20, 0, 2], UP, 4, 16), ball([20, 0, 20], 7));
    return cut(fuse(tools, box([-10, -12, 0], [34, 12, 5]), stud), hole);
  },
  /** A quarter bend between two straight rods. */
  elbow(tools: Tools) {
    const { oc, axis, rod } = tools;
    const bend = new oc.BRepPrimAPI_MakeTorus(axis([0, 0, 0], UP), 20, 5, Math.PI / 2).Shape();
    return fuse(
      tools,
      fuse(tools, bend, rod([20, 0, 0], [0, -1, 0], 5, 15)),
      rod([0, 20, 0], [-1, 0, 0], 5, 15),
    );
  },
  /** A block with a box and a ball taken from within it. */
  "hollow block": ({ box, ball, cut }: Tools) =>
    cut(
      cut(box([0, 0, 0], [40, 20, 20]), box([4, 4, 4], [16, 16, 16])),
      cut(ball([29, 10, 10], 7), box([20, 0, 14], [40, 20, 20])),
    ),
  /** 4 high, with one wall along a spline that doubles back. */
  "winding wall"(tools: Tools) {
    const { oc, point } = tools;
    const path: Vec3[] = [
      [30, 0, 0],
      [36, 12, 0],
      [26, 24, 0],
      [18, 10, 0],
      [8, 22, 0],
      [-6, 14, 0],
      [0, 0, 0],
    ];
    const wire = new oc.BRepBuilderAPI_MakeWire(splineEdge(tools, path));
    wire.Add(new oc.BRepBuilderAPI_MakeEdge(point([0, 0, 0]), point([30, 0, 0])).Edge());
    const base = new oc.BRepBuilderAPI_MakeFace(wire.Wire(), true).Face();
    return new oc.BRepPrimAPI_MakePrism(base, new oc.gp_Vec(0, 0, 4), false, true).Shape();
  },
  /** Its four walls are twisted. */
  "twisted post"(tools: Tools) {
    const loft = new tools.oc.BRepOffsetAPI_ThruSections(true, true, 1e-6);
    loft.AddWire(
      polygon(tools, [
        [-10, -10, 0],
        [10, -10, 0],
        [10, 10, 0],
        [-10, 10, 0],
      ]),
    );
    loft.AddWire(
      polygon(tools, [
        [-6, -9, 30],
        [9, -6, 30],
        [6, 9, 30],
        [-9, 6, 30],
      ]),
    );
    return loft.Shape();
  },
};

/** A plate 3 thick with about this many faces, nearly all of them the walls of round and square holes. */
export function perforatedPlate(tools: Tools, faces: number) {
  const { oc, axis } = tools;
  const holes = Math.round((faces - 6) / 2.5);
  const across = Math.ceil(Math.sqrt(holes));
  const square = (x: number, y: number, side: number) =>
    polygon(tools, [
      [x, y, 0],
      [x + side, y, 0],
      [x + side, y + side, 0],
      [x, y + side, 0],
    ]);
  const face = new oc.BRepBuilderAPI_MakeFace(square(0, 0, 10 * across), true);
  for (let i = 0; i < holes; i++) {
    const [x, y] = [10 * (i % across), 10 * Math.floor(i / across)];
    const circle = () =>
      new oc.BRepBuilderAPI_MakeEdge(new oc.gp_Circ(axis([x + 5, y + 5, 0], UP), 3)).Edge();
    face.Add(
      oc.TopoDS.Wire(
        (i % 2 ? square(x + 2, y + 2, 6) : new oc.BRepBuilderAPI_MakeWire(circle()).Wire()).Reversed(),
      ),
    );
  }
  return new oc.BRepPrimAPI_MakePrism(face.Face(), new oc.gp_Vec(0, 0, 3), false, true).Shape();
}
