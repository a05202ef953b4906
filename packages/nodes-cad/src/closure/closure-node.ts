import { defineNode, FailedItem } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";
import { openingType, partType, surfaceType } from "@ribbonflow/registry";
import { isExact } from "../openings/exact-opening";

export const closure = defineNode({
  type: "ribbonflow.closure",
  label: "Closure",
  category: "CAD",
  help: "Puts the new faces into their part: one surface whose mesh holds the original faces too, with no cracks between.",
  inputs: {
    part: { type: partType, help: "The sewn faces." },
    openings: { type: openingType, list: true, help: "The place of each new face." },
    surfaces: {
      type: surfaceType,
      list: true,
      partial: true,
      help: "One patch for each opening that has no exact face.",
    },
  },
  outputs: { surface: { type: surfaceType, help: "The part with its patches." } },
  async compute({ inputs: { part, openings: all, surfaces }, warn }) {
    const [openings, exact] = [all.filter((opening) => !isExact(opening)), all.filter(isExact)];
    if (surfaces.length !== openings.length)
      throw new InputError(
        `there are ${surfaces.length} surfaces for ${openings.length} openings`,
        "Make the surfaces from the ribbons of the same openings.",
      );
    const patches = surfaces.map((surface, i) => {
      if (!(surface instanceof FailedItem)) return surface.patches[0];
      const { message, hint = "" } = surface.problem;
      throw new InputError(
        `loop ${openings[i].loops.join("+")} cannot be filled: ${message}`,
        `${hint} To fill only other loops, list them in openings.loops.`.trim(),
      );
    });
    const lesser = patches.find(
      ({ blend }, i) => blend && openings[i].sides.some(({ continuity }) => continuity > blend.continuity),
    )?.blend;
    if (lesser)
      warn(
        `the scheme ${lesser.scheme} reaches only G${lesser.continuity}, and so does the mesh; STEP output is fitted to the continuity asked for, and the scheme fair gives it in meshes too`,
      );
    const { closedPart } = await import("./closed-part");
    return { surface: closedPart({ part, openings, exact }, patches) };
  },
});
