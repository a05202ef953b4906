// Fills STEP text in memory, and examines what is written with no code of the fit or the report.
import { angleBetween, cross, distance, scale, toDegrees } from "../packages/geometry/src/basics";
import { withKernel, type Kernel } from "../packages/nodes-cad/src/kernel/kernel";
import {
  isReversed,
  isValid,
  measureOf,
  numbering,
  subshapes,
  toVec3,
  type Shape,
} from "../packages/nodes-cad/src/kernel/shapes";
import { defaultGraph, evaluateOutcome, type GraphRequest, type Outcome } from "../packages/runtime/src";
import { registry } from "./graphs";

export async function fillStep(text: string | Uint8Array, request?: GraphRequest) {
  const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
  const document = await defaultGraph(
    registry,
    { path: "part.step", bytes },
    { vertices: 2000, outputs: ["closed.step"], ...request },
  );
  return evaluateOutcome(document, registry, { host: { readFile: async () => bytes } });
}

export const writtenText = ({ files }: Outcome) => new TextDecoder().decode(files[0].bytes);

const SAMPLES = 60;

/** The point and normal of a face along an edge, by its trimming curve. */
function along(oc: Kernel, edge: Shape, face: Shape) {
  const trim = new oc.BRepAdaptor_Curve2d(oc.TopoDS.Edge(edge), oc.TopoDS.Face(face));
  const surface = new oc.BRepAdaptor_Surface(oc.TopoDS.Face(face), false);
  const [point, du, dv] = [new oc.gp_Pnt(), new oc.gp_Vec(), new oc.gp_Vec()];
  return Array.from({ length: SAMPLES + 1 }, (_, i) => {
    const uv = trim.Value(
      trim.FirstParameter() + ((trim.LastParameter() - trim.FirstParameter()) * i) / SAMPLES,
    );
    surface.D1(uv.X(), uv.Y(), point, du, dv);
    return { point: toVec3(point), normal: scale(cross(toVec3(du), toVec3(dv)), isReversed(face) ? -1 : 1) };
  });
}

/** The farthest that an edge lies from the surface of a face, whatever trimming curve a reader makes for it. */
function distanceFrom(oc: Kernel, edge: Shape, face: Shape) {
  const [curve, surface] = [
    new oc.BRepAdaptor_Curve(oc.TopoDS.Edge(edge)),
    oc.BRep_Tool.Surface(oc.TopoDS.Face(face)),
  ];
  const projection = new oc.GeomAPI_ProjectPointOnSurf(
    curve.Value(curve.FirstParameter()),
    surface,
    "Extrema_ExtAlgo_Grad",
  );
  const gaps = Array.from({ length: SAMPLES + 1 }, (_, i) => {
    projection.Perform(
      curve.Value(curve.FirstParameter() + ((curve.LastParameter() - curve.FirstParameter()) * i) / SAMPLES),
    );
    return projection.LowerDistance();
  });
  return Math.max(...gaps);
}

/** Each entity's text by its number, with no blanks. */
export const statementsOf = (text: string) =>
  new Map(
    [...text.matchAll(/^(#\d+) ?=((?:'[^']*'|[^;'])*);/gm)].map(([, id, body]) => [
      id,
      body.replace(/\s/g, ""),
    ]),
  );

/** The text with a face, by its number from 1, gone from its shell. */
export function withoutFace(text: string, number: number) {
  let count = 0;
  return text.replace(
    /(_SHELL\s*\(\s*'[^']*'\s*,\s*\()([^)]*)/g,
    (_, head, list) =>
      head +
      list
        .split(",")
        .filter(() => ++count !== number)
        .join(),
  );
}

/** Lengths are in millimetres. `seams` are the edges that a B-spline face shares with another face; `gap` is between their trims. */
export const inspectStep = (text: string, measuresSeams: boolean | "distance" = true) =>
  withKernel((oc) => {
    oc.FS.writeFile("/written.step", text);
    const reader = new oc.STEPControl_Reader();
    reader.ReadFile("/written.step");
    reader.TransferRoots();
    const shape = reader.OneShape();
    const faces = subshapes(oc, shape, "FACE").map((face) => ({
      face,
      type: new oc.BRepAdaptor_Surface(oc.TopoDS.Face(face), false).GetType(),
    }));
    const numberOf = numbering(oc);
    const uses: { edge: Shape; face: Shape; type: string }[][] = [];
    for (const { face, type } of faces)
      for (const edge of subshapes(oc, face, "EDGE"))
        if (!oc.BRep_Tool.Degenerated(oc.TopoDS.Edge(edge)))
          (uses[numberOf(edge)] ??= []).push({ edge, face, type });
    const seams = uses
      .filter(
        (users) =>
          measuresSeams && users.length === 2 && users.some(({ type }) => type === "GeomAbs_BSplineSurface"),
      )
      .map((users) => {
        const [a, b] = users.map(({ edge, face }) => along(oc, edge, face));
        return {
          curve: new oc.BRepAdaptor_Curve(oc.TopoDS.Edge(users[0].edge)).GetType(),
          distance:
            measuresSeams === "distance"
              ? distanceFrom(
                  oc,
                  users[0].edge,
                  users.find(({ type }) => type === "GeomAbs_BSplineSurface")!.face,
                )
              : NaN,
          gap: Math.max(...a.map(({ point }, i) => distance(point, b[i].point))),
          angle: Math.max(...a.map(({ normal }, i) => toDegrees(angleBetween(normal, b[i].normal)))),
        };
      });
    return {
      isValid: isValid(oc, shape),
      solids: subshapes(oc, shape, "SOLID").length,
      faces: faces.map(({ type }) => type),
      unpairedEdges: uses.filter((users) => users.length !== 2).length,
      volume: measureOf(oc, shape, "Volume"),
      area: measureOf(oc, shape, "Surface"),
      seams,
    };
  });

/** The directed edges of a mesh that have no opposite, once equal points are taken for one. */
export function crackCount({
  positions,
  triangles,
}: {
  positions: ArrayLike<number>;
  triangles: ArrayLike<number>;
}) {
  const place = (corner: number) => [0, 1, 2].map((axis) => positions[3 * triangles[corner] + axis]).join();
  const edges = Array.from(triangles, (_, c) => [place(c), place(c % 3 === 2 ? c - 2 : c + 1)]);
  const known = new Set(edges.map(([a, b]) => `${a} ${b}`));
  return edges.filter(([a, b]) => !known.has(`${b} ${a}`)).length + edges.length - known.size;
}
