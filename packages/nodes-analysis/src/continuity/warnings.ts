import { cyclic } from "@ribbonflow/geometry/arrays";
import { ribbonFrame, sideName } from "@ribbonflow/geometry/ribbon";
import { angleBetween, pointAt, toDegrees } from "@ribbonflow/geometry/vectors";
import type { Patch, Report, Surface } from "@ribbonflow/registry";
import { foldedEdges } from "./folds";
import { TOLERANCE } from "./joint";

/** A model can have hundreds of one kind. */
const MOST_OF_A_KIND = 4;

const RESCALE =
  "Scale the ribbons with ribbons.reach (below 1 where they overlap, above 1 at a reflex corner or a tight concave bend)";

function foldWarnings(patch: Patch, remedy: string): string[] {
  const folded = foldedEdges(patch);
  if (folded.length === 0) return [];
  const place = pointAt(patch.positions, folded[folded.length >> 1]).map((x) => Number(x.toPrecision(5)));
  return [
    `the surface folds over at ${folded.length} edge${folded.length > 1 ? "s" : ""}, as near (${place.join(", ")}). ` +
      `${remedy}, or try another scheme: \`ribbonflow compare\` counts the folds of each.`,
  ];
}

/** A surface has one tangent plane at a corner, so two ribbons that disagree there cannot both be met. */
function cornerWarnings({ ribbons: { loops }, blend }: Patch): string[] {
  if (!blend) return [];
  return loops.flatMap((sides, loop) =>
    sides.flatMap((ribbon, side) => {
      if (ribbon.periodic) return [];
      const [end, start] = [ribbonFrame(ribbon, 1), ribbonFrame(cyclic(sides, side + 1), 0)];
      const angle = toDegrees(angleBetween(end.normal, start.normal));
      if (angle <= TOLERANCE.tangent) return [];
      return (
        `the input rules out G1 at the corner between ${sideName(loop, side, loops.length)} and ` +
        `side ${((side + 1) % sides.length) + 1}: their tangent planes differ by ${angle.toFixed(1)}°. ` +
        "Move the ribbons' inner points at that corner into one plane."
      );
    }),
  );
}

export function warningsOf({ patches, cad, seams }: Surface, report: Report): string[] {
  const listed = (kind: string, find: (patch: Patch) => string[]): string[] => {
    const all = patches.flatMap((patch, index) =>
      find(patch).map((warning) => (patches.length > 1 ? `patch ${index + 1}: ${warning}` : warning)),
    );
    if (all.length <= MOST_OF_A_KIND + 1) return all;
    return [...all.slice(0, MOST_OF_A_KIND), `there are ${all.length - MOST_OF_A_KIND} more ${kind}.`];
  };
  return [
    ...(report.folds > 0
      ? listed("patches that fold", (patch) =>
          foldWarnings(patch, seams ? "Reshape the model there" : RESCALE),
        )
      : []),
    // In a part or a model, earlier stages name such corners once each, by the user's own edges and curves.
    ...(cad || seams ? [] : listed("corners that rule out G1", cornerWarnings)),
  ];
}
