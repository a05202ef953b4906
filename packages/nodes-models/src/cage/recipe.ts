import { setting } from "@ribbonflow/engine";
import {
  cageType,
  DEFAULT_SCHEME,
  defineInput,
  defineRecipe,
  fittedSides,
  GUESS_SETTINGS,
  splitAddress,
  type Assignments,
  type Tuning,
} from "@ribbonflow/registry";
import { putModel } from "../patchwork/model-group";
import { cageNode } from "./cage-node";
import { isDirectlyFillable } from "./direct-holes";
import { polyhedronNode } from "./polyhedron";
import { repairCage } from "./repair";
import { sharpened } from "./sharpness";
import { subdivisionNode } from "./subdivision";

const DIRECT_SCHEME = "blending-bezier";

export const cageInput = defineInput({
  kind: "cage",
  type: cageType,
  version: 2,
  migrations: { 1: (stored) => ({ ...stored, tags: false }) },
  settings: {
    ...GUESS_SETTINGS,
    tags: setting.boolean({
      default: true,
      help: "Read OpenSubdiv's crease and corner tags, and the holes that `#h` marks.",
    }),
  },
});

/** The nodes that only the patches of a scheme pass through. */
const OF_SCHEMES = ["domain", "parameters", "blend", "center", "ribbon-points", "through", "elevation"];

const isPolyhedron = (set: Assignments): boolean => String(set["design.type"]).endsWith("polyhedron");

/** Whether a setting would do nothing unless a scheme filled the caps. */
function isOfSchemes(address: string): boolean {
  const { node, setting } = splitAddress(address);
  if (address === "blend.type") return false;
  return OF_SCHEMES.includes(node) || setting === "faces" || address === "design.fullness";
}

export const cageRecipe = defineRecipe({
  content: "cage",
  async schemes({ set, content }) {
    if (String(set["design.direct"]) !== "true") return [DEFAULT_SCHEME];
    const cage = sharpened(
      repairCage(await content(), () => {}),
      "smooth",
    );
    return [cage.faces.some((_, face) => isDirectlyFillable(cage, face)) ? DIRECT_SCHEME : DEFAULT_SCHEME];
  },
  implies: ({ set }) =>
    !isPolyhedron(set) && Object.keys(set).some(isOfSchemes) ? { "design.caps": "scheme" } : {},
  build(pipeline, order) {
    pipeline.put({ id: "cage", type: cageNode.type });
    pipeline.put({ id: "design", type: subdivisionNode.type });
    putModel(pipeline, order, true);
  },
});

export const subdivisionTuning: Tuning = {
  type: subdivisionNode.type,
  follows: ({ id }) => ({
    direct: id === DIRECT_SCHEME,
    caps: id === DEFAULT_SCHEME || id === DIRECT_SCHEME ? "limit" : "scheme",
  }),
  // The ribbons of a cap reach along the whole of their neighbours.
  asks: () => ({ "parameterization.harmonic": { ramp: "side" } }),
};

export const polyhedronTuning: Tuning = {
  type: polyhedronNode.type,
  asks: (scheme) => ({ ...fittedSides!(scheme), "parameterization.harmonic": { ramp: "side" } }),
};
