import { boundingBox, distance, lerp, pointAt, times, type Vec3 } from "@ribbonflow/geometry";
import { threeQuarters } from "@ribbonflow/geometry/views";
import { useEffect, useLayoutEffect, useRef, useState, type RefObject } from "react";
import type { Scene } from "./scene";
import { Stage, type Sight } from "./stage/stage";
import { vertexAt } from "./stage/strokes";
import type { Selection } from "./use-selection";

const ZOOM_PER_PIXEL = 0.0015;
const PIXELS_PER_LINE = 30;

/** Another input is told from an edit by lying this many times farther, or being that much larger or smaller. */
const ELSEWHERE = 4;

/** The ground that an empty viewport shows, as points × 3. */
const GROUND = [-60, -60, 0, 60, -60, 0, 60, 60, 0, -60, 60, 0];

/** All that a fit must hold, as points × 3. */
function pointsOf({ main, context: { net, pins, surfaces = [] } }: Scene): number[] {
  const vertices = [main, ...surfaces.flatMap(({ pane }) => pane ?? [])].flatMap(({ shape }) =>
    shape ? times(shape.positions.length / 3, (vertex) => vertexAt(shape, vertex)) : [],
  );
  return [...vertices.flat(), ...(net?.positions ?? []), ...(pins?.positions ?? [])];
}

export function subjectOf(scene: Scene): number[] {
  const points = pointsOf(scene);
  return points.length > 0 ? points : GROUND;
}

/** The stage on a canvas; `null` where there is no WebGL. */
export function useStage(canvas: RefObject<HTMLCanvasElement | null>): Stage | null | undefined {
  const [stage, setStage] = useState<Stage | null>();
  useEffect(() => {
    const element = canvas.current!;
    let made: Stage;
    try {
      made = new Stage(element);
    } catch {
      return setStage(null);
    }
    // React listens to the wheel passively, which would let a pinch zoom the whole page.
    const zoom = (event: WheelEvent): void => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? PIXELS_PER_LINE : 1);
      made.move((orbit) =>
        orbit.zoom(Math.exp(-ZOOM_PER_PIXEL * pixels), [event.offsetX % orbit.width, event.offsetY]),
      );
    };
    element.addEventListener("wheel", zoom, { passive: false });
    made.orbit.look(threeQuarters());
    made.fit(GROUND);
    setStage(made);
    return () => {
      element.removeEventListener("wheel", zoom);
      made.dispose();
    };
  }, [canvas]);
  return stage;
}

/** Keeps the stage up to date. It frames each new subject, and never an edited one. */
export function useFraming(
  stage: Stage | undefined,
  scene: Scene,
  sights: readonly Sight[],
  { net, pins }: Selection,
): void {
  const framed = useRef<{ middle: Vec3; size: number; hasShape: boolean }>(undefined);
  useLayoutEffect(() => void (framed.current = undefined), [stage]);
  useLayoutEffect(() => stage?.show(sights), [stage, sights]);

  const { shape, triangles } = scene.main;
  useLayoutEffect(() => {
    const subject = stage ? pointsOf(scene) : [];
    if (subject.length === 0) return;
    const { low, high } = boundingBox(subject);
    const [before, now] = [
      framed.current,
      { middle: lerp(low, high, 0.5), size: distance(low, high), hasShape: Boolean(shape) },
    ];
    const isNear =
      before &&
      Math.max(distance(before.middle, now.middle), now.size, before.size) <
        ELSEWHERE * Math.min(now.size, before.size);
    if (isNear && (before.hasShape || !shape)) return;
    framed.current = now;
    stage!.orbit.look(scene.context.view ?? threeQuarters());
    stage!.fit(subject);
  }, [stage, triangles, net?.keys.length]);

  // For scripts that drive the page, such as its tests and its benchmark.
  useLayoutEffect(() => {
    function pointOnScreen(point: string | Vec3): { x: number; y: number } | undefined {
      if (typeof point !== "string") return stage!.onScreen(point);
      const owner = [net ?? scene.context.net, pins].find((one) => one?.keys.includes(point));
      return owner && stage!.onScreen(pointAt(owner.positions, owner.keys.indexOf(point)));
    }
    if (stage) Object.assign(stage.canvas, { pointOnScreen });
  }, [stage, net, pins, scene.context.net]);
  useLayoutEffect(() => {
    if (shape) stage?.canvas.dispatchEvent(new Event("geometry", { bubbles: true }));
  }, [shape]);
}
