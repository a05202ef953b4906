import { definePlugin, type Plugin } from "@ribbonflow/registry";
import { closure } from "./closure/closure-node";
import { fit } from "./fit/fit-node";
import { openings } from "./openings/openings-node";
import { openingsTuning, partInput, partRecipe } from "./recipe";
import { sewing } from "./sewing-node";
import { stepCurvesReader, stepReader, stepWriter } from "./step-format";

const cad = definePlugin({
  id: "ribbonflow.cad",
  api: 1,
  nodes: [sewing, openings, closure, fit],
  readers: [stepReader, stepCurvesReader],
  writers: [stepWriter],
  inputs: [partInput],
  recipes: [partRecipe],
  tunings: [openingsTuning],
});

export const plugins: readonly Plugin[] = [cad];
