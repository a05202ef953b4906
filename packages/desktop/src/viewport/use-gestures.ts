import type { Edit, Graph } from "@ribbonflow/engine";
import { add, pointAt, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { withLoopClicked } from "@ribbonflow/registry";
import { useRef, type DOMAttributes, type MouseEvent, type PointerEvent } from "react";
import { movedTo, moveOf, unlocked } from "./moves";
import { AXES, type Options, type SetOptions } from "./options";
import { removalEdits, replacedBy } from "./removal";
import type { Net, Scene } from "./scene";
import { dragStep, normalNear, pickPoint, pickPolyline, pickTriangle } from "./stage/picking";
import type { Stage } from "./stage/stage";
import type { Phase } from "./use-net";
import type { Hover } from "./use-sights";
import type { SketchTool } from "./use-sketch-tool";

/** A press that travels fewer pixels than this is a click. */
const CLICK_SLOP = 3;

interface Press {
  readonly start: Vec2;
  readonly pans: boolean;
  /** The control point under it, in the net as it was then. */
  readonly grip?: { readonly net: Net; readonly point: number; readonly normal?: Vec3 };
  last: Vec2;
  isMoving: boolean;
  moved?: Net;
}

interface Parts {
  readonly stage?: Stage;
  readonly scene: Scene;
  readonly net?: Net;
  readonly options: Options;
  readonly tool?: SketchTool;
  readonly setOptions: SetOptions;
  setHover(hover: Hover): void;
  send(net: Net, phase: Phase): void;
  onEdit(edits: Edit[], phase: Phase): void;
  graphNow(): Graph;
}

export interface Gestures {
  readonly handlers: DOMAttributes<HTMLCanvasElement>;
  /** Puts a dragged point back. Returns whether there was one. */
  cancel(): boolean;
  /** Fills a loop or leaves it open; `asHole` makes it a hole in the patch of the loop clicked before. */
  clickLoop(index: number, asHole: boolean): void;
  /** Takes faces out of the part, or puts them back, in one step of the history. */
  changeFaces(change: Parameters<typeof removalEdits>[2]): void;
}

/** Orbit, pan, pick and drag. */
export function useGestures({
  stage,
  scene,
  net,
  options,
  tool,
  setOptions,
  setHover,
  send,
  onEdit,
  graphNow,
}: Parts): Gestures {
  const press = useRef<Press>(undefined);
  const lastLoop = useRef<number>(undefined);
  const { main, context } = scene;

  const placeOf = ({ clientX, clientY, currentTarget }: MouseEvent): Vec2 => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  const faceOf = (triangle?: number): number | undefined =>
    triangle === undefined ? undefined : main.faceOf?.[triangle];

  function under(place: Vec2, wantsVertex: boolean): Hover {
    const { orbit } = stage!;
    if (place[0] > orbit.width || tool) return {};
    if (options.isRemoving) return { face: faceOf(pickTriangle(orbit, main, place)?.triangle) };
    const point =
      net && (options.showNet || !main.shape) ? pickPoint(orbit, net.positions, place) : undefined;
    if (point !== undefined) return { point };
    const loop = context.openings?.chooser ? pickPolyline(orbit, context.openings.loops, place) : undefined;
    if (loop !== undefined) return { loop };
    return { vertex: wantsVertex ? pickTriangle(orbit, main, place)?.vertex : undefined };
  }

  function clickLoop(index: number, asHole: boolean): void {
    const { loops, chosen, chooser, hasIslands } = context.openings!;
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
    onEdit([{ kind: "set", node: chooser, setting: "loops", value }], "commit");
  }

  const changeFaces: Gestures["changeFaces"] = (change) => {
    const edits = removalEdits(graphNow(), context.openings!, change);
    if (edits.length > 0) onEdit(edits, "commit");
    lastLoop.current = undefined;
    setHover({});
  };

  /** −1 where there is none. */
  function patchAt(place: Vec2): number {
    const hit = place[0] <= stage!.orbit.width && pickTriangle(stage!.orbit, main, place);
    const patch = !hit ? -1 : main.faceOf ? -1 - main.faceOf[hit.triangle] : main.owners![hit.vertex];
    return patch < context.patches! ? patch : -1;
  }

  function click(event: PointerEvent): void {
    if (tool) return tool.click(stage!.orbit, placeOf(event), event.shiftKey);
    const { loop, face } = under(placeOf(event), false);
    if (face !== undefined)
      return changeFaces(
        face > 0 ? { remove: [face] } : { restore: replacedBy(context.openings!.removal!, face) },
      );
    if (loop !== undefined) return clickLoop(loop, event.shiftKey);
    const patch = context.patches! > 1 ? patchAt(placeOf(event)) : -1;
    setOptions({ point: undefined, ...(patch >= 0 && { patch }) });
  }

  function drag(current: Press, place: Vec2): void {
    const { net: before, point, normal } = current.grip!;
    const { constraint } = options;
    const axis = constraint === "normal" ? normal : constraint === "view" ? undefined : AXES[constraint];
    const step = dragStep(stage!.orbit, [place[0] - current.start[0], place[1] - current.start[1]], axis);
    const move = moveOf(before, point);
    current.moved = movedTo(
      before,
      point,
      add(pointAt(before.positions, point), step),
      move ? (move.range ?? 0) : options.range,
    );
    send(current.moved, "drag");
  }

  function cancel(): boolean {
    const { grip, moved } = press.current ?? {};
    press.current = undefined;
    if (moved) send(grip!.net, "commit");
    return Boolean(moved);
  }

  const handlers: Gestures["handlers"] = {
    onPointerDown(event) {
      if (!stage || press.current) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      const start = placeOf(event);
      const { point } = event.button === 0 ? under(start, false) : {};
      const grip =
        point === undefined
          ? undefined
          : {
              net: net!,
              point,
              normal: main.shape && normalNear(main.shape, pointAt(net!.positions, point)),
            };
      if (grip) setOptions({ point: net!.keys[grip.point] });
      press.current = {
        start,
        last: start,
        isMoving: false,
        pans: event.button === 2 || event.shiftKey,
        grip,
      };
    },
    onPointerMove(event) {
      const [current, place] = [press.current, placeOf(event)];
      if (!current && stage && tool) return tool.hover(stage.orbit, place, event.shiftKey);
      if (!current) return stage && setHover(under(place, Boolean(context.domain)));
      if (
        !current.isMoving &&
        Math.hypot(place[0] - current.start[0], place[1] - current.start[1]) < CLICK_SLOP
      )
        return;
      const [dx, dy] = [place[0] - current.last[0], place[1] - current.last[1]];
      [current.last, current.isMoving] = [place, true];
      if (current.grip?.net.moves) drag(current, place);
      else stage!.move((orbit) => (current.pans ? orbit.pan(dx, dy) : orbit.turn(dx, dy)));
    },
    onPointerUp(event) {
      const current = press.current;
      press.current = undefined;
      if (current?.moved) send(options.isLocked ? current.moved : unlocked(current.moved), "commit");
      else if (current && !current.isMoving && !current.grip && event.button === 0) click(event);
    },
    onPointerCancel: cancel,
    onPointerLeave: () => (tool ? tool.pointAt({}) : setHover({})),
    onContextMenu: (event) => event.preventDefault(),
  };
  return { handlers, cancel, clickLoop, changeFaces };
}
