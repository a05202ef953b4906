import { boundingBox, distance, largest } from "@ribbonflow/geometry";
import type { CadModel, Surface } from "@ribbonflow/registry";
import { brepText } from "../brep/faces";
import { closePart } from "./close-part";
import { withKernel, type Kernel } from "./kernel";
import { freeEdges, openLoops } from "./open-loops";
import { patchFace } from "./patch-face";
import { sew } from "./sew";
import { assemble, isValid, subshapes } from "./shapes";
import { stepFromShape } from "./step-transfer";

type Warn = (message: string) => void;

/** The kernel's tolerances are absolute, and suit models of about this size. */
const COMFORTABLE_SIZE = 100;

/** Neighbouring patches have the same boundary curves, to within this fraction of the diagonal. */
const SEAM_TOLERANCE = 1e-6;

const INVALID =
  "OpenCascade finds the written shape invalid. Look for folds in the patch, or tighten fit.gap";

function writePart(oc: Kernel, { patches }: Surface, { part, openings }: CadModel, warn: Warn): string {
  const shape = oc.BRepToolsWrapper.Read(part.brep!);
  const wasValid = isValid(oc, shape);
  const loops = openLoops(oc, shape);
  const closed = closePart(oc, shape, patches, (i) => openings[i].loops.map((number) => loops[number - 1]));

  const filled = openings.flatMap((opening) => opening.loops);
  const leftOpen = loops.filter((_, i) => !filled.includes(i + 1)).flat().length;
  const unjoined = freeEdges(oc, closed).length - leftOpen;
  if (unjoined > 0) warn(`${unjoined} edges of the patches could not be joined to the part`);
  if (!wasValid) warn("OpenCascade finds the part invalid as it was read, so the result may be too");
  else if (!isValid(oc, closed)) warn(INVALID);
  return stepFromShape(oc, closed, part);
}

function writePatches(oc: Kernel, { patches, positions }: Surface, unit: number, warn: Warn): string {
  const { low, high } = boundingBox(positions);
  const factor = 10 ** Math.round(Math.log10(COMFORTABLE_SIZE / distance(low, high)));
  const trimmed = patches.map((patch) => patchFace(patch, factor));
  const reach = Math.max(
    SEAM_TOLERANCE * factor * distance(low, high),
    largest(trimmed.map(({ tolerance }) => tolerance)),
  );
  const faces = subshapes(oc, oc.BRepToolsWrapper.Read(brepText(trimmed)), "FACE");
  const shape = assemble(oc, "Compound", sew(oc, faces, reach));
  if (!isValid(oc, shape)) warn(INVALID);
  return stepFromShape(oc, shape, { name: "Surface", unit }, factor);
}

/** `unit`, in millimetres, is for a surface that did not come from a part. */
export function writeStep(surface: Surface, unit: number, warn: Warn): Promise<string> {
  return withKernel((oc) =>
    surface.cad ? writePart(oc, surface, surface.cad, warn) : writePatches(oc, surface, unit, warn),
  );
}
