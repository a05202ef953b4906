import { defineNode, FailedItem } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";
import { openingType, partType, surfaceType } from "@ribbonflow/registry";

export const closure = defineNode({
  type: "ribbonflow.closure",
  label: "Closure",
  category: "CAD",
  help: "Puts the patches into their part: one surface whose mesh holds the original faces too, with no cracks between.",
  inputs: {
    part: { type: partType, help: "The sewn faces." },
    openings: { type: openingType, list: true, help: "The place of each patch." },
    surfaces: { type: surfaceType, list: true, partial: true, help: "One patch for each opening." },
  },
  outputs: { surface: { type: surfaceType, help: "The part with its patches." } },
  async compute({ inputs: { part, openings, surfaces }, warn }) {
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
    const [{ stitch }, { measuredPart }] = await Promise.all([import("./stitch"), import("./part-errors")]);
    return { surface: measuredPart(stitch({ part, openings, exact: [] }, patches)) };
  },
});
