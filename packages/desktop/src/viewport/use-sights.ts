import { chosenLoops } from "@ribbonflow/registry";
import { rgb } from "@ribbonflow/registry/drawing";
import { useCallback, useMemo } from "react";
import { paintingOf } from "./modes";
import type { Options } from "./options";
import type { Net, Openings, Pane, Scene } from "./scene";
import type { Ink, Stroke } from "./stage/ink-layer";
import type { Sight } from "./stage/stage";
import { curveStrokes, jointStrokes, netStrokes, polylineStrokes } from "./stage/strokes";

/** What the pointer is over, in the canvas or in a panel. */
export interface Hover {
  readonly point?: number;
  readonly loop?: number;
  readonly joint?: number;
  readonly vertex?: number;
}

export type LoopUse = "filled" | "hole" | "open";

export const LOOP_COLORS: Record<LoopUse, string> = { filled: "#27a866", hole: "#8a63d2", open: "#e0413a" };

/** Text that names no loops of this part chooses none; the node itself says what is wrong with it. */
export function loopsChosen({ loops, choice }: Openings): number[][] {
  try {
    return chosenLoops(choice?.text ?? "", loops.length);
  } catch {
    return [];
  }
}

export function loopUses(openings: Openings): LoopUse[] {
  const patches = loopsChosen(openings);
  return openings.loops.map((_, index) => {
    const patch = patches.find((loops) => loops.includes(index + 1));
    return !patch ? "open" : patch[0] === index + 1 ? "filled" : "hole";
  });
}

/** A loop that has its patch is drawn as that patch's sides, unless the pointer is over it. */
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

function useJoints({ joints, shape }: Pane, isShown: boolean): Ink {
  return useMemo(() => (isShown ? () => jointStrokes({ joints, shape }) : NONE), [joints, shape, isShown]);
}

/** What the stage draws: the graph's surface, and the second scheme's if there is one. */
export function useSights(
  scene: Scene,
  net: Net | undefined,
  options: Options,
  hover: Hover,
  isDark: boolean,
): Sight[] {
  const { main, beside, context } = scene;
  const { strips, openings, stale } = context;
  const { mode, showJoints } = options;
  // Without a surface, the net and its curves are all that there is to see.
  const [showNet, showRibbons] = [options.showNet || !main.shape, options.showRibbons || !main.shape];
  const lines = [useJoints(main, showJoints), useJoints(beside, showJoints)];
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
        marks: hover.joint === undefined ? NONE : () => jointStrokes(pane, hover.joint),
      })),
    [main, beside, ...lines, through, mode, stale, context.view, hover.joint],
  );
}
