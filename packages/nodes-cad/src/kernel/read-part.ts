import { InputError, sum } from "@ribbonflow/geometry";
import type { CadFile, Part } from "@ribbonflow/registry";
import { parseBrep } from "../brep/sections";
import { contactsFor } from "../openings/edge-samples";
import { edgeContacts } from "./edge-contacts";
import { withKernel, type Kernel } from "./kernel";
import { openLoops } from "./open-loops";
import { sew, wholeAndLoose } from "./sew";
import { assemble, measureOf, sizeOf, subshapes, type Shape } from "./shapes";
import { shapeFromStep, stepFromShape } from "./step-transfer";
import { tessellate } from "./tessellation";

/** A file's own uncertainty widens the sewing tolerance up to this fraction of the diagonal. */
const WIDEST_UNCERTAINTY = 1e-3;

/** An assembly with its placements applied to the geometry, as writing it without structure does. */
const flattened = (oc: Kernel, shape: Shape, file: CadFile): Shape =>
  parseBrep(oc.BRepToolsWrapper.Write(shape)).Locations.count > 0
    ? shapeFromStep(oc, { ...file, text: stepFromShape(oc, shape, file) })
    : shape;

/** Sews a file's loose faces and finds the loops that stay open. Both settings are fractions of its diagonal. */
export const readPart = (
  file: CadFile,
  { tolerance, deflection }: { tolerance: number; deflection: number },
  warn: (message: string) => void,
): Promise<Part> =>
  withKernel((oc) => {
    const read = flattened(oc, shapeFromStep(oc, file), file);
    const faceCount = subshapes(oc, read, "FACE").length;
    if (faceCount === 0)
      throw new InputError("the STEP data holds no face that can be read", "Export it with its surfaces.");
    if (faceCount < file.faces)
      warn(`only ${faceCount} of the file's ${file.faces} faces could be read, so the others leave openings`);
    const size = sizeOf(oc, read);
    const { whole, loose } = wholeAndLoose(oc, read);
    const reach = Math.max(tolerance * size, Math.min(file.uncertainty, WIDEST_UNCERTAINTY * size));
    const brep = oc.BRepToolsWrapper.Write(assemble(oc, "Compound", [...sew(oc, loose, reach), ...whole]));

    // The writer starts from this text too, and must find the same loops in the same order.
    const shape = oc.BRepToolsWrapper.Read(brep);
    const { mesh, faceOf, verticesOn } = tessellate(oc, shape, deflection);
    let number = 0;
    const loops = openLoops(oc, shape).map((loop) => {
      const lengths = loop.map(({ edge }) => measureOf(oc, edge, "Linear"));
      return loop.map((free, i) => {
        const pieces = edgeContacts(oc, free, contactsFor(lengths[i] / sum(lengths)));
        return { number: ++number, face: free.faceNumber, pieces, vertices: verticesOn(free) };
      });
    });
    return { name: file.name, unit: file.unit, brep, faces: [], bodies: [], mesh, faceOf, loops, curves: [] };
  });
