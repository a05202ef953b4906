import { add, planeDistance, pointAt, type Vec2 } from "@ribbonflow/geometry";
import {
  useLayoutEffect,
  useRef,
  useState,
  type DOMAttributes,
  type MouseEvent,
  type PointerEvent,
} from "react";
import { shift, snapped, type Transform } from "./grip";
import { AXES } from "./options";
import { clickAt, hoverAt, isSelected, pointUnder, type Pointing } from "./pointing";
import type { Net } from "./scene";
import { rowsThrough } from "./selection";
import { dragStep, normalNear, pickInBox } from "./stage/picking";
import type { Tool } from "./tools/tool";
import type { Picked } from "./use-selection";
import type { Hover } from "./use-sights";

/** A press that travels fewer pixels than this is a click. */
const CLICK_SLOP = 3;
/** A point this near the pointer, in pixels, is meant rather than a handle of the gizmo. */
const SURELY_POINT = 5;

/** What a press turns into once it moves. */
interface Drag {
  move(place: Vec2, step: Vec2): void;
  end?(place: Vec2): void;
  cancel?(): void;
}

interface Press {
  readonly start: Vec2;
  begin(): Drag;
  last: Vec2;
  drag?: Drag;
}

export interface Gestures {
  readonly handlers: DOMAttributes<HTMLCanvasElement>;
  /** The corners of the box that is being drawn. */
  readonly box?: readonly [Vec2, Vec2];
  /** Takes a drag back. Returns whether there was one. */
  cancel(): boolean;
}

function placeOf({ clientX, clientY, currentTarget }: MouseEvent): Vec2 {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** Orbit, pan, pick and drag. */
export function useGestures(
  pointing: Pointing,
  tool: Tool | undefined,
  setHover: (hover: Hover) => void,
): Gestures {
  const { stage, scene, options, selection } = pointing;
  const { picked, snapStep } = selection;
  const press = useRef<Press>(undefined);
  const [box, setBox] = useState<Gestures["box"]>();

  const centre = !tool && picked?.net.moves ? picked.centre : undefined;
  useLayoutEffect(
    () => stage?.gizmo.show(centre && { centre, mode: options.gizmo, snaps: options.snaps }),
    [stage, centre, options.gizmo, options.snaps],
  );
  const isOnGizmo = (place: Vec2): boolean =>
    stage!.gizmo.hover(pointUnder(pointing, place, SURELY_POINT) ? undefined : place);

  function transforming(held: Picked, transformAt: (place: Vec2) => Transform, release?: () => void): Drag {
    const grip = selection.grip(held);
    let moved: Net;
    return {
      move: (place) => selection.send((moved = grip(transformAt(place))), "drag"),
      end: () => void (release?.(), selection.commit(moved)),
      cancel: () => void (release?.(), selection.send(held.net, "commit")),
    };
  }

  function byGizmo(start: Vec2): Drag {
    const { gizmo } = stage!;
    gizmo.grab(start);
    function transformAt(place: Vec2): Transform {
      const transform = gizmo.drag(place);
      return options.gizmo === "translate"
        ? shift(centre!, snapped(transform(centre!), snapStep, centre))
        : transform;
    }
    return transforming(picked!, transformAt, () => gizmo.release());
  }

  /** A point of the selection takes the others along. */
  function byPoint(start: Vec2, under: Picked): Drag {
    const held = isSelected(selection, under)
      ? { ...under, points: [...under.points, ...picked!.points] }
      : under;
    if (held === under) selection.select(under);
    const [from, { constraint }, { shape }] = [
      pointAt(under.net.positions, under.points[0]),
      options,
      scene.main,
    ];
    const axis =
      constraint === "normal"
        ? shape && normalNear(shape, from)
        : constraint === "view"
          ? undefined
          : AXES[constraint];
    return transforming(held, ([x, y]) =>
      shift(
        from,
        snapped(add(from, dragStep(stage!.orbit, [x - start[0], y - start[1]], axis)), snapStep, from),
      ),
    );
  }

  function byBox(start: Vec2, how?: "add" | "remove"): Drag {
    const nets = (
      options.ofPins && how ? [selection.pins, selection.net] : [selection.net, selection.pins]
    ).flatMap((net) => net ?? []);
    return {
      move: (place) => setBox([start, place]),
      cancel: () => setBox(undefined),
      end(place) {
        setBox(undefined);
        const found = nets
          .map((net) => ({ net, points: pickInBox(stage!.orbit, net.positions, start, place) }))
          .find(({ points }) => points.length > 0);
        if (found || !how) selection.select(found, how);
        pointing.setOptions({ tool: "select" });
      },
    };
  }

  function dragFor({ button, shiftKey, ctrlKey, metaKey, altKey }: PointerEvent, start: Vec2): () => Drag {
    const pans = button === 2 || altKey || shiftKey;
    const camera: Drag = {
      move: (_, step) => stage!.move((orbit) => (pans ? orbit.pan(...step) : orbit.turn(...step))),
    };
    if (button !== 0 || altKey || tool || options.tool === "remove") return () => camera;
    if (shiftKey || ctrlKey || metaKey) return () => byBox(start, shiftKey ? "add" : "remove");
    if (options.tool === "box") return () => byBox(start);
    if (isOnGizmo(start)) return () => byGizmo(start);
    const under = pointUnder(pointing, start);
    return () => (under?.net.moves ? byPoint(start, under) : camera);
  }

  function cancel(): boolean {
    const drag = press.current?.drag;
    press.current = undefined;
    drag?.cancel?.();
    return Boolean(drag);
  }

  const handlers: Gestures["handlers"] = {
    onPointerDown(event) {
      if (!stage || press.current) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      const start = placeOf(event);
      press.current = { start, last: start, begin: dragFor(event, start) };
    },
    onPointerMove(event) {
      const [current, place] = [press.current, placeOf(event)];
      if (!stage) return;
      if (!current) {
        tool?.hover(place, event.shiftKey);
        return setHover(
          tool
            ? { hit: stage.hitAt(place) }
            : isOnGizmo(place)
              ? {}
              : hoverAt(pointing, place, event.shiftKey),
        );
      }
      if (!current.drag && planeDistance(place, current.start) < CLICK_SLOP) return;
      if (!current.drag) setHover({});
      (current.drag ??= current.begin()).move(place, [
        place[0] - current.last[0],
        place[1] - current.last[1],
      ]);
      current.last = place;
    },
    onPointerUp(event) {
      const [current, place] = [press.current, placeOf(event)];
      press.current = undefined;
      if (current?.drag) return current.drag.end?.(place);
      if (!current || event.button !== 0) return;
      if (tool) return tool.click(place, event.shiftKey);
      clickAt(pointing, place, event.shiftKey);
      if (options.tool === "remove") setHover({});
    },
    onDoubleClick(event) {
      const under = stage && !tool ? pointUnder(pointing, placeOf(event)) : undefined;
      if (under)
        selection.select(
          { ...under, points: rowsThrough(under.net, under.points) },
          event.shiftKey ? "add" : undefined,
        );
    },
    onPointerCancel: cancel,
    onPointerLeave() {
      tool?.hover(undefined, false);
      setHover({});
    },
    onContextMenu: (event) => event.preventDefault(),
  };
  return { handlers, box, cancel };
}
