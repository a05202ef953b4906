import { defineNode, setting } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";
import { axisType, definePlugin, domainType, HARMONIC_SOLVER } from "@ribbonflow/registry";
import { HarmonicParameterization } from "../harmonic/parameterization";
import { meshWithVertices } from "../triangulation/mesh-domain";
import { branchNames } from "./edit-branches";
import { medialAxisOf } from "./medial-axis";

/** The axis has a mesh of its own, so that no edit is lost when the patch's mesh changes. */
const AXIS_VERTICES = 4000;

const axisNode = defineNode({
  type: "ribbonflow.medial-axis",
  label: "Medial axis",
  category: "Interior",
  help: "Finds where the smallest harmonic h changes side. A branch is named by its two sides from 0, as 0-3.",
  inputs: { domain: { type: domainType, help: "A domain with no holes." } },
  outputs: {
    axis: { type: axisType, help: "A tree from corner to corner, with its skeleton and footpoints." },
  },
  settings: {
    shortest: setting.number({
      default: 0.25,
      min: 0,
      unit: "× distance to the boundary",
      help: "Shorter central branches are removed, and their ends merged. Below 0.1, symmetry may be lost.",
    }),
    longest: setting.number({
      default: 0,
      min: 0,
      unit: "× distance to the boundary",
      help: "Longer central branches are split into equal parts, eight at most. 0 splits none.",
    }),
    simplify: setting.text({ default: "", help: "Central branches to remove, as `0-3 2-5`." }),
    refine: setting.text({
      default: "",
      help: "Branches to split, central or into a corner, as `0-3 0-1`. Each mention adds a skeleton vertex.",
    }),
  },
  compute({ inputs: { domain }, settings, use, warn }) {
    if (domain.loops.length > 1)
      throw new InputError(
        "a template cannot take holes, since its medial axis must be a tree",
        "Use the scheme gbs, which has interior control of its own, or split the patch through its holes.",
      );
    const edits = {
      ...settings,
      simplify: branchNames(settings.simplify),
      refine: branchNames(settings.refine),
    };
    const mesh = meshWithVertices(domain, AXIS_VERTICES);
    const [fields] = new HarmonicParameterization(use(HARMONIC_SOLVER)).fields(mesh, { ramp: "side" });
    return { axis: medialAxisOf(mesh, fields, edits, warn) };
  },
});

export const medialAxis = definePlugin({ id: "ribbonflow.medial-axis", api: 1, nodes: [axisNode] });
