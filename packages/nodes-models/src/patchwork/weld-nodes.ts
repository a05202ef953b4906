import { defineNode, FailedItem, GraphError } from "@ribbonflow/engine";
import { surfaceType, type Surface } from "@ribbonflow/registry";
import { listed } from "@ribbonflow/geometry";
import { isHole, sampledPatchworkType, type SampledPatchwork } from "./patchwork";
import { weld, type FilledPiece } from "./weld";

type Result = Surface | FailedItem;

/** What became of each piece, by its index. */
function resultsByPiece(
  { pieces, taken }: SampledPatchwork,
  filled: readonly Result[],
  exact: readonly Result[],
): Map<number, Result> {
  const regions = pieces.flatMap((piece, index) => (isHole(piece) ? [] : [index]));
  if (filled.length !== taken.length || (exact.length > 0 && exact.length !== regions.length))
    throw new GraphError(
      `it has ${filled.length} surfaces for ${taken.length} faces, and ${exact.length} for ${regions.length} regions`,
      "Wire the patchwork from the last Faces node, and the surfaces in the order of those nodes.",
    );
  return new Map([
    ...filled.map((result, i) => [taken[i], result] as const),
    ...exact.map((result, i) => [regions[i], result] as const),
  ]);
}

export const weldNode = defineNode({
  type: "ribbonflow.weld",
  label: "Weld",
  category: "Models",
  help: "Joins a model's patches into one oriented mesh with shared boundary vertices, and lists those that failed.",
  inputs: {
    patchwork: { type: sampledPatchworkType, help: "From the last Faces node." },
    filled: {
      type: surfaceType,
      list: true,
      partial: true,
      help: "One surface for each face that was taken.",
    },
    exact: {
      type: surfaceType,
      list: true,
      partial: true,
      optional: true,
      help: "One for each regular region.",
    },
  },
  outputs: { surface: { type: surfaceType, help: "The whole model, with its seams." } },
  compute({ inputs: { patchwork, filled, exact = [] }, warn }) {
    const results = resultsByPiece(patchwork, filled, exact);
    const made: FilledPiece[] = [];
    const unsurfaced = [...(patchwork.unsurfaced ?? [])];
    patchwork.pieces.forEach((piece, index) => {
      const result = results.get(index) ?? new FailedItem("", { message: "no node fills it" });
      if (result instanceof FailedItem) unsurfaced.push({ name: piece.name, reason: result.problem.message });
      else made.push({ piece, patch: result.patches[0] });
    });
    const failures = unsurfaced.map(({ name, reason }) => `${name} (${reason})`);
    if (made.length === 0) {
      const failed = filled.find((result) => result instanceof FailedItem);
      throw new GraphError(`nothing could be surfaced: ${listed(failures, 3)}`, failed?.problem.hint);
    }
    if (failures.length > 0) warn(`left open: ${listed(failures, 5)}`);
    const faces = made.filter(({ piece }) => !("spline" in piece)).map(({ piece }) => piece.name);
    const details = { ...patchwork.details, faces, unsurfaced };
    return { surface: { ...weld(patchwork, made), details } };
  },
});

export const concatenateNode = defineNode({
  type: "ribbonflow.concatenate",
  label: "Concatenate",
  category: "Models",
  help: "Puts the surfaces of two schemes into one list, for the weld.",
  inputs: {
    first: { type: surfaceType, list: true, partial: true, help: "From the earlier Faces node." },
    second: { type: surfaceType, list: true, partial: true, help: "From the later one." },
  },
  outputs: {
    surfaces: { type: surfaceType, list: true, partial: true, help: "Both lists, failed items included." },
  },
  compute: ({ inputs: { first, second } }) => ({ surfaces: [...first, ...second] }),
});
