import { boundingBox, distance, lerp, pointAt, times, type Vec3 } from "@ribbonflow/geometry";
import { threeQuarters } from "@ribbonflow/geometry/views";
import { useEffect, useLayoutEffect, useRef, useState, type RefObject } from "react";
import type { Net, Scene } from "./scene";
import { Stage, type Sight } from "./stage/stage";
import { vertexAt } from "./stage/strokes";

const ZOOM_PER_PIXEL = 0.0015;
const PIXELS_PER_LINE = 30;

/** Another input is told from an edit by lying this many times farther, or being that much larger or smaller. */
const ELSEWHERE = 4;

/** All that a fit must hold, as points × 3. */
export function subjectOf({ main: { shape }, context: { net } }: Scene): number[] {
  const vertices = shape ? times(shape.positions.length / 3, (vertex) => vertexAt(shape, vertex)) : [];
  return [...vertices.flat(), ...(net?.positions ?? [])];
}

/** The stage on a canvas; `null` where there is no WebGL. It frames each new subject, and never an edited one. */
export function useStage(
  canvas: RefObject<HTMLCanvasElement | null>,
  scene: Scene,
  sights: readonly Sight[],
  net: Net | undefined,
): Stage | null | undefined {
  const [stage, setStage] = useState<Stage | null>();
  const framed = useRef<{ middle: Vec3; size: number; hasShape: boolean }>(undefined);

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
    framed.current = undefined;
    setStage(made);
    return () => {
      element.removeEventListener("wheel", zoom);
      made.dispose();
    };
  }, [canvas]);

  useLayoutEffect(() => stage?.show(sights), [stage, sights]);

  const { shape, triangles } = scene.main;
  useLayoutEffect(() => {
    const subject = stage ? subjectOf(scene) : [];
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
    const pointOnScreen = (key: string): { x: number; y: number } | undefined =>
      net?.keys.includes(key) ? stage?.onScreen(pointAt(net.positions, net.keys.indexOf(key))) : undefined;
    Object.assign(canvas.current!, { pointOnScreen });
  }, [stage, net]);
  useLayoutEffect(() => {
    if (shape) canvas.current!.dispatchEvent(new Event("geometry", { bubbles: true }));
  }, [shape]);

  return stage;
}
