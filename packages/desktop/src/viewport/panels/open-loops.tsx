import { centroid, pointAt, times, type Vec3 } from "@ribbonflow/geometry";
import type { CSSProperties, ReactNode } from "react";
import type { Sketch } from "../scene";
import { LOOP_COLORS } from "../use-sights";
import type { SketchTool } from "../tools/use-sketch-tool";

interface OpenLoopsProps {
  readonly sketch: Sketch;
  readonly tool: SketchTool;
  at(point: Vec3): CSSProperties;
}

/** A button in the middle of each loop of a network that could be a face. */
export const OpenLoops = ({ sketch, tool, at }: OpenLoopsProps): ReactNode =>
  sketch.open.map(({ name, rim }, open) => (
    <button
      key={name}
      type="button"
      className="vp-loop"
      aria-label={`Add the face of curves ${name}`}
      style={{
        ...at(centroid(times(rim.length / 3 - 1, (i) => pointAt(rim, i)))),
        background: LOOP_COLORS.filled,
      }}
      onPointerEnter={() => tool.pointAt({ open })}
      onPointerLeave={() => tool.pointAt({})}
      onClick={() => tool.actOn({ open })}
    >
      +
    </button>
  ));
