import { InputError, listed } from "@ribbonflow/geometry";
import { defineReader } from "@ribbonflow/registry";
import type { File3dm, RhinoModule } from "rhino3dm";
import { curveOfNurbs, usesWeights } from "./reading/nurbs";
import { startRhino } from "./reading/rhino/library";
import { RhinoObjects } from "./reading/rhino/objects";

const SIGNATURE = "3D Geometry File Format";

const MILLIMETRES = {
  Angstroms: 1e-7,
  Nanometers: 1e-6,
  Microns: 1e-3,
  Millimeters: 1,
  Centimeters: 10,
  Decimeters: 100,
  Meters: 1e3,
  Dekameters: 1e4,
  Hectometers: 1e5,
  Kilometers: 1e6,
  Megameters: 1e9,
  Gigameters: 1e12,
  Microinches: 25.4e-6,
  Mils: 25.4e-3,
  Inches: 25.4,
  Feet: 304.8,
  Yards: 914.4,
  Miles: 1_609_344,
  PrinterPoints: 25.4 / 72,
  PrinterPicas: 25.4 / 6,
  NauticalMiles: 1_852_000,
} as const;

const damaged = (): InputError =>
  new InputError(
    "it is damaged, cut short, or from a newer Rhino than version 8",
    "Open it in Rhino, and save it again as a Rhino 8 file.",
  );

function contentsOf(rhino: RhinoModule, bytes: Uint8Array): { model: File3dm; objects: RhinoObjects } {
  try {
    const model = rhino.File3dm.fromByteArray(bytes);
    if (model) return { model, objects: new RhinoObjects(rhino, model) };
  } catch (error) {
    // What the library throws names only its own insides.
    if (error instanceof InputError) throw error;
  }
  throw damaged();
}

export const rhinoReader = defineReader({
  id: "3dm",
  help: "The curves and points of a Rhino file.",
  content: "curves",
  extensions: [".3dm"],
  async read({ path, bytes }, task) {
    if (String.fromCharCode(...bytes.subarray(0, SIGNATURE.length)) !== SIGNATURE)
      throw new InputError(
        bytes.length === 0 ? "it is empty" : "it is not a Rhino file",
        "Check that the file is what its extension says, and save it again from Rhino.",
      );
    const rhino = await startRhino();
    const { model, objects } = contentsOf(rhino, bytes);
    const { curves: splines, points, others } = objects;
    if (splines.length + points.length === 0)
      throw new InputError(
        `it shows no curve and no point${others.length > 0 ? `, and holds only ${listed(others)}` : ""}`,
        "Show the curves in Rhino, or make them with DupBorder or DupEdge. To fill the openings of surfaces, export STEP.",
      );
    if (others.length > 0) task.warn(`${path}: read its curves and points, and ignored ${listed(others)}`);

    const system = model.settings().modelUnitSystem;
    const unit = Object.entries(MILLIMETRES).find(
      ([name]) => Reflect.get(rhino.UnitSystem, name) === system,
    )?.[1];
    if (!unit && system !== rhino.UnitSystem.None)
      task.warn(`${path}: ignored its unit, which is no usual one`);
    const isWeighted = usesWeights(splines, path, task);
    const curves = splines.map((spline) => curveOfNurbs(spline, isWeighted, spline.place));
    return { curves, ...(points.length > 0 && { points }), ...(unit && { unit }) };
  },
});
