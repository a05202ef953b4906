import { distance, largest, leastBy, pointAt, signedArea, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { curvePoint, projectOnSurface, surfaceJet, type Curve } from "@ribbonflow/geometry/splines";
import type { Patch } from "@ribbonflow/registry";
import { brepText } from "../brep/faces";
import { withTrims, type AddedTrim } from "../brep/trims";
import { trimAlong } from "../fit/trim-curve";
import { breaksOf, sampleEdge } from "./edge-contacts";
import type { Kernel } from "./kernel";
import type { FreeEdge } from "./open-loops";
import { CONFUSION, SAFETY } from "./patch-face";
import { sew, wholeAndLoose } from "./sew";
import { assemble, isReversed, numbering, subshapes, toVec3, type Shape } from "./shapes";

const SAMPLES = 150;

/** Of a trim, as a fraction of its surface's parameter range. */
const TRIM_TOLERANCE = 2e-7;

interface ProjectedEdge {
  readonly edge: Shape;
  readonly trim: Curve;
  readonly tolerance: number;
  /** Samples of the trim, in the direction of the loop. */
  readonly path: readonly Vec2[];
}

/** The kernel can project too, but through so few points that its trims miss by many times the gap. */
function project(oc: Kernel, { edge }: FreeEdge, { spline, mesh, positions }: Patch): ProjectedEdge {
  const curve = new oc.BRepAdaptor_Curve(edge);
  const rim = mesh.loops
    .flat()
    .flatMap(({ vertices }) =>
      Array.from(vertices, (vertex) => ({ vertex, point: pointAt(positions, vertex) })),
    );
  const footAt = (t: number): Vec3 => {
    const target = toVec3(curve.Value(t));
    const { vertex } = leastBy(rim, ({ point }) => distance(point, target));
    return [...projectOnSurface(spline!, target, [mesh.uv[2 * vertex], mesh.uv[2 * vertex + 1]]).uv, 0];
  };
  const joints = new Map([
    ...breaksOf(oc, curve, "GeomAbs_C2")
      .slice(1, -1)
      .map((t) => [t, 1] as const),
    ...breaksOf(oc, curve, "GeomAbs_C1")
      .slice(1, -1)
      .map((t) => [t, 0] as const),
  ]);
  const inner = sampleEdge(oc, curve, SAMPLES, (t) => t)
    .flat()
    .slice(1, -1);
  const stops = [curve.FirstParameter(), ...inner, curve.LastParameter()];
  const trim = trimAlong(
    footAt,
    joints,
    stops,
    TRIM_TOLERANCE * (spline!.knotsU.at(-1)! - spline!.knotsU[0]),
  );
  const path = stops.map((t) => curvePoint(trim, t)).map(([u, v]): Vec2 => [u, v]);
  const gap = largest(
    path.map((uv, i) => distance(surfaceJet(spline!, ...uv).point, toVec3(curve.Value(stops[i])))),
  );
  return {
    edge,
    trim,
    tolerance: Math.max(CONFUSION, SAFETY * gap),
    path: isReversed(edge) ? path.reverse() : path,
  };
}

/** The widest loop is made to run anticlockwise, and the others clockwise. */
function faceWithin(oc: Kernel, { spline }: Patch, loops: readonly ProjectedEdge[][]): Shape {
  const bare = oc.BRepToolsWrapper.Read(brepText([{ surface: spline!, loops: [], tolerance: 0 }]));
  const maker = new oc.BRepBuilderAPI_MakeFace(oc.TopoDS.Face(subshapes(oc, bare, "FACE")[0]));
  const areas = loops.map((loop) => signedArea(loop.flatMap(({ path }) => path)));
  const perimeter = leastBy([...areas.keys()], (i) => -Math.abs(areas[i]));
  loops.forEach((loop, i) => {
    const wire = assemble(
      oc,
      "Wire",
      loop.map(({ edge }) => edge),
    );
    wire.Closed(true);
    maker.Add(oc.TopoDS.Wire(areas[i] > 0 === (i === perimeter) ? wire : wire.Reversed()));
  });
  return maker.Face();
}

/** The part with a face for each patch. The part's own edges bound those faces, and so stay what they were. */
export function closePart(
  oc: Kernel,
  part: Shape,
  patches: readonly Patch[],
  loopsOf: (patch: number) => FreeEdge[][],
): Shape {
  const projected = patches.map((patch, i) =>
    loopsOf(i).map((loop) => loop.map((free) => project(oc, free, patch))),
  );
  const together = assemble(oc, "Compound", [
    part,
    ...patches.map((patch, i) => faceWithin(oc, patch, projected[i])),
  ]);
  const numberOf = numbering(oc);
  subshapes(oc, together, "EDGE").forEach(numberOf);
  const trims = new Map<number, AddedTrim>();
  projected.forEach((loops, i) => {
    for (const { edge, trim, tolerance } of loops.flat())
      trims.set(numberOf(edge), { trim, tolerance, fromLastFace: patches.length - 1 - i });
  });
  const trimmed = oc.BRepToolsWrapper.Read(withTrims(oc.BRepToolsWrapper.Write(together), trims));
  for (const face of subshapes(oc, trimmed, "FACE").slice(-patches.length)) {
    oc.BRepLib.UpdateTolerances(face, false);
    oc.BRepLib.UpdateInnerTolerances(face);
  }
  const { whole, loose } = wholeAndLoose(oc, trimmed);
  return assemble(oc, "Compound", [...sew(oc, loose, CONFUSION), ...whole]);
}
