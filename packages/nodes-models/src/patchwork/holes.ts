import { defineNode, setting } from "@ribbonflow/engine";
import { InputError, numbered } from "@ribbonflow/geometry";
import { layoutOf } from "@ribbonflow/geometry/ribbons";
import { layoutType, refusalOf, REGISTRY, ribbonsType, samplesType, type Scheme } from "@ribbonflow/registry";
import { numbersSetting, pickedIndices } from "../numbers";
import { isHole, sampledPatchworkType, type Hole, type Patchwork, type SampledPatchwork } from "./patchwork";
import { samplesOf } from "./sampling";

/** Why a scheme cannot fill each of the holes that it cannot, by the piece's index. */
export function refusals({ pieces, kind }: Patchwork, scheme: Scheme): Map<number, string> {
  const accepts = { ...scheme.accepts, splines: scheme.accepts.splines || kind === "network" };
  const reasons = new Map<number, string>();
  pieces.forEach((piece, index) => {
    const reason = isHole(piece) && refusalOf({ ...scheme, accepts }, layoutOf(piece.ribbons));
    if (reason) reasons.set(index, reason);
  });
  return reasons;
}

function openHoles({ pieces, taken }: SampledPatchwork): number[] {
  const gone = new Set(taken);
  return pieces.flatMap((piece, index) => (isHole(piece) && !gone.has(index) ? [index] : []));
}

export const holesNode = defineNode({
  type: "ribbonflow.faces",
  label: "Faces",
  category: "Models",
  help: "Lists the faces of a model for one scheme to fill: by default, all that no earlier node of this type took.",
  inputs: { patchwork: { type: sampledPatchworkType, help: "The model." } },
  outputs: {
    patchwork: {
      type: sampledPatchworkType,
      help: "The model with these faces taken, for the next scheme or the weld.",
    },
    outlines: {
      type: ribbonsType,
      list: true,
      help: "What to make each domain from. Caps of one valence have the same; other faces have their ribbons.",
    },
    ribbons: { type: ribbonsType, list: true, help: "Each face's ribbons, checked and in order." },
    layout: { type: layoutType, list: true, help: "Their degrees and knots." },
    samples: { type: samplesType, list: true, help: "Where each face has its boundary vertices." },
  },
  settings: {
    faces: numbersSetting("Take only these, by their numbers among the report's patches."),
    refusedBy: setting.text({
      default: "",
      help: "Take only those that the scheme with this id cannot fill.",
    }),
  },
  compute({ inputs: { patchwork }, settings: { faces, refusedBy }, warn, use }) {
    const open = openHoles(patchwork);
    const picked = pickedIndices(faces, patchwork.pieces.length, "face");
    const gone = [...picked].filter((index) => !open.includes(index));
    if (gone.length > 0)
      throw new InputError(
        `${numbered("face", gone)} cannot be given to this scheme: already filled, exactly or by another`,
        "Name each face once, and no regular region of a cage.",
      );
    const reasons = refusedBy
      ? refusals(patchwork, use(REGISTRY).scheme(refusedBy))
      : new Map<number, string>();
    const refused = open.filter((index) => reasons.has(index) && !picked.has(index));
    // Direct holes beside caps are what a cage is meant to have.
    if (refused.length > 0 && (patchwork.kind === "network" || refused.length === open.length))
      warn(
        `another scheme fills ${numbered("face", refused)}: for face ${refused[0] + 1}, ${refusedBy} ${reasons.get(refused[0])}`,
      );
    const chosen = picked.size > 0 || refusedBy ? [...picked, ...refused] : open;
    const holes = chosen.map((index) => patchwork.pieces[index] as Hole);
    return {
      patchwork: { ...patchwork, taken: [...patchwork.taken, ...chosen] },
      outlines: holes.map(({ outline, ribbons }) => outline ?? ribbons),
      ribbons: holes.map(({ ribbons }) => ribbons),
      layout: holes.map(({ ribbons }) => layoutOf(ribbons)),
      samples: holes.map((hole) => samplesOf(hole, patchwork)),
    };
  },
});
