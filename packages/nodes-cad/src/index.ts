import { definePlugin, type Plugin } from "@ribbonflow/registry";
import { closure } from "./closure/closure-node";
import { fit } from "./fit/fit-node";
import { openings } from "./openings/openings-node";
import { sewing } from "./sewing-node";
import { stepCurvesReader, stepReader, stepWriter } from "./step-format";

const cad = definePlugin({
  id: "ribbonflow.cad",
  api: 1,
  nodes: [sewing, openings, closure, fit],
  readers: [stepReader, stepCurvesReader],
  writers: [stepWriter],
});

export const plugins: readonly Plugin[] = [cad];
