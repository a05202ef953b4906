/** Ribbons for the loops of a network that touch no other curve, and so are free to take the fairest planes. */
import { cyclic } from "@ribbonflow/geometry";
import { joinCurves, jointParameters } from "@ribbonflow/geometry/splines";
import { boundaryCurve, ribbonFrame } from "@ribbonflow/geometry/ribbons";
import type { LoopFencer } from "@ribbonflow/registry";
import type { Stretch } from "../patchwork/patchwork";
import { sideRuns, type Bordered } from "./face-ribbons";
import { type Link } from "@ribbonflow/geometry/networks";
import { curveOf, type Face } from "./network";

const backwards = (stretches: readonly Stretch[]): Stretch[] =>
  stretches
    .map(({ edge, reversed }, i) => ({ edge, reversed: !reversed, end: 1 - (stretches[i - 1]?.end ?? 0) }))
    .reverse();

/** A face and its holes. A face that is part of a larger surface brings its border, which stays as it is. */
export function loopsBorder(
  fencer: LoopFencer,
  links: readonly Link[],
  face: Face,
  holes: readonly Face[],
  given?: Bordered,
): Bordered {
  const free = (given ? holes : [face, ...holes]).map((loop) =>
    sideRuns(links, loop).map((run) => {
      const uses = run.map((place) => cyclic(loop, place));
      const curves = uses.map((use) => curveOf(links, use));
      const ends = jointParameters(curves);
      return {
        curve: curves.length > 1 ? joinCurves(curves) : curves[0],
        stretches: uses.map((use, i) => ({ ...use, end: ends[i] })),
      };
    }),
  );
  const kept = given?.ribbons.loops ?? [];
  const fenced = fencer
    .ribbons(
      [...kept.map((loop) => loop.map(boundaryCurve)), ...free.map((loop) => loop.map(({ curve }) => curve))],
      kept[0]?.map((ribbon) => (s) => ribbonFrame(ribbon, s).normal),
    )
    .slice(kept.length);
  const sides = free.flatMap((loop, i) => {
    const { isTurned } = fenced[i];
    return loop.map(({ stretches }, side) =>
      isTurned ? backwards(cyclic(loop, -side).stretches) : stretches,
    );
  });
  return {
    ribbons: { loops: [...kept, ...fenced.map(({ sides }) => sides)] },
    sides: [...(given?.sides ?? []), ...sides],
  };
}
