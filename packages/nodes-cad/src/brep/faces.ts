import { cyclic } from "@ribbonflow/geometry";
import { curvePoint, knotInterval, type Curve, type SplineSurface } from "@ribbonflow/geometry/splines";
import { curveRecord, inSpace, onSurface, shapeHead, shapeRecord, shapeUse, surfaceRecord } from "./records";
import { printBrep, withRecords } from "./sections";

export interface TrimmedEdge {
  readonly curve: Curve;
  /** The same curve in the surface's (u, v), with the same parameter. */
  readonly trim: Curve;
}

export interface TrimmedFace {
  readonly surface: SplineSurface;
  /** The face is on the left of each. */
  readonly loops: readonly (readonly TrimmedEdge[])[];
  /** The farthest that the two curves of an edge lie apart. */
  readonly tolerance: number;
}

/** The kernel's least, since a face is its surface exactly. */
const FACE_TOLERANCE = 1e-7;

/** A compound of separate faces. */
export function brepText(faces: readonly TrimmedFace[]): string {
  const edges = faces.flatMap(({ loops }) => loops.flat());
  const wireCount = faces.flatMap(({ loops }) => loops).length;
  // Shapes are numbered back from the last, which is the compound. Each edge brings one vertex.
  const shapeCount = 2 * edges.length + wireCount + faces.length + 1;
  const shapes: string[] = [];
  const add = (head: string, children: readonly number[] = []): number =>
    shapeCount + 1 - shapes.push(shapeRecord(head, children));

  let curveCount = 0;
  function addWire(loop: readonly TrimmedEdge[], surface: number, tolerance: number): number {
    const starts = loop.map(({ curve }) =>
      add(shapeHead.vertex(curvePoint(curve, knotInterval(curve)[0]), tolerance)),
    );
    const sides = loop.map(({ curve }, i) => {
      const number = ++curveCount;
      const curves = [inSpace(curve, number), onSurface(curve, number, surface)];
      return add(shapeHead.edge(curves, tolerance), [starts[i], -cyclic(starts, i + 1)]);
    });
    return add(shapeHead.wire, sides);
  }
  const addFace = ({ loops, tolerance }: TrimmedFace, index: number): number =>
    add(
      shapeHead.face(index + 1, FACE_TOLERANCE),
      loops.map((loop) => addWire(loop, index + 1, tolerance)),
    );
  const compound = add(shapeHead.compound, faces.map(addFace));

  const sections = printBrep({
    Curve2ds: withRecords(edges.map(({ trim }) => curveRecord(trim, 2))),
    Curves: withRecords(edges.map(({ curve }) => curveRecord(curve, 3))),
    Surfaces: withRecords(faces.map(({ surface }) => surfaceRecord(surface))),
    TShapes: withRecords(shapes),
  });
  return `${sections}\n${shapeUse(compound)}\n`;
}
