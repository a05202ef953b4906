import { InputError, rounded, sum } from "@ribbonflow/geometry";
import type { TopoDS_Edge, TopoDS_Face } from "replicad-opencascadejs";
import type { Kernel } from "./kernel";
import { isReversed, measureOf, numbering, subshapes, toVec3, type Shape } from "./shapes";

export interface FreeEdge {
  /** Directed so that the opening is on its left, against its use in the face. */
  readonly edge: TopoDS_Edge;
  readonly face: TopoDS_Face;
  /** Counted from 1. */
  readonly faceNumber: number;
}

/** The edges that only one face uses. A seam is used twice by its face, and a pole has no length. */
export function freeEdges(oc: Kernel, shape: Shape): FreeEdge[] {
  const numberOf = numbering(oc);
  const uses: FreeEdge[][] = [];
  subshapes(oc, shape, "FACE").forEach((face, index) => {
    for (const used of subshapes(oc, face, "EDGE")) {
      const edge = oc.TopoDS.Edge(used.Reversed());
      if (oc.BRep_Tool.Degenerated(edge) || /TERNAL/.test(edge.Orientation())) continue;
      (uses[numberOf(edge)] ??= []).push({ edge, face: oc.TopoDS.Face(face), faceNumber: index + 1 });
    }
  });
  return uses.filter(({ length }) => length === 1).flat();
}

function endsOf(oc: Kernel, edge: Shape): [start: Shape, end: Shape] {
  const vertices = subshapes(oc, edge, "VERTEX");
  return [vertices.find((vertex) => vertex.Orientation() === "TopAbs_FORWARD")!, vertices.find(isReversed)!];
}

/** The free edges in closed chains, the longest first. Two openings that touch at a vertex stay two. */
export function openLoops(oc: Kernel, shape: Shape): FreeEdge[][] {
  const numberOf = numbering(oc);
  const links = freeEdges(oc, shape).map((free) => {
    const [start, end] = endsOf(oc, free.edge);
    return { free, from: numberOf(start), to: numberOf(end), end };
  });
  const unused = new Set(links);
  const loops: FreeEdge[][] = [];
  const path: typeof links = [];
  while (unused.size > 0 || path.length > 0) {
    const last = path.at(-1);
    const next = [...unused].find(({ from }) => !last || from === last.to);
    if (!next) {
      const place = toVec3(oc.BRep_Tool.Pnt(oc.TopoDS.Vertex(last!.end))).map((x) => rounded(x, 6));
      throw new InputError(
        `the open edges form no closed loop at (${place.join(", ")}), on face ${last!.free.faceNumber}`,
        "Three faces meet in one edge there, or the surface is one-sided. Remove the surplus face.",
      );
    }
    unused.delete(next);
    path.push(next);
    const start = path.findIndex(({ from }) => from === next.to);
    if (start >= 0) loops.push(path.splice(start).map(({ free }) => free));
  }
  // Rounded, so that equal loops keep the order of their faces.
  const lengthOf = (loop: FreeEdge[]): number =>
    rounded(sum(loop.map(({ edge }) => measureOf(oc, edge, "Linear"))), 7);
  return loops
    .map((loop) => ({ loop, length: lengthOf(loop) }))
    .sort((a, b) => b.length - a.length)
    .map(({ loop }) => loop);
}
