import { parseNumber } from "@ribbonflow/registry/reading";
import { pointAt, rounded, type Vec3 } from "@ribbonflow/geometry";
import { layerColor } from "@ribbonflow/registry/drawing";
import { useState, type ReactNode } from "react";
import { useDraft } from "../../page/controls/drafts";
import { movedTo, moveOf, withoutMove } from "../moves";
import type { Constraint, Options, SetOptions } from "../options";
import type { Net } from "../scene";
import { Toggle } from "./toggle";

interface PointProps {
  readonly net: Net;
  readonly point: number;
  readonly options: Options;
  readonly setOptions: SetOptions;
  onChange(net: Net): void;
}

const CONSTRAINTS: Record<Constraint, readonly [label: string, help: string]> = {
  view: ["Free", "Drag in the plane of the screen (V)"],
  x: ["X", "Drag along x (X)"],
  y: ["Y", "Drag along y (Y)"],
  z: ["Z", "Drag along z (Z)"],
  normal: ["Normal", "Drag along the surface's normal (N)"],
};

const RANGES = [0, 1, 2, 3, 4, 6];

interface NumberProps {
  readonly label: string;
  readonly value: number;
  readonly disabled: boolean;
  onChange(value: number): void;
}

/** It shows a rounded value, so only text that was typed counts as a change. */
function NumberField({ label, value, disabled, onChange }: NumberProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const parsed = typed === undefined ? value : parseNumber(typed.trim().replace(",", "."));
  const isValid = Number.isFinite(parsed);
  const finish = (): void => {
    if (typed !== undefined && isValid) onChange(parsed!);
    setTyped(undefined);
  };
  useDraft(typed !== undefined && isValid ? finish : undefined);
  return (
    <label className="vp-field">
      {label}
      <input
        value={typed ?? rounded(value, 6)}
        inputMode="decimal"
        aria-invalid={!isValid}
        disabled={disabled}
        onChange={({ target }) => setTyped(target.value)}
        onFocus={({ target }) => target.select()}
        onBlur={finish}
        onKeyDown={({ key }) =>
          key === "Enter" ? isValid && finish() : key === "Escape" && setTyped(undefined)
        }
      />
    </label>
  );
}

export function PointEditor({ net, point, options, setOptions, onChange }: PointProps): ReactNode {
  const position = pointAt(net.positions, point);
  const move = moveOf(net, point);
  const range = move ? (move.range ?? 0) : options.range;
  const type = (axis: number, value: number): void =>
    onChange(movedTo(net, point, position.with(axis, value) as unknown as Vec3, range));
  const spread = (steps: number): void => {
    setOptions({ range: steps });
    if (move) onChange(movedTo(net, point, position, steps));
  };
  return (
    <div className="vp-card vp-point" data-testid="point-editor">
      <header>
        <span className="vp-level">
          <i style={{ background: layerColor(net.layers[point]) }} />
          {net.keys[point]}
        </span>
        <span className="vp-spacer" />
        {net.moves ? (
          <button
            type="button"

            disabled={!move}
            title="Take this point's move back"
            onClick={() => onChange(withoutMove(net, point))}
          >
            Reset
          </button>
        ) : (
          <small>fixed here</small>
        )}
      </header>
      <div className="vp-fields">
        {["x", "y", "z"].map((label, axis) => (
          <NumberField
            key={label}
            label={label}
            value={position[axis]}
            disabled={!net.moves}
            onChange={(value) => type(axis, value)}
          />
        ))}
      </div>
      {net.moves && (
        <div className="vp-choices">
          <small>Drag</small>
          <span className="vp-group">
            {Object.entries(CONSTRAINTS).map(([constraint, [label, help]]) => (
              <Toggle
                key={constraint}
                isOn={options.constraint === constraint}
                help={help}
                onChange={() => setOptions({ constraint: constraint as Constraint })}
              >
                {label}
              </Toggle>
            ))}
          </span>
          <small>Falloff</small>
          <span className="vp-group" role="group" aria-label="Falloff">
            {RANGES.map((steps) => (
              <Toggle
                key={steps}
                isOn={range === steps}
                help={
                  steps ? `Points within ${steps} steps of the net follow in part` : "Move this point alone"
                }
                onChange={() => spread(steps)}
              >
                {steps || "Off"}
              </Toggle>
            ))}
          </span>
        </div>
      )}
    </div>
  );
}
