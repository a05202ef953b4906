import type { LoopFencer } from "@ribbonflow/registry";
import { fairFences } from "./fair-fences";
import { holesOf, isDoubtful, nestingOf } from "./nesting";
import { isOnePatch } from "./one-patch";
import { PLAIN, ribbonsInFences } from "./ribbons-in-fences";

export const loopFencer: LoopFencer = {
  isOnePatch,
  guests(loops, candidates, isAnyNear) {
    const nesting = nestingOf(loops, candidates);
    const holes = holesOf(nesting, isAnyNear ? Infinity : undefined);
    return new Map(
      [...nesting].map(([loop, nested]) => [
        loop,
        { host: nested.host, isHole: holes.has(loop), isDoubtful: isDoubtful(nested) },
      ]),
    );
  },
  ribbons(loops, given) {
    const [fenced] = fairFences(loops, given);
    return ribbonsInFences(fenced, PLAIN).loops.map((sides, loop) => ({
      sides,
      isTurned: fenced[loop][0].curve !== loops[loop][0],
    }));
  },
};
