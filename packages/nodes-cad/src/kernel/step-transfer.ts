import { InputError } from "@ribbonflow/geometry";
import type { CadFile } from "@ribbonflow/registry";
import { stringToken } from "../step/strings";
import type { Kernel } from "./kernel";
import type { Shape } from "./shapes";

/** The units that the kernel can write, in millimetres. */
const UNITS = { MM: 1, CM: 10, M: 1e3, KM: 1e6, UM: 1e-3, INCH: 25.4, FT: 304.8, MI: 1609344, MIL: 0.0254 };

const PATH = "/model.step";

/** The shape in the file's own unit. */
export function shapeFromStep(oc: Kernel, { text, unit }: CadFile): Shape {
  oc.FS.writeFile(PATH, text);
  const reader = new oc.STEPControl_Reader();
  const hint = "Export it again as STEP (AP203, AP214 or AP242), with faces rather than a mesh.";
  if (reader.ReadFile(PATH) !== "IFSelect_RetDone") throw new InputError("the STEP data is damaged", hint);
  reader.SetSystemLengthUnit(unit);
  reader.TransferRoots();
  const shape = reader.OneShape();
  if (shape.IsNull()) throw new InputError("the STEP data holds no shape that can be read", hint);
  return shape;
}

/**
 * One product, in a unit of `unit` millimetres; the shape may be `magnified` against that. The header has no
 * time stamp, so that equal shapes give equal files.
 */
export function stepFromShape(
  oc: Kernel,
  shape: Shape,
  { name, unit }: Pick<CadFile, "name" | "unit">,
  magnified = 1,
): string {
  const writer = new oc.STEPControl_Writer();
  const [unitName = "MM"] = Object.entries(UNITS).find(([, size]) => Math.abs(size / unit - 1) < 1e-6) ?? [];
  oc.Interface_Static.SetCVal("write.step.unit", unitName);
  oc.Interface_Static.SetIVal("write.step.assembly", 0);
  // The stated uncertainty is the greatest tolerance, not the mean, or readers replace trims that they think loose.
  oc.Interface_Static.SetIVal("write.precision.mode", 1);
  writer.Model(true).SetLocalLengthUnit(unit / magnified);
  const status = writer.Transfer(shape, "STEPControl_AsIs", true, new oc.Message_ProgressRange());
  if (status !== "IFSelect_RetDone" || writer.Write(PATH) !== "IFSelect_RetDone")
    throw new InputError(
      "the CAD kernel could not write these faces",
      "Write a mesh, and look for folds in it.",
    );
  const quoted = stringToken(name);
  return oc.FS.readFile(PATH, { encoding: "utf8" })
    .replace(/FILE_NAME\([^;]*;/, () => `FILE_NAME(${quoted},'',(''),(''),'Open CASCADE','Ribbonflow','');`)
    .replace(/'Open CASCADE STEP translator[^']*'/g, () => quoted);
}
