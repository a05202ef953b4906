import { rgb } from "@ribbonflow/registry/drawing";
import { useCallback, useMemo } from "react";
import { paintingOf } from "./modes";
import type { Options } from "./options";
import type { Net, Openings, Pane, Scene } from "./scene";
import type { Ink, Stroke } from "./stage/ink-layer";
import type { Sight } from "./stage/stage";
import {
  curveStrokes,
  inkOf,
  jointStrokes,
  netStrokes,
  outlineStrokes,
  polylineStrokes,
} from "./stage/strokes";

/** What the pointer is over, in the canvas or in a panel. */
export interface Hover {
  readonly point?: number;
  readonly loop?: number;
  readonly joint?: number;
  readonly vertex?: number;
  /** As in `Pane.faceOf`. */
  readonly face?: number;
}

export type LoopUse = "filled" | "hole" | "open";

export const LOOP_COLORS: Record<LoopUse, string> = { filled: "#27a866", hole: "#8a63d2", open: "#e0413a" };

export function loopUses(openings: Openings): LoopUse[] {
  return openings.loops.map((_, index) => {
    const patch = openings.chosen.find((loops) => loops.includes(index + 1));
    return !patch ? "open" : patch[0] === index + 1 ? "filled" : "hole";
  });
}

/** A loop that is filled is drawn as the sides of its new face, unless the pointer is over it. */
function loopStrokes(
  openings: Openings | undefined,
  hovered: number | undefined,
  hasSides: boolean,
): Stroke[] {
  return (openings ? loopUses(openings) : []).flatMap((use, index) =>
    use === "open" || index === hovered || !hasSides
      ? polylineStrokes(openings!.loops[index], rgb(LOOP_COLORS[use]), index === hovered ? 6 : 3)
      : [],
  );
}

const NONE: Ink = () => [];

/** Sides and seams, over the outlines of a part's new faces; while faces are being removed, of all its faces. */
function useLines(pane: Pane, { showJoints, isRemoving }: Options, isDark: boolean): Ink {
  return useCallback<Ink>(
    () => [
      ...outlineStrokes(pane, (face) => isRemoving || (showJoints && face < 0), inkOf(isDark), 1.2),
      ...(showJoints ? jointStrokes(pane) : []),
    ],
    [pane.joints, pane.shape, pane.faceOf, showJoints, isRemoving, isDark],
  );
}

function marksOf(pane: Pane, { joint, face }: Hover): Ink {
  if (joint !== undefined) return () => jointStrokes(pane, joint);
  if (face === undefined) return NONE;
  return () =>
    outlineStrokes(pane, (other) => other === face, rgb(LOOP_COLORS[face < 0 ? "filled" : "open"]), 4);
}

/** What the stage draws: the graph's surface, and the second scheme's if there is one. */
export function useSights(
  scene: Scene,
  net: Net | undefined,
  options: Options,
  hover: Hover,
  isDark: boolean,
  toolInk?: Ink,
): Sight[] {
  const { main, beside, context } = scene;
  const { strips, openings, stale } = context;
  const { mode, showJoints } = options;
  // Without a surface, the net and its curves are all that there is to see.
  const [showNet, showRibbons] = [options.showNet || !main.shape, options.showRibbons || !main.shape];
  const lines = [useLines(main, options, isDark), useLines(beside, options, isDark)];
  const through = useCallback<Ink>(
    () => [
      ...(strips && showRibbons
        ? curveStrokes(
            // A ribbon's boundary is a side of the surface, whose colour it would hide.
            strips.filter(({ inner }) => !inner || !main.joints).map(({ outer }) => outer),
            isDark,
          )
        : []),
      ...loopStrokes(openings, hover.loop, showJoints && Boolean(main.joints)),
      ...(net && showNet ? netStrokes(net, isDark) : []),
    ],
    [net, strips, openings, hover.loop, main.joints, showNet, showRibbons, showJoints, isDark],
  );
  return useMemo(
    () =>
      (beside.scheme ? [main, beside] : [main]).map((pane, index) => ({
        pane,
        finish: {
          ...paintingOf(mode, scene, pane),
          wireframe: mode === "wireframe",
          isStale: Boolean(stale),
          isDark,
        },
        bands: showRibbons ? strips : undefined,
        lines: lines[index],
        net: index === 0 ? through : NONE,
        marks: index === 0 && toolInk ? toolInk : marksOf(pane, hover),
      })),
    [main, beside, ...lines, through, mode, stale, context.view, hover.joint, hover.face, toolInk],
  );
}
