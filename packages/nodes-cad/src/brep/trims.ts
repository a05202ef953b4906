import type { Curve } from "@ribbonflow/geometry/splines";
import { curveRecord, onSurface } from "./records";
import { parseBrep, printBrep, withRecords } from "./sections";

/** A curve in the (u, v) of one of a shape's faces, for an edge that has none there yet. */
export interface AddedTrim {
  readonly trim: Curve;
  /** Counted from the shape's last face, which is 0. */
  readonly fromLastFace: number;
  readonly tolerance: number;
}

/** The start of an edge's record, up to the list of its curves. */
const EDGE_HEAD = /^Ed\n (\S+) (.*)\n/gm;

/**
 * The text of a shape that has no locations, with trims added. Edges are numbered from 1 in the order in which
 * a walk through the shape first meets them, and the last faces must each have a surface of their own.
 */
export function withTrims(text: string, trims: ReadonlyMap<number, AddedTrim>): string {
  const brep = parseBrep(text);
  let { Curve2ds } = brep;
  let edge = 0;
  const shapes = brep.TShapes.text.replace(EDGE_HEAD, (head, tolerance: string, flags: string) => {
    const added = trims.get(++edge);
    if (!added) return head;
    Curve2ds = withRecords([curveRecord(added.trim, 2)], Curve2ds);
    const link = onSurface(added.trim, Curve2ds.count, brep.Surfaces.count - added.fromLastFace);
    return `Ed\n ${Math.max(Number(tolerance), added.tolerance)} ${flags}\n${link}\n`;
  });
  return printBrep({ ...brep, Curve2ds, TShapes: { ...brep.TShapes, text: shapes } });
}
