import { listed, rounded } from "@ribbonflow/geometry";
import { parseLoops } from "@ribbonflow/registry";
import { groupRims, outerRims } from "./readings";
import type { Rim } from "./rims";

/** The loops of one patch by number, the hole before its islands. */
type Group = readonly number[];

export const groupsName = (groups: readonly Group[]): string =>
  `loop${groups.length > 1 ? "s" : ""} ${listed(
    groups.map((loops) => loops.join("+")),
    6,
  )}`;

/** One sentence for all of these groups, if there are any. `rest` is given the first, for an example. */
export const noteOn = (groups: readonly Group[], rest: (first: Group) => string): string[] =>
  groups.length > 0 ? [`${groupsName(groups)}: ${rest(groups[0])}`] : [];

/** Below this turning, a hole is as much the end of a tube or the brim of a bowl. */
const DOUBTFUL = 0.3;

/** The patches that the settings ask for, and what was guessed on the way. A loop that is named brings its islands. */
export function chooseLoops(
  rims: readonly Rim[],
  loops: string,
  largest: number,
): { chosen: Group[]; notes: string[] } {
  const { given, isAuto } = parseLoops(loops, rims.length, "the mesh");
  const outer = outerRims(rims);
  const found = groupRims(rims, outer).map((group) => group.map((i) => i + 1));
  const isOuter = (loop: number): boolean => outer.has(loop - 1);
  const named = new Set(given.flat());
  const islandsOf = new Map(
    found.map(([host, ...rest]) => [host, rest.filter((loop) => isOuter(loop) && !named.has(loop))]),
  );
  const asked = given.map((group) => [...group, ...group.flatMap((loop) => islandsOf.get(loop) ?? [])]);
  const taken = new Set(asked.flat());
  const left = (isAuto ? found : [])
    .map((group) => group.filter((loop) => !taken.has(loop)))
    .filter(({ length }) => length > 0);
  const sheets = left.filter(([loop, other]) => !other && isOuter(loop));
  const guessed = left.filter((group) => !sheets.includes(group));
  const limited = /all/i.test(loops) ? asked : guessed;
  const wide = new Set(limited.filter(([loop]) => largest > 0 && rims[loop - 1].width > largest));
  const filled = guessed.filter((group) => !wide.has(group));
  return {
    chosen: [...asked.filter((group) => !wide.has(group)), ...filled],
    notes: [
      ...noteOn(
        sheets,
        ([loop]) => `left open, as the outer rim of a sheet. To fill one, add --loops ${loop},auto.`,
      ),
      ...noteOn([...wide], () => `left open, as wider than openings.largest, ${rounded(largest, 6)}.`),
      ...noteOn(
        [
          ...asked.filter(({ length }, i) => length > given[i].length),
          ...filled.filter(({ length }) => length > 1),
        ],
        (group) =>
          `one patch joins rims that face each other. To fill each by itself, add --loops ${group.join()},auto.`,
      ),
      ...noteOn(
        filled.filter(([loop, other]) => !other && rims[loop - 1].turning < DOUBTFUL),
        () =>
          "filled, though the mesh may be meant to end there. To leave one open, list the others in --loops, or set openings.largest.",
      ),
    ],
  };
}
