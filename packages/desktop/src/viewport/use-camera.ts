import { centroid, distance, dot, leastBy, pointAt, scale, times, type Vec3 } from "@ribbonflow/geometry";
import { threeQuarters, type Viewpoint } from "@ribbonflow/geometry/views";
import { useEffect } from "react";
import { AXES } from "./options";
import { pointedOut$ } from "./point-out";
import type { Scene } from "./scene";
import { normalNear } from "./stage/picking";
import type { Stage } from "./stage/stage";
import { subjectOf } from "./use-stage";

export interface Camera {
  frame(): void;
  home(): void;
  /** Looking along an axis a second time shows the other side. */
  lookAlong(axis: Vec3): void;
  /** Frames some points (× 3) of the surface, and turns to them if they are hidden. */
  show(place: Float64Array): void;
}

/** Of the model's size: a place that lies this far behind the surface is hidden. */
const HIDDEN = 0.05;

export function useCamera(stage: Stage | undefined, scene: Scene, onShown: (point: Vec3) => void): Camera {
  function frame(view?: Viewpoint): void {
    if (view) stage?.orbit.look(view);
    stage?.fit(subjectOf(scene));
  }

  function show(place: Float64Array): void {
    if (!stage || place.length === 0) return;
    const points = times(place.length / 3, (i) => pointAt(place, i));
    const centre = centroid(points);
    const middle = leastBy(points, (point) => distance(point, centre));
    const [x, y] = stage.orbit.projector()(middle);
    const [front, { shape }] = [stage.hitAt([x, y])?.point, scene.main];
    stage.move((orbit) => {
      if (shape && front && dot(front, orbit.frame[2]) - dot(middle, orbit.frame[2]) > HIDDEN * orbit.size)
        orbit.look({ towards: normalNear(shape, middle), up: scene.context.view?.up ?? AXES.z });
      orbit.focus(place);
    });
    onShown(middle);
  }

  useEffect(() => {
    const subscription = pointedOut$.subscribe((text) => {
      const finding = scene.context.findings?.find(
        (one) => one.text.includes(text) || text.includes(one.text),
      );
      if (finding) show(finding.place);
    });
    return () => subscription.unsubscribe();
  }, [stage, scene]);

  return {
    show,
    frame: () => frame(),
    home: () => frame(scene.context.view ?? threeQuarters()),
    lookAlong(axis) {
      const towards = stage && dot(stage.orbit.frame[2], axis) > 0.9999 ? scale(axis, -1) : axis;
      frame({ towards, up: axis[2] ? AXES.y : AXES.z });
    },
  };
}
