import { add, combine, cyclic, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { useEffect, type RefObject } from "react";
import { placesOf, shift, snapped } from "./grip";
import { AXES, type Constraint, type GizmoMode } from "./options";
import type { Pointing } from "./pointing";
import { TOOLS, toolsFor } from "./tools/catalog";
import type { Tool } from "./tools/tool";
import type { Camera } from "./use-camera";

const CONSTRAINT_KEYS: Record<string, Constraint> = { v: "view", x: "x", y: "y", z: "z", n: "normal" };
const GIZMO_KEYS: Record<string, GizmoMode> = { g: "translate", r: "rotate", s: "scale" };
/** Front, right and top, as on Blender's number pad. */
const VIEW_KEYS: Record<string, Vec3> = { 1: [0, -1, 0], 3: AXES.x, 7: AXES.z };
const ARROWS: Record<string, Vec2> = {
  arrowleft: [-1, 0],
  arrowright: [1, 0],
  arrowup: [0, 1],
  arrowdown: [0, -1],
};

const [NUDGE_PIXELS, TURN_PIXELS] = [4, 25];

export function useKeys(
  root: RefObject<HTMLElement | null>,
  pointing: Pointing,
  camera: Camera,
  tool: Tool | undefined,
  cancelDrag: () => boolean,
): void {
  const { stage, scene, options, setOptions, selection } = pointing;
  const { picked, snapStep } = selection;
  const net = picked?.net ?? selection.net ?? selection.pins;

  function nudge([right, up]: Vec2): void {
    if (!picked?.net.moves) return stage?.move((orbit) => orbit.turn(TURN_PIXELS * right, -TURN_PIXELS * up));
    const { frame, unitsPerPixel } = stage!.orbit;
    const length = snapStep ?? NUDGE_PIXELS * unitsPerPixel;
    const target = add(picked.centre, combine([length * right, length * up], frame));
    selection.transform(shift(picked.centre, snapped(target, snapStep, picked.centre)));
  }

  function selectNext(by: number): void {
    const places = placesOf(net!, [...net!.keys.keys()]);
    const at = picked ? places.indexOf(placesOf(net!, picked.points).at(-1)!) + by : Math.min(0, by);
    selection.select({ net: net!, points: [cyclic(places, at)] });
  }

  /** Keys that change the model, or that mean something else in the graph. They need the focus. */
  function onFocusedKey(key: string, isOnCanvas: boolean): boolean {
    const named = toolsFor(scene).find((name) => TOOLS[name].key?.toLowerCase() === key);
    if ((isOnCanvas || key !== "enter") && tool?.onKey?.(key)) return true;
    if (named) setOptions({ tool: named, edgeAt: undefined });
    else if (key === "delete" || key === "backspace") selection.remove?.();
    else if (key === "a" && net) selection.select({ net, points: [...net.keys.keys()] });
    else if ((key === "]" || key === "[") && net?.keys.length) selectNext(key === "]" ? 1 : -1);
    else if (key in ARROWS && isOnCanvas) nudge(ARROWS[key]);
    else return false;
    return true;
  }

  function onKey(key: string): boolean {
    if (key === "f") camera.frame();
    else if (key === "home" || key === "0") camera.home();
    else if (key === "escape")
      void (
        cancelDrag() ||
        setOptions({ tool: "select", edgeAt: undefined, ...(options.tool === "select" && { points: [] }) })
      );
    else if (key in VIEW_KEYS) camera.lookAlong(VIEW_KEYS[key]);
    else if (key in CONSTRAINT_KEYS) setOptions({ constraint: CONSTRAINT_KEYS[key] });
    else if (key in GIZMO_KEYS) setOptions({ gizmo: GIZMO_KEYS[key] });
    else return false;
    return true;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [target, key] = [event.target as Element, event.key.toLowerCase()];
    const hasFocus = root.current!.contains(target);
    // Pointing at the viewport is enough, since the focus often still lies in the graph.
    if (!(hasFocus || root.current!.matches(":hover")) || target.closest("input, select, textarea, dialog"))
      return;
    if (event.ctrlKey || event.metaKey || event.altKey || (event.shiftKey && key === "a")) return;
    if ((hasFocus && onFocusedKey(key, target.matches("canvas"))) || onKey(key)) event.preventDefault();
  }
  useEffect(() => {
    addEventListener("keydown", onKeyDown, { capture: true });
    return () => removeEventListener("keydown", onKeyDown, { capture: true });
  });
}
