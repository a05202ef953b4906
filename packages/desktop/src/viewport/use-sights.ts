import { pointAt } from "@ribbonflow/geometry";
import { rgb } from "@ribbonflow/registry/drawing";
import { useCallback, useMemo } from "react";
import { paintingOf } from "./modes";
import type { Options } from "./options";
import type { Edge, Openings, Pane } from "./scene";
import { planeOf } from "./section";
import { mirrorStrokes, sectionStrokes } from "./stage/guide-strokes";
import type { Hit } from "./stage/hits";
import type { Ink, Stroke } from "./stage/ink-layer";
import type { Sight } from "./stage/stage";
import {
  accentOf,
  curveStrokes,
  dotStroke,
  faultStrokes,
  inkOf,
  jointStrokes,
  netStrokes,
  outlineStrokes,
  polylineStrokes,
} from "./stage/strokes";
import type { Plane } from "./stage/surface-layer";
import type { Bench } from "./tools/tool";
import type { Picked, Selection } from "./use-selection";

/** What the pointer is over, in the canvas or in a panel. */
export interface Hover {
  readonly point?: Picked;
  readonly hit?: Hit;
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

const [PIN_COLOR, SELECTED_COLOR] = [rgb("#8a63d2"), rgb("#ffe14d")];

const NONE: Ink = () => [];

/** Sides and seams, over the outlines of a part's new faces; while faces are being removed, of all its faces. */
function useLines(pane: Pane, { showJoints, tool }: Options, isDark: boolean): Ink {
  const isRemoving = tool === "remove";
  return useCallback<Ink>(
    () => [
      ...outlineStrokes(pane, (face) => isRemoving || (showJoints && face < 0), inkOf(isDark), 1.2),
      ...(showJoints ? jointStrokes(pane) : []),
    ],
    [pane.joints, pane.shape, pane.faceOf, showJoints, isRemoving, isDark],
  );
}

function hoverStrokes(pane: Pane, { joint, face }: Hover): Stroke[] {
  if (joint !== undefined) return jointStrokes(pane, joint);
  if (face === undefined) return [];
  return outlineStrokes(pane, (other) => other === face, rgb(LOOP_COLORS[face < 0 ? "filled" : "open"]), 4);
}

function selectedStrokes({ net, points }: Picked, isDark: boolean): Stroke[] {
  const places = points.map((point) => pointAt(net.positions, point));
  return places.flatMap((at) => [dotStroke(at, inkOf(isDark), 12), dotStroke(at, SELECTED_COLOR, 9)]);
}

const HIDDEN: Pane = {};

/** What the stage draws: the graph's surfaces, and the second scheme's if there is one. `plane` is the section's. */
export function useSights(
  { scene, options, isDark }: Bench,
  { net, pins, picked }: Selection,
  hover: Hover,
  edges: readonly Edge[],
  toolInk = NONE,
): { sights: Sight[]; plane?: Plane } {
  const { beside, context } = scene;
  const { strips, openings, stale, surfaces, mirror } = context;
  const { mode, showJoints, section, eyes, stripes, lockedRange } = options;
  const main = surfaces?.some(({ name, isMain }) => isMain && eyes[name] === false) ? HIDDEN : scene.main;
  const others = useMemo(() => (surfaces ?? []).flatMap(({ pane }) => pane ?? []), [surfaces]);
  const cuttable = useMemo(() => [main, ...others].filter(({ shape }) => shape), [main, others]);
  const plane = useMemo(
    () => (section && cuttable.length > 0 ? planeOf(cuttable, section) : undefined),
    [cuttable, section],
  );
  // Without a surface, the curves are all that there is to see.
  const showRibbons = options.showRibbons || !scene.main.shape;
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
      ...(mirror && main.shape ? mirrorStrokes(mirror, main.shape) : []),
      ...(plane ? sectionStrokes(cuttable, plane, section!, isDark) : []),
      ...loopStrokes(openings, hover.loop, showJoints && Boolean(main.joints)),
      ...(net ? netStrokes(net, isDark) : []),
      ...(pins ? netStrokes(pins, isDark, PIN_COLOR) : []),
    ],
    [net, pins, strips, openings, mirror, plane, hover.loop, main, showRibbons, showJoints, isDark],
  );
  const marks = useCallback<Ink>(
    () => [
      ...faultStrokes(main),
      ...hoverStrokes(main, hover),
      ...toolInk(),
      ...edges.flatMap(({ points }) => polylineStrokes(points, accentOf(isDark), 6)),
      ...(picked ? selectedStrokes(picked, isDark) : []),
    ],
    [main, hover.joint, hover.face, toolInk, edges, picked, isDark],
  );
  const sights = useMemo(() => {
    const painted = (pane: Pane): Pick<Sight, "pane" | "finish"> => ({
      pane,
      finish: {
        ...paintingOf(options, scene, pane),
        wireframe: mode === "wireframe",
        isStale: Boolean(stale),
        isDark,
      },
    });
    return (beside.scheme ? [main, beside] : [main]).map((pane, index) => ({
      ...painted(pane),
      others: others.map(painted),
      cut: section?.cutsAway ? plane : undefined,
      bands: showRibbons ? strips : undefined,
      lines: lines[index],
      net: index === 0 ? through : NONE,
      marks: index === 0 ? marks : () => [...faultStrokes(pane), ...hoverStrokes(pane, hover)],
    }));
  }, [main, beside, others, ...lines, through, marks, mode, stripes, lockedRange, stale, context.view]);
  return { sights, plane };
}
