import { setting } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";
import { checkFittable, curvesType, defineReader, defineWriter, surfaceType } from "@ribbonflow/registry";
import { holdsOnlyCurves, parseStepFile } from "./step/step-file";

const extensions = [".step", ".stp"];

/** In millimetres. */
const UNITS = { mm: 1, cm: 10, m: 1000, inch: 25.4 };

export const stepReader = defineReader({
  id: "step",
  help: "A STEP part or assembly, whose openings are to be closed.",
  extensions,
  content: "cad",
  read: ({ bytes }, { warn }) => parseStepFile(bytes, warn),
});

export const stepCurvesReader = defineReader({
  id: "step-curves",
  help: "The free curves of a STEP file that has no faces, as a curve network.",
  extensions,
  content: "curves",
  recognizes: ({ bytes }) => holdsOnlyCurves(bytes),
  async read({ bytes }, { warn }) {
    const file = parseStepFile(bytes, warn);
    return (await import("./kernel/read-curves")).readCurves(file);
  },
});

export const stepWriter = defineWriter({
  id: "step",
  label: "Write STEP",
  help: "One trimmed B-spline face for each patch, sewn to each other; a solid where they close. A part's new faces are written into its own file.",
  extensions,
  inputs: {
    surface: { type: surfaceType, help: "A surface whose patches all have a spline." },
    curves: { type: curvesType, optional: true, help: "What it was built from. Only their unit is used." },
  },
  stages: [{ id: "fit", type: "ribbonflow.fit" }],
  settings: {
    unit: setting.choice({
      default: "mm",
      options: ["mm", "cm", "m", "inch"],
      help: "The unit that the coordinates are in. A part that came from STEP keeps its own. With mm, so do curves that have a unit.",
    }),
  },
  async write({ inputs, settings, warn }) {
    const { surface } = inputs;
    checkFittable(surface);
    const bare = surface.patches.findIndex(({ spline }) => !spline);
    if (bare >= 0)
      throw new InputError(
        `patch ${bare + 1} has no spline to write`,
        "Put the node ribbonflow.fit before the output.",
      );
    const unit = (settings.unit === "mm" && inputs.curves?.unit) || UNITS[settings.unit];
    const text =
      surface.cad && surface.cad.part.brep === undefined
        ? await (await import("./mending/write-part")).writePart(surface, warn)
        : await (await import("./kernel/write-step")).writeStep(surface, unit, warn);
    return new TextEncoder().encode(text);
  },
});
