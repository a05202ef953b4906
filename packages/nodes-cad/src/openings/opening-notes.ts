import { cyclic, placeName, rounded } from "@ribbonflow/geometry";
import type { Crease } from "@ribbonflow/registry";
import type { LoopPlan } from "./corners";
import { SMOOTH_CREASE } from "./runs";
import { RELEASE, type SideNormals } from "./side-normals";
import type { Miss, RibbonTolerances } from "./side-ribbons";

const edgeNames = (edges: readonly number[]): string =>
  `edge${edges.length > 1 ? "s" : ""} ${edges.join(", ")}`;

/** `demands` has one entry for each run. */
export function creasesOf(
  loop: number,
  { runs, corners }: LoopPlan,
  demands: readonly SideNormals[],
): Crease[] {
  return corners.flatMap(({ point, crease }, i): Crease[] => {
    const meeting = [i - 1, i].map((run) => ({ ...cyclic(runs, run), ...cyclic(demands, run) }));
    const actions = meeting.flatMap(({ edges, asked, continuity, released }, k) => {
      if (continuity === 0)
        return asked !== "G0" && crease > SMOOTH_CREASE ? `only G0 along ${edgeNames(edges)}` : [];
      if (released[1 - k] === 0) return [];
      return `G${continuity} along ${edgeNames(edges)} but for the nearest ${100 * RELEASE}%`;
    });
    if (actions.length === 0) return [];
    const edges = [meeting[0].edges.at(-1)!, meeting[1].edges[0]] as const;
    return [{ loop, edges, point, angle: crease, action: [...new Set(actions)].join(" and ") }];
  });
}

export const describeCrease = ({ loop, edges, point, angle, action }: Crease): string =>
  `loop ${loop}: the faces meet at ${rounded(angle)}° in the corner of edges ${edges.join(" and ")}, ` +
  `at ${placeName(point, 6)}, which rules out G1 there; the patch is ${action}`;

export function describeMiss(loop: number, miss: Miss, tolerances: RibbonTolerances): string {
  const amounts = [
    miss.gap > tolerances.gap && `${rounded(miss.gap)} in position`,
    miss.angle > tolerances.angle && `${rounded(miss.angle)}°`,
    miss.curvature > tolerances.curvature && `${rounded(miss.curvature)} in curvature`,
  ];
  return (
    `loop ${loop}: the faces change abruptly near ${placeName(miss.point, 6)}, ` +
    `where a smooth ribbon misses them by ${amounts.filter(Boolean).join(" and ")}`
  );
}
