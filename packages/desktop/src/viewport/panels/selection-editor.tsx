import { add, subtract, type Vec3 } from "@ribbonflow/geometry";
import type { ReactNode } from "react";
import { MathUtils, Vector3 } from "three";
import { placesOf, shift, type Transform } from "../grip";
import { movedTo, moveOf, withImages, withoutMove } from "../moves";
import { AXES, type Constraint, type GizmoMode } from "../options";
import { hasSides, rowsThrough, sidesThrough } from "../selection";
import { gridStepOf } from "../tools/grid";
import type { Bench } from "../tools/tool";
import type { Selection } from "../use-selection";
import { Choice, NumberField } from "./fields";
import { Toggle } from "./toggle";

const MODES = [
  ["translate", "Move", "Move the points (G)"],
  ["rotate", "Rotate", "Turn the points about their centre (R)"],
  ["scale", "Scale", "Scale the points from their centre (S)"],
] as const;

const CONSTRAINTS = [
  ["view", "Freely"],
  ["x", "Along x"],
  ["y", "Along y"],
  ["z", "Along z"],
  ["normal", "Along normal"],
] as const;

const RANGES = [0, 1, 2, 3, 4, 6];

const withValue = (vector: Vec3, axis: number, value: number): Vec3 =>
  vector.with(axis, value) as unknown as Vec3;

/** What a number that is typed for an axis does: it is the centre's coordinate, an angle in degrees, or a factor. */
function typedTransform(mode: GizmoMode, centre: Vec3, axis: number, value: number): Transform {
  if (mode === "translate") return shift(centre, withValue(centre, axis, value));
  const pole = new Vector3(...Object.values(AXES)[axis]);
  return (point) => {
    const arm = subtract(point, centre);
    return add(
      centre,
      mode === "scale"
        ? withValue(arm, axis, value * arm[axis])
        : new Vector3(...arm).applyAxisAngle(pole, MathUtils.degToRad(value)).toArray(),
    );
  };
}

export function SnapControls({ stage, options, setOptions }: Bench): ReactNode {
  return (
    <>
      <Toggle
        isOn={options.snaps}
        help="Snap to the grid, to 15° and to tenths"
        onChange={(snaps) => setOptions({ snaps })}
      >
        Snap
      </Toggle>
      {options.snaps && stage && (
        <NumberField
          label=""
          name="Grid step"
          value={gridStepOf(options, stage.orbit)}
          accepts={(step) => step > 0}
          onChange={(gridStep) => setOptions({ gridStep })}
        />
      )}
    </>
  );
}

export function SelectionEditor({
  bench,
  selection,
}: {
  readonly bench: Bench;
  readonly selection: Selection;
}): ReactNode {
  const { options, setOptions } = bench;
  const { net, points, centre } = selection.picked!;
  const { gizmo } = options;
  const count = placesOf(net, points).length;
  const key = net.keys[points[0]];
  const own = count === 1 && !options.holdsTangents ? moveOf(net, points[0]) : undefined;
  function spread(range: number): void {
    setOptions({ range });
    if (own) selection.commit(movedTo(net, points[0], centre, range));
  }
  const button = (label: string, title: string, onClick: (() => void) | false | undefined): ReactNode => (
    <button type="button" title={title} disabled={!onClick} onClick={onClick || undefined}>
      {label}
    </button>
  );
  const isPin = key.startsWith("pin/");
  // A mean of opposite coordinates is not quite 0.
  const noise = 1e-9 * (bench.stage?.orbit.size ?? 0);
  return (
    <div className="vp-card vp-selection" role="group" aria-label="Selection" data-testid="point-editor">
      <div className="vp-row">
        <b title={key}>
          {count > 1 ? `${count} points` : isPin ? `Pin ${Number(key.slice(4)) + 1}` : "1 point"}
        </b>
        {net.moves ? (
          <Choice
            label="Transform"
            value={gizmo}
            choices={MODES}
            onChange={(mode) => setOptions({ gizmo: mode })}
          />
        ) : (
          <small>fixed here</small>
        )}
        {Object.keys(AXES).map((name, axis) => (
          <NumberField
            key={gizmo + name}
            label={gizmo === "translate" ? name : gizmo === "rotate" ? `${name}°` : `${name}×`}
            name={
              gizmo === "translate"
                ? name
                : gizmo === "rotate"
                  ? `Degrees about ${name}`
                  : `Factor along ${name}`
            }
            value={
              gizmo !== "translate"
                ? Number(gizmo === "scale")
                : Math.abs(centre[axis]) < noise
                  ? 0
                  : centre[axis]
            }
            disabled={!net.moves}
            onChange={(value) => selection.transform(typedTransform(gizmo, centre, axis, value))}
          />
        ))}
      </div>
      <div className="vp-row">
        {!isPin && (
          <span className="vp-group" role="group" aria-label="Select more">
            {button("Row", "Select the whole row or loop (double-click a point)", () =>
              selection.select({ net, points: rowsThrough(net, points) }),
            )}
            {hasSides(net) &&
              button("Side", "Select the whole side", () =>
                selection.select({ net, points: sidesThrough(net, points) }),
              )}
          </span>
        )}
        {net.moves && (
          <>
            {!isPin && (
              <select
                aria-label="Falloff"
                title="Neighbours within this many steps of the net follow in part"
                value={own ? (own.range ?? 0) : options.range}
                onChange={({ target }) => spread(Number(target.value))}
              >
                {RANGES.map((steps) => (
                  <option key={steps} value={steps}>
                    {steps ? `Falloff ${steps}` : "No falloff"}
                  </option>
                ))}
              </select>
            )}
            <select
              aria-label="Drag"
              title="Where a dragged point may go (V, X, Y, Z, N)"
              value={options.constraint}
              onChange={({ target }) => setOptions({ constraint: target.value as Constraint })}
            >
              {CONSTRAINTS.map(([value, text]) => (
                <option key={value} value={value}>
                  {text}
                </option>
              ))}
            </select>
            {!isPin && hasSides(net) && (
              <Toggle
                isOn={options.holdsTangents}
                help="Hold tangents in their planes, and let them follow their points"
                onChange={(holdsTangents) => setOptions({ holdsTangents })}
              >
                Keep G1
              </Toggle>
            )}
            <SnapControls {...bench} />
            <span className="vp-spacer" />
            {button(
              "Reset",
              "Take the moves of these points back",
              withImages(net, points).some((point) => moveOf(net, point)) &&
                (() => selection.commit(withoutMove(net, ...points))),
            )}
          </>
        )}
        {selection.remove && button("Delete", "Delete these points (Delete)", selection.remove)}
      </div>
    </div>
  );
}
