import type { Edit, Graph } from "@ribbonflow/engine";
import { withLoopClicked } from "@ribbonflow/registry";
import { useRef } from "react";
import { removalEdits } from "./removal";
import type { Openings } from "./scene";

export interface PartClicks {
  /** Fills a loop or leaves it open; `asHole` makes it a hole in the patch of the loop clicked before. */
  clickLoop(index: number, asHole: boolean): void;
  /** Takes faces out of the part, or puts them back, in one step of the history. */
  changeFaces(change: Parameters<typeof removalEdits>[2]): void;
}

export function usePartClicks(
  openings: Openings | undefined,
  graphNow: () => Graph,
  commit: (edits: Edit[]) => void,
): PartClicks {
  const lastLoop = useRef<number>(undefined);
  return {
    clickLoop(index, asHole) {
      const { loops, chosen, chooser, hasIslands } = openings!;
      if (!chooser) return;
      const holeOf = asHole
        ? (lastLoop.current ?? chosen.find(([loop]) => loop !== index + 1)?.[0])
        : undefined;
      const value = withLoopClicked(
        chosen.map((patch) => (hasIslands && patch[0] === index + 1 ? patch[0] : patch.join("+"))).join(),
        loops.length,
        index + 1,
        holeOf,
      );
      if (!asHole) lastLoop.current = index + 1;
      commit([{ kind: "set", node: chooser, setting: "loops", value }]);
    },
    changeFaces(change) {
      const edits = removalEdits(graphNow(), openings!, change);
      if (edits.length > 0) commit(edits);
      lastLoop.current = undefined;
    },
  };
}
