import { largest } from "@ribbonflow/geometry/arrays";
import { InputError } from "@ribbonflow/geometry/input-error";
import { boundingBox, distance } from "@ribbonflow/geometry/vectors";
import type { CadModel, Surface } from "@ribbonflow/registry";
import { brepText, type TrimmedFace } from "./brep-text";
import { withKernel, type Kernel } from "./kernel";
import { freeEdges, openLoops, type FreeEdge } from "./open-loops";
import { CONFUSION, patchFace } from "./patch-face";
import { sew, wholeAndLoose } from "./sew";
import { assemble, isValid, subshapes, type Shape } from "./shapes";
import { stepFromShape } from "./step-transfer";

type Warn = (message: string) => void;

/** The kernel's tolerances are absolute, and suit models of about this size. */
const COMFORTABLE_SIZE = 100;

/** Neighbouring patches have the same boundary curves, to within this fraction of the diagonal. */
const SEAM_TOLERANCE = 1e-6;

const INVALID =
  "OpenCascade finds the written shape invalid. Look for folds in the patch, or tighten fit.gap";

const facesOf = (oc: Kernel, faces: readonly TrimmedFace[]): Shape[] =>
  subshapes(oc, oc.BRepToolsWrapper.Read(brepText(faces)), "FACE");

/** The patch's surface, bounded by the part's own edges, which so stay what they were. */
function faceWithin(oc: Kernel, { surface, tolerance }: TrimmedFace, loops: readonly FreeEdge[][]): Shape {
  const [bare] = facesOf(oc, [{ surface, loops: [], tolerance }]);
  const maker = new oc.BRepBuilderAPI_MakeFace(oc.TopoDS.Face(bare));
  for (const loop of loops)
    maker.Add(
      oc.TopoDS.Wire(
        assemble(
          oc,
          "Wire",
          loop.map(({ edge }) => edge),
        ),
      ),
    );
  const fixer = new oc.ShapeFix_Face(maker.Face());
  fixer.SetPrecision(Math.max(CONFUSION, tolerance / 10));
  fixer.SetMaxTolerance(100 * tolerance);
  // Projects the edges onto the surface.
  fixer.Perform();
  fixer.FixOrientation();
  return fixer.Face();
}

function writePart(oc: Kernel, { patches }: Surface, { part, openings }: CadModel, warn: Warn): string {
  const shape = oc.BRepToolsWrapper.Read(part.brep);
  const wasValid = isValid(oc, shape);
  const loops = openLoops(oc, shape);
  const faces = patches.map((patch, i) =>
    faceWithin(
      oc,
      patchFace(patch),
      openings[i].loops.map((number) => loops[number - 1]),
    ),
  );
  const { whole, loose } = wholeAndLoose(oc, shape);
  const closed = assemble(oc, "Compound", [...sew(oc, [...loose, ...faces], CONFUSION), ...whole]);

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
  const shape = assemble(oc, "Compound", sew(oc, facesOf(oc, trimmed), reach));
  if (!isValid(oc, shape)) warn(INVALID);
  return stepFromShape(oc, shape, { name: "Surface", unit }, factor);
}

/** `unit`, in millimetres, is for a surface that did not come from a part. */
export function writeStep(surface: Surface, unit: number, warn: Warn): Promise<string> {
  const bare = surface.patches.findIndex(({ spline }) => !spline);
  if (bare >= 0)
    throw new InputError(
      `patch ${bare + 1} has no spline to write`,
      "Put the node ribbonflow.fit before the output.",
    );
  return withKernel((oc) =>
    surface.cad ? writePart(oc, surface, surface.cad, warn) : writePatches(oc, surface, unit, warn),
  );
}
