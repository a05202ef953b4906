// Parts with openings, built with the kernel's modelling operations, as the text of STEP files.
import type { Vec3 } from "../packages/geometry/src/basics";
import { withKernel, type Kernel } from "../packages/nodes-cad/src/kernel/kernel";
import { assemble, numbering, subshapes, toVec3, type Shape } from "../packages/nodes-cad/src/kernel/shapes";
import { stepFromShape } from "../packages/nodes-cad/src/kernel/step-transfer";

export function centreOf(oc: Kernel, shape: Shape) {
  const box = new oc.Bnd_Box();
  oc.BRepBndLib.AddOptimal(shape, box, false, false);
  const [low, high] = [toVec3(box.CornerMin()), toVec3(box.CornerMax())];
  return low.map((x, axis) => (x + high[axis]) / 2);
}

export const modelling = (oc: Kernel) => {
  const point = (at: Vec3) => new oc.gp_Pnt(...at);
  const axis = (at: Vec3, along: Vec3) => new oc.gp_Ax2(point(at), new oc.gp_Dir(...along));
  const faces = (shape: Shape) => subshapes(oc, shape, "FACE");
  return {
    oc,
    point,
    axis,
    faces,
    /** By a placement, which STEP keeps as an instance in an assembly. */
    moved(shape: Shape, by: Vec3, turn = 0) {
      const [shift, rotation] = [new oc.gp_Trsf(), new oc.gp_Trsf()];
      shift.SetTranslation(new oc.gp_Vec(...by));
      rotation.SetRotation(new oc.gp_Ax1(point([0, 0, 0]), new oc.gp_Dir(1, 0, 0)), turn);
      return shape.Moved(new oc.TopLoc_Location(shift.Multiplied(rotation)), false);
    },
    box: (low: Vec3, high: Vec3) => new oc.BRepPrimAPI_MakeBox(point(low), point(high)).Shape(),
    ball: (at: Vec3, radius: number) => new oc.BRepPrimAPI_MakeSphere(point(at), radius).Shape(),
    rod: (at: Vec3, along: Vec3, radius: number, length: number) =>
      new oc.BRepPrimAPI_MakeCylinder(axis(at, along), radius, length).Shape(),
    cut: (shape: Shape, tool: Shape) => new oc.BRepAlgoAPI_Cut(shape, tool).Shape(),
    common: (shape: Shape, tool: Shape) => new oc.BRepAlgoAPI_Common(shape, tool).Shape(),
    group: (...shapes: Shape[]) => assemble(oc, "Compound", shapes),
    /** The shell of a solid, without the faces whose centres pass the test. */
    skin: (solid: Shape, isDeleted = (_centre: number[]) => false) =>
      assemble(
        oc,
        "Shell",
        faces(solid).filter((face) => !isDeleted(centreOf(oc, face))),
      ),
    /** Rounds the edges whose centres pass the test. */
    rounded(solid: Shape, radius: number, isRounded = (_centre: number[]) => true) {
      const fillet = new oc.BRepFilletAPI_MakeFillet(solid, "ChFi3d_Rational");
      const numberOf = numbering(oc);
      for (const edge of new Map(subshapes(oc, solid, "EDGE").map((one) => [numberOf(one), one])).values())
        if (isRounded(centreOf(oc, edge))) fillet.Add(radius, oc.TopoDS.Edge(edge));
      return fillet.Shape();
    },
  };
};

export type Tools = ReturnType<typeof modelling>;

/** 40 × 30 × 24, with its rounded corner at the origin. */
const block = ({ box, rounded }: Tools, radius: number) =>
  rounded(
    box([-40, -30, -24], [0, 0, 0]),
    radius,
    (centre) => centre.filter((x) => Math.abs(x) < 1e-3).length === 2,
  );

export const PARTS = {
  /** Three fillets of radius 8, without the eighth of a sphere between them. */
  filletedCorner: (tools: Tools) => tools.skin(block(tools, 8), (centre) => centre.every((x) => x > -5)),
  /** Three fillets of radius 6 that stop 14 short of the corner, and the three planes between them. */
  setback(tools: Tools) {
    const { box, rod, cut, common, skin } = tools;
    const beyondPlane = rod([-20 / 3, -20 / 3, -20 / 3], [1, 1, 1], 50, 50);
    return cut(skin(block(tools, 6)), common(box([-14, -14, -14], [5, 5, 5]), beyondPlane));
  },
  /** The same corner cut away by a ball: six edges that continue each other. */
  bittenCorner: (tools: Tools) => tools.cut(tools.skin(block(tools, 6)), tools.ball([0, 0, 0], 15)),
  /** A ball of radius 10 with a round hole. */
  piercedBall: ({ ball, rod, cut, skin }: Tools) =>
    cut(skin(ball([0, 0, 0], 10)), rod([0, 0, 0], [-1, 0.2, 0.3], 5, 20)),
  /** 30 × 20 × 10 */
  openBox: ({ box, skin }: Tools) => skin(box([0, 0, 0], [30, 20, 10]), ([, , z]) => z > 9),
  /** The same with a bore of radius 4, which leaves two loops in the top. */
  boredBox: ({ box, rod, cut, skin }: Tools) =>
    skin(cut(box([0, 0, 0], [30, 20, 10]), rod([12, 10, -1], [0, 0, 1], 4, 12)), ([, , z]) => z > 9),
  /** Two cups of radius 6 and 4 whose mouths face each other, 12 apart. */
  twoCups: ({ rod, skin, group }: Tools) =>
    group(
      skin(rod([0, 0, -10], [0, 0, 1], 6, 10), ([, , z]) => z > -1),
      skin(rod([1, 0, 12], [0, 0, 1], 4, 10), ([, , z]) => z < 13),
    ),
  closedBox: ({ box }: Tools) => box([0, 0, 0], [3, 2, 1]),
};

/** `unit` is in millimetres. */
export const stepOf = (make: (tools: Tools) => Shape, unit = 1, name = "Test part") =>
  withKernel((oc) => stepFromShape(oc, make(modelling(oc)), { name, unit }));

/** With a product for each shape in a group, and an instance for each placement of one. */
export const assemblyOf = (make: (tools: Tools) => Shape) =>
  withKernel((oc) => {
    const writer = new oc.STEPControl_Writer();
    oc.Interface_Static.SetIVal("write.step.assembly", 1);
    writer.Transfer(make(modelling(oc)), "STEPControl_AsIs", true, new oc.Message_ProgressRange());
    writer.Write("/assembly.step");
    return oc.FS.readFile("/assembly.step", { encoding: "utf8" });
  });
