import type { Kernel } from "./kernel";
import { freeEdges } from "./open-loops";
import { assemble, measureOf, subshapes, type Shape } from "./shapes";

/** A shell faces inward when its signed volume is below minus this, for unit area. A sphere's is 0.094. */
const INWARD_VOLUME = 1e-3;

/** The bodies of a shape that are whole already, and the faces of all others. */
export function wholeAndLoose(oc: Kernel, shape: Shape): { whole: Shape[]; loose: Shape[] } {
  const whole: Shape[] = subshapes(oc, shape, "EDGE", "FACE");
  const loose = subshapes(oc, shape, "FACE", "SOLID");
  for (const solid of subshapes(oc, shape, "SOLID"))
    if (freeEdges(oc, solid).length === 0) whole.push(solid);
    else loose.push(...subshapes(oc, solid, "FACE"));
  return { whole, loose };
}

/** A solid if the shell is closed. Either way it faces outward, where that can be told. */
function bodyOf(oc: Kernel, shell: Shape): Shape {
  const volume = measureOf(oc, shell, "Volume");
  if (freeEdges(oc, shell).length > 0)
    return volume < -INWARD_VOLUME * measureOf(oc, shell, "Surface") ** 1.5 ? shell.Reversed() : shell;
  shell.Closed(true);
  return assemble(oc, "Solid", [volume < 0 ? shell.Reversed() : shell]);
}

/** Joins faces whose edges lie within the tolerance into consistently oriented shells and solids. */
export function sew(oc: Kernel, faces: readonly Shape[], tolerance: number): Shape[] {
  if (faces.length === 0) return [];
  const sewing = new oc.BRepBuilderAPI_Sewing(tolerance, true, true, true, false);
  for (const face of faces) sewing.Add(face);
  sewing.Perform();
  const sewn = sewing.SewedShape();
  const shells = subshapes(oc, sewn, "SHELL");
  const lone = subshapes(oc, sewn, "FACE", "SHELL").map((face) => assemble(oc, "Shell", [face]));
  return [...shells, ...lone].map((shell) => bodyOf(oc, shell));
}
