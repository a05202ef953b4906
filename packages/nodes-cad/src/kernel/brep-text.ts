// OpenCascade's text format is the only way to give this build an edge with both its curves.
import { curvePoint, knotInterval, type Curve, type SplineSurface } from "@ribbonflow/geometry/splines";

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

/** Each distinct knot with its multiplicity. */
function knotPairs(knots: readonly number[]): [knot: number, multiplicity: number][] {
  const counts = new Map<number, number>();
  for (const knot of knots) counts.set(knot, (counts.get(knot) ?? 0) + 1);
  return [...counts];
}

function curveRecord({ degree, knots, points }: Curve, dimensions: 2 | 3): string {
  const pairs = knotPairs(knots);
  const poles = points.flatMap((point) => point.slice(0, dimensions));
  return ["7 0 0", degree, points.length, pairs.length, ...poles, ...pairs.flat()].join(" ");
}

function surfaceRecord({ degreeU, degreeV, knotsU, knotsV, points }: SplineSurface): string {
  const [u, v] = [knotPairs(knotsU), knotPairs(knotsV)];
  const counts = [points.length, points[0].length, u.length, v.length];
  return ["9 0 0 0 0", degreeU, degreeV, ...counts, ...points.flat(2), ...u.flat(), ...v.flat()].join(" ");
}

const section = (name: string, records: readonly string[] = []): string =>
  [`${name} ${records.length}`, ...records].join("\n");

/** A compound of separate faces. */
export function brepText(faces: readonly TrimmedFace[]): string {
  const edges = faces.flatMap(({ loops }) => loops.flat());
  // Shapes refer to earlier ones by counting back from the last, which is the compound.
  const total = 2 * edges.length + faces.flatMap(({ loops }) => loops).length + faces.length + 1;
  const shapes: string[] = [];
  const add = (head: string, children: readonly string[] = []): number => {
    shapes.push(`${head}\n\n0101000\n${children.map((child) => `${child} 0 `).join("")}*`);
    return total + 1 - shapes.length;
  };
  const forward = (shape: number): string => `+${shape}`;
  let curveNumber = 0;
  const faceShapes = faces.map(({ loops, tolerance }, face) => {
    const wires = loops.map((loop) => {
      const corners = loop.map(({ curve }) =>
        add(`Ve\n${tolerance}\n${curvePoint(curve, knotInterval(curve)[0]).join(" ")}\n0 0`),
      );
      const sides = loop.map(({ curve }, i) => {
        const [n, range] = [++curveNumber, knotInterval(curve).join(" ")];
        const head = `Ed\n ${tolerance} 1 1 0\n1 ${n} 0 ${range}\n2 ${n} ${face + 1} 0 ${range}\n0`;
        return add(head, [`+${corners[i]}`, `-${corners[(i + 1) % loop.length]}`]);
      });
      return add("Wi", sides.map(forward));
    });
    return add(`Fa\n0 1e-07 ${face + 1} 0`, wires.map(forward));
  });
  add("Co", faceShapes.map(forward));
  return [
    "DBRep_DrawableShape\n\nCASCADE Topology V1, (c) Matra-Datavision",
    section("Locations"),
    section(
      "Curve2ds",
      edges.map(({ trim }) => curveRecord(trim, 2)),
    ),
    section(
      "Curves",
      edges.map(({ curve }) => curveRecord(curve, 3)),
    ),
    section("Polygon3D"),
    section("PolygonOnTriangulations"),
    section(
      "Surfaces",
      faces.map(({ surface }) => surfaceRecord(surface)),
    ),
    section("Triangulations"),
    section("TShapes", shapes),
    "\n+1 0\n",
  ].join("\n");
}

/** A curve in the (u, v) of one of a shape's faces, for an edge that has none there yet. */
export interface AddedTrim {
  readonly trim: Curve;
  /** Counted from the shape's last face, which is 0. */
  readonly fromLastFace: number;
  readonly tolerance: number;
}

/**
 * The text of a shape that has no locations, with trims added. Edges are numbered from 1 in the order in which
 * a walk through the shape first meets them, and the last faces must each have a surface of their own.
 */
export function withTrims(brep: string, trims: ReadonlyMap<number, AddedTrim>): string {
  const countOf = (name: string): number => Number(new RegExp(`^${name} (\\d+)`, "m").exec(brep)![1]);
  const [curves, surfaces] = [countOf("Curve2ds"), countOf("Surfaces")];
  const records: string[] = [];
  let edge = 0;
  return brep
    .replace(/^Ed\n (\S+)(.*)\n/gm, (head, own: string, flags: string) => {
      const added = trims.get(++edge);
      if (!added) return head;
      const curve = curves + records.push(`${curveRecord(added.trim, 2)}\n`);
      const link = `2 ${curve} ${surfaces - added.fromLastFace} 0 ${knotInterval(added.trim).join(" ")}`;
      return `Ed\n ${Math.max(Number(own), added.tolerance)}${flags}\n${link}\n`;
    })
    .replace(/^Curve2ds \d+/m, `Curve2ds ${curves + records.length}`)
    .replace(/^Curves \d+/m, (head) => records.join("") + head);
}

export const hasLocations = (brep: string): boolean => !/^Locations 0$/m.test(brep);
