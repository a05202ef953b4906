import { deepEqual, type Edit, type Graph } from "@ribbonflow/engine";
import type { Vec2 } from "@ribbonflow/geometry";
import { rgb } from "@ribbonflow/registry/drawing";
import { useCallback, useEffect, useState } from "react";
import { closedBy, creaseEdits, faceEdits } from "../sketch-edits";
import type { Ink } from "../stage/ink-layer";
import { pickPolyline } from "../stage/picking";
import { inkOf, polylineStrokes } from "../stage/strokes";
import { LOOP_COLORS } from "../use-sights";
import type { Bench, Tool } from "./tool";

/** What a click would act on, by its index in the sketch. */
interface Target {
  readonly face?: number;
  readonly link?: number;
  readonly open?: number;
}

export interface SketchTool extends Tool {
  pointAt(target: Target): void;
  actOn(target: Target): void;
}

const HINTS = {
  faces: "Click a face to remove it. To add one, click its + or Shift-click its curves.",
  creases: "Click a curve to make it a crease, or a crease to make it smooth. Esc ends.",
};

/** Adds and removes the faces of a curve network, and makes creases. */
export function useSketchTool(
  { stage, scene, options: { tool }, isDark }: Bench,
  graphNow: () => Graph,
  commit: (edits: Edit[]) => void,
): SketchTool | undefined {
  const { sketch } = scene.context;
  const mode = tool === "faces" || tool === "creases" ? tool : undefined;
  const [target, setTarget] = useState<Target>({});
  /** The links of a face in the making. */
  const [picked, setPicked] = useState<readonly number[]>([]);
  useEffect(() => setPicked([]), [mode, sketch?.links.length]);
  useEffect(() => setTarget({}), [mode, sketch]);
  const [face, link, open] = [
    sketch?.faces[target.face ?? -1],
    sketch?.links[target.link ?? -1],
    sketch?.open[target.open ?? -1],
  ];

  const ink = useCallback<Ink>(() => {
    const strokes = (sketch?.links ?? []).flatMap(({ points, curve }, index) => {
      const isMeant = mode === "creases" ? curve === link?.curve : index === target.link;
      const isMarked = mode === "creases" ? sketch!.creases.includes(curve) : picked.includes(index);
      return polylineStrokes(
        points,
        isMarked ? rgb(LOOP_COLORS.hole) : inkOf(isDark),
        isMeant ? 6 : isMarked ? 3.5 : 1,
      );
    });
    const loop = face ?? open;
    return [
      ...strokes,
      ...(loop ? polylineStrokes(loop.rim, rgb(LOOP_COLORS[face ? "open" : "filled"]), 4) : []),
    ];
  }, [sketch, mode, target, picked, isDark]);
  if (!stage || !sketch || !mode) return undefined;
  const { orbit } = stage;

  function under(place: Vec2, withShift: boolean): Target {
    if (place[0] > orbit.width) return {};
    const hit = stage!.hitAt(place);
    const front = hit?.pane === scene.main ? sketch!.faces.findIndex(({ end }) => hit.triangle < end) : -1;
    if (mode === "faces" && !withShift) return front < 0 ? {} : { face: front };
    // A curve of the face in front is meant rather than one that runs behind it.
    const lines = (isWanted: (curve: number) => boolean): Float64Array[] =>
      sketch!.links.map(({ points, curve }) => (isWanted(curve) ? points : new Float64Array()));
    const own = pickPolyline(
      orbit,
      lines((curve) => sketch!.faces[front]?.curves.includes(curve)),
      place,
    );
    return {
      link:
        own ??
        pickPolyline(
          orbit,
          lines(() => true),
          place,
        ),
    };
  }

  function editsFor({ face, link, open }: Target): Edit[] {
    if (face !== undefined) return faceEdits(graphNow(), sketch!, "remove", sketch!.faces[face].name);
    if (open !== undefined) return faceEdits(graphNow(), sketch!, "add", sketch!.open[open].name);
    if (link === undefined) return [];
    if (mode === "creases") return creaseEdits(graphNow(), sketch!, sketch!.links[link].curve);
    const links = picked.includes(link) ? picked.filter((other) => other !== link) : [...picked, link];
    const name = closedBy(sketch!, links);
    setPicked(name ? [] : links);
    return name ? faceEdits(graphNow(), sketch!, "add", name) : [];
  }

  function actOn(next: Target): void {
    const edits = editsFor(next);
    if (edits.length > 0) commit(edits);
  }

  function hintOf(): string {
    if (face) return `Click to remove the face of curves ${face.name}.`;
    if (open) return `Click to add the face of curves ${open.name}.`;
    if (link && mode === "faces") return `Shift-click curve ${link.name}. A loop that closes becomes a face.`;
    if (link)
      return `Click to make curve ${link.curve} ${sketch!.creases.includes(link.curve) ? "smooth" : "a crease"}.`;
    return HINTS[mode!];
  }

  const pointAt = (next: Target): void => setTarget((before) => (deepEqual(before, next) ? before : next));
  return {
    hint: hintOf(),
    isOver: Boolean(face ?? link),
    ink,
    hover: (place, withShift) => pointAt(place ? under(place, withShift) : {}),
    click: (...pointer) => actOn(under(...pointer)),
    pointAt,
    actOn,
  };
}
