import { distance, type Vec3 } from "@ribbonflow/geometry";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Kernel } from "./kernel";

export type Shape = TopoDS_Shape;
type Kind = "SOLID" | "SHELL" | "FACE" | "WIRE" | "EDGE" | "VERTEX";

export const toVec3 = (xyz: { X(): number; Y(): number; Z(): number }): Vec3 => [xyz.X(), xyz.Y(), xyz.Z()];

export const isReversed = (shape: Shape): boolean => shape.Orientation() === "TopAbs_REVERSED";

/** Every use of a shape of this kind within another, leaving out those inside a shape of the kind `outside`. */
export function subshapes(oc: Kernel, shape: Shape, kind: Kind, outside: Kind | "SHAPE" = "SHAPE"): Shape[] {
  const found: Shape[] = [];
  const explorer = new oc.TopExp_Explorer(shape, `TopAbs_${kind}`, `TopAbs_${outside}`);
  for (; explorer.More(); explorer.Next()) found.push(explorer.Current());
  return found;
}

/** A function that numbers shapes from 1 as it meets them, whatever their orientation. */
export function numbering(oc: Kernel): (shape: Shape) => number {
  const known = new Map<number, { shape: Shape; number: number }[]>();
  let count = 0;
  return (shape) => {
    const hash = oc.ReplicadShapeHasher.HashCode(shape, 2 ** 31 - 1);
    const alike = known.get(hash) ?? [];
    const same = alike.find((other) => other.shape.IsSame(shape));
    if (!same) known.set(hash, [...alike, { shape, number: ++count }]);
    return same?.number ?? count;
  };
}

export function assemble(
  oc: Kernel,
  kind: "Compound" | "Solid" | "Shell" | "Wire",
  children: readonly Shape[],
): Shape {
  const builder = new oc.TopoDS_Builder();
  const shape = new oc[`TopoDS_${kind}`]();
  builder[`Make${kind}`](shape);
  for (const child of children) builder.Add(shape, child);
  return shape;
}

/** The diagonal of the bounding box. */
export function sizeOf(oc: Kernel, shape: Shape): number {
  const box = new oc.Bnd_Box();
  oc.BRepBndLib.AddOptimal(shape, box, false, false);
  return distance(toVec3(box.CornerMin()), toVec3(box.CornerMax()));
}

/** The length, area or signed volume. */
export function measureOf(oc: Kernel, shape: Shape, kind: "Linear" | "Surface" | "Volume"): number {
  const properties = new oc.GProp_GProps();
  if (kind === "Volume") oc.BRepGProp.VolumeProperties(shape, properties, false, false, false);
  else oc.BRepGProp[`${kind}Properties`](shape, properties, false, false);
  return properties.Mass();
}

export const isValid = (oc: Kernel, shape: Shape): boolean => new oc.BRepCheck_Analyzer(shape).IsValid();
