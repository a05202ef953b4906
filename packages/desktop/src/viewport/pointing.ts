// What lies under the pointer while no tool is on, and what a click does with it.
import { deepEqual } from "@ribbonflow/engine";
import { memoize, times, type Vec2 } from "@ribbonflow/geometry";
import { coincidentIn } from "./net-shape";
import { replacedBy } from "./removal";
import type { Pane, Scene } from "./scene";
import type { Hit } from "./stage/hits";
import { pickAlong, pickPoint, pickPolyline } from "./stage/picking";
import { vertexAt } from "./stage/strokes";
import type { Bench } from "./tools/tool";
import type { PartClicks } from "./use-part-clicks";
import type { Picked, Selection } from "./use-selection";
import { loopUses, type Hover } from "./use-sights";

export interface Pointing extends Bench {
  readonly selection: Selection;
  readonly part: PartClicks;
  /** Makes another of the graph's surfaces the one that is edited. */
  view(name: string): void;
}

/** Each side and seam, as points × 3. */
export const jointLines = memoize(({ joints, shape }: Pane): Float64Array[] =>
  times(joints && shape ? joints.reached.length : 0, (joint) =>
    Float64Array.from(
      [...joints!.edges.subarray(joints!.starts[joint], joints!.starts[joint + 1])].flatMap((vertex) =>
        vertexAt(shape!, vertex),
      ),
    ),
  ),
);

/** Pins come before the net. */
export function pointUnder(
  { stage, selection: { pins, net } }: Pointing,
  place: Vec2,
  reach?: number,
): Picked | undefined {
  if (place[0] > stage!.orbit.width) return undefined;
  return [pins, net].flatMap((one) => {
    const point = one && pickPoint(stage!.orbit, one.positions, place, reach);
    return point === undefined ? [] : { net: one!, points: [point] };
  })[0];
}

export const isSelected = ({ picked }: Selection, { net, points: [point] }: Picked): boolean =>
  picked?.net === net && coincidentIn(net)[point].some((twin) => picked.points.includes(twin));

/** −1 where there is none. */
export function patchAt({ main, context }: Scene, hit?: Hit): number {
  const patch =
    hit?.pane !== main
      ? -1
      : main.faceOf
        ? -1 - main.faceOf[hit.triangle]
        : (main.owners?.[hit.vertex] ?? -1);
  return patch < context.patches! ? patch : -1;
}

/** A loop that is filled is an edge like any other, unless Shift is to make it a hole. */
export function hoverAt(pointing: Pointing, place: Vec2, withShift: boolean): Hover {
  const {
    stage,
    scene: {
      main,
      context: { openings },
    },
    options,
  } = pointing;
  const hit = stage!.hitAt(place);
  const onMain = hit?.pane === main ? hit : undefined;
  if (options.tool === "remove") return { hit, face: onMain && main.faceOf?.[onMain.triangle] };
  const point = pointUnder(pointing, place);
  if (point) return { point };
  const loop = openings?.chooser ? pickPolyline(stage!.orbit, openings.loops, place) : undefined;
  if (loop !== undefined && (withShift || loopUses(openings!)[loop] === "open")) return { loop };
  return { hit, vertex: onMain?.vertex };
}

export function clickAt(pointing: Pointing, place: Vec2, withShift: boolean): void {
  const { stage, scene, options, selection, part, setOptions } = pointing;
  const { point, loop, face, hit } = hoverAt(pointing, place, withShift);
  const { openings, surfaces = [], patches = 0 } = scene.context;
  if (face !== undefined)
    return part.changeFaces(
      face > 0 ? { remove: [face] } : { restore: replacedBy(openings!.removal!, face) },
    );
  if (point) return selection.select(point, withShift ? "toggle" : undefined);
  if (loop !== undefined) return part.clickLoop(loop, withShift);
  if (withShift || options.tool === "remove") return;
  const other = hit && surfaces.find(({ pane }) => pane === hit.pane);
  if (other) return pointing.view(other.name);
  const lines = [...(options.showJoints ? jointLines(scene.main) : []), ...(openings?.loops ?? [])];
  const patch = patches > 1 ? patchAt(scene, hit) : -1;
  setOptions({
    points: [],
    edgeAt: pickAlong(stage!.orbit, lines, place, hit?.point)?.point,
    ...(patch >= 0 && { patch }),
  });
}

export const isSameHover = (a: Hover, b: Hover): boolean =>
  a.hit === b.hit &&
  a.point?.net === b.point?.net &&
  deepEqual({ ...a, hit: 0, point: a.point?.points }, { ...b, hit: 0, point: b.point?.points });
