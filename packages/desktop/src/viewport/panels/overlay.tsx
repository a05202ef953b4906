import { dot, pointAt, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { useLayoutEffect, useReducer, type CSSProperties, type ReactNode } from "react";
import { AXES } from "../options";
import type { Scene } from "../scene";
import type { Stage } from "../stage/stage";
import { vertexAt } from "../stage/strokes";
import { LOOP_COLORS, loopUses, type Hover } from "../use-sights";

interface OverlayProps {
  readonly stage: Stage;
  readonly scene: Scene;
  /** The place that was last framed. */
  readonly shown?: Vec3;
  readonly box?: readonly [Vec2, Vec2];
  readonly hover: Hover;
  /** Without it, loops get no buttons. */
  onLoop?(index: number, asHole: boolean): void;
  /** Further marks, given the style that puts one over a point. */
  marks?(at: (point: Vec3) => CSSProperties): ReactNode;
  onAxis(axis: Vec3): void;
  onFit(): void;
}

const AXIS_COLORS = { x: "#e2553f", y: "#3aa86b", z: "#2f8fd6" };
const AXIS_LENGTH = 19;

const boxStyle = ([x0, y0]: Vec2, [x1, y1]: Vec2): CSSProperties => ({
  left: Math.min(x0, x1),
  top: Math.min(y0, y1),
  width: Math.abs(x1 - x0),
  height: Math.abs(y1 - y0),
});

/** Marks that follow the camera. They are elements of the page, so that hovering needs no new drawing. */
export function Overlay({
  stage,
  scene,
  shown,
  box,
  hover,
  onLoop,
  marks,
  onAxis,
  onFit,
}: OverlayProps): ReactNode {
  const [, follow] = useReducer((count: number) => count + 1, 0);
  useLayoutEffect(() => void (stage.onDraw = follow), [stage]);
  const { shape } = scene.main;
  const { openings } = scene.context;
  const [project, { frame, width }] = [stage.orbit.projector(), stage.orbit];
  const at = (point: Vec3): CSSProperties => {
    const [left, top] = project(point);
    return { left, top };
  };
  const axes = Object.entries(AXES)
    .map(([name, axis]) => ({
      name: name as keyof typeof AXES,
      axis,
      seen: frame.map((one) => AXIS_LENGTH * dot(one, axis)),
    }))
    .sort((a, b) => a.seen[2] - b.seen[2]);

  return (
    <>
      <div className="vp-marks" style={{ width }}>
        {hover.point && (
          <i className="vp-ring" style={at(pointAt(hover.point.net.positions, hover.point.points[0]))} />
        )}
        {shown && <i key={String(shown)} className="vp-beacon" data-testid="beacon" style={at(shown)} />}
        {box && <i className="vp-box" style={boxStyle(...box)} />}
        {shape && hover.vertex !== undefined && hover.vertex < shape.positions.length / 3 && (
          <i className="vp-dot" style={at(vertexAt(shape, hover.vertex))} />
        )}
        {marks?.(at)}
        {openings &&
          onLoop &&
          loopUses(openings).map((use, index) => (
            <button
              key={index}
              type="button"
              className="vp-loop"
              aria-label={`Loop ${index + 1}, ${use}`}
              title={`Loop ${index + 1}: ${use}. Click to fill it or leave it open; Shift-click to make it a hole.`}
              style={{ ...at(pointAt(openings.loops[index], 0)), background: LOOP_COLORS[use] }}
              onClick={({ shiftKey }) => onLoop(index, shiftKey)}
            >
              {index + 1}
            </button>
          ))}
      </div>
      <div className="vp-compass">
        <svg viewBox="-28 -28 56 56" role="group" aria-label="Views">
          {axes.map(({ name, axis, seen: [x, y] }) => (
            <g
              key={name}
              stroke={AXIS_COLORS[name]}
              fill={AXIS_COLORS[name]}
              role="button"
              tabIndex={0}
              onClick={() => onAxis(axis)}
              onKeyDown={({ key }) => (key === "Enter" || key === " ") && onAxis(axis)}
            >
              <title>{`Look along ${name}`}</title>
              <path d={`M0 0L${x} ${-y}`} />
              <circle cx={x} cy={-y} r="6" />
              <text x={x} y={-y}>
                {name.toUpperCase()}
              </text>
            </g>
          ))}
        </svg>
        <button type="button" title="Frame everything (F)" onClick={onFit}>
          Fit
        </button>
      </div>
    </>
  );
}
