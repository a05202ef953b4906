import type { Task } from "@ribbonflow/engine";
import { angleBetween, cross, cyclic, norm } from "@ribbonflow/geometry";
import { endTangents, type Curve } from "@ribbonflow/geometry/splines";
import { CLEAR_CORNER, fairFences, type FencedSide } from "./fair-fences";
import { loopFences } from "./loop-fences";
import { fairestByTrial } from "./trial";

/** In radians: how far the transfinite paper's fences may lie from the fair ones, and still be kept. */
const NEAR = Math.PI / 4;

const hasClearCorners = (sides: readonly Curve[]): boolean =>
  sides.every(
    (side, i) => norm(cross(endTangents(cyclic(sides, i - 1))[1], endTangents(side)[0])) > CLEAR_CORNER,
  );

/** The fences of a perimeter and its holes, by the rule that the setting `planes` names. */
export async function chosenFences(
  loops: readonly (readonly Curve[])[],
  planes: "auto" | "fair" | "corners",
  task: Pick<Task, "use">,
): Promise<FencedSide[][]> {
  if (planes === "corners") return fairFences(loops, loopFences(loops[0]))[0];
  const fair = await fairestByTrial(fairFences(loops), task);
  if (planes === "fair" || loops.length > 1 || !hasClearCorners(loops[0])) return fair;
  const fences = loopFences(loops[0]);
  const isNear = fair[0].every(({ stations, fence }, i) =>
    stations.every(({ s }) => angleBetween(fence(s), fences[i](s)) < NEAR),
  );
  return isNear ? [fair[0].map((side, i) => ({ ...side, fence: fences[i] }))] : fair;
}
