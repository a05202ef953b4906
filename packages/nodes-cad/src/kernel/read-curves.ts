import { InputError, times, unit, type Vec3 } from "@ribbonflow/geometry";
import { bezierKnots, subcurve, type Curve, type Curves } from "@ribbonflow/geometry/splines";
import type { CadFile } from "@ribbonflow/registry";
import type { BRepAdaptor_Curve } from "replicad-opencascadejs";
import { fittedCurve } from "../openings/fitted-curve";
import { degreesBetween, SMOOTH_TURN } from "../openings/runs";
import { sampleEdge } from "./edge-contacts";
import { withKernel, type Kernel } from "./kernel";
import { numbering, sizeOf, subshapes, toVec3 } from "./shapes";
import { shapeFromStep } from "./step-transfer";

/** Of curves that are not polynomial, as a fraction of the file's diagonal. */
const TOLERANCE = 1e-7;
const SAMPLES = 300;

interface Sample {
  readonly t: number;
  readonly point: Vec3;
  readonly tangent: Vec3;
}

/** The samples of an edge, parted at its corners: the stretches, and then their smooth pieces. */
function stretchesOf(oc: Kernel, curve: BRepAdaptor_Curve): Sample[][][] {
  const [point, velocity] = [new oc.gp_Pnt(), new oc.gp_Vec()];
  const pieces = sampleEdge(oc, curve, SAMPLES, (t, inside): Sample => {
    curve.D1(inside, point, velocity);
    curve.D0(t, point);
    return { t, point: toVec3(point), tangent: unit(toVec3(velocity)) };
  });
  const stretches: Sample[][][] = [];
  pieces.forEach((piece, i) => {
    const isSmooth = i > 0 && degreesBetween(pieces[i - 1].at(-1)!.tangent, piece[0].tangent) <= SMOOTH_TURN;
    if (isSmooth) stretches.at(-1)!.push(piece);
    else stretches.push([piece]);
  });
  return stretches;
}

/** The curve between two samples exactly, if it is polynomial. */
function exactCurve(curve: BRepAdaptor_Curve, from: Sample, to: Sample): Curve | undefined {
  const type = curve.GetType();
  if (type === "GeomAbs_Line") return { degree: 1, knots: bezierKnots(1), points: [from.point, to.point] };
  if (type !== "GeomAbs_BSplineCurve" || curve.IsRational() || curve.IsPeriodic()) return undefined;
  const spline = curve.BSpline();
  const knots = times(spline.NbKnots(), (i) =>
    times(spline.Multiplicity(i + 1), () => spline.Knot(i + 1)),
  ).flat();
  const points = times(spline.NbPoles(), (i) => toVec3(spline.Pole(i + 1)));
  const snapped = (t: number): number =>
    knots.find((knot) => Math.abs(knot - t) < 1e-9 * (to.t - from.t)) ?? t;
  return subcurve({ degree: spline.Degree(), knots, points }, [snapped(from.t), snapped(to.t)]);
}

/** The curves that bound no face, in the file's own unit. */
export const readCurves = (file: CadFile): Promise<Curves> =>
  withKernel((oc) => {
    const shape = shapeFromStep(oc, file);
    const numberOf = numbering(oc);
    const edges = new Map(subshapes(oc, shape, "EDGE", "FACE").map((edge) => [numberOf(edge), edge]));
    if (edges.size === 0)
      throw new InputError(
        "the STEP data holds no free curve",
        "Export the curves too, as wireframe geometry.",
      );
    const tolerance = TOLERANCE * sizeOf(oc, shape);
    const curves = [...edges.values()].flatMap((edge) => {
      const curve = new oc.BRepAdaptor_Curve(oc.TopoDS.Edge(edge));
      return stretchesOf(oc, curve).map(
        (pieces) => exactCurve(curve, pieces[0][0], pieces.at(-1)!.at(-1)!) ?? fittedCurve(pieces, tolerance),
      );
    });
    return { curves, unit: file.unit };
  });
