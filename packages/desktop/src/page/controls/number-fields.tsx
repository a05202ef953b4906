import type { ReactNode } from "react";
import { complain } from "../state/notices";
import { TextField } from "./text-field";

/** Rounding noise is left out of what is shown, and stays in what is stored. */
export function numberText(value: number): string {
  const round = Number(value.toPrecision(10));
  return round !== 0 && Math.abs(round) < 1e-3 ? round.toExponential() : String(round);
}

interface NumberProps {
  readonly label: string;
  readonly value?: number;
  readonly placeholder?: string;
  readonly autoFocus?: boolean;
  /** With this, the field may be left empty. */
  onClear?(): unknown;
  onCommit(value: number): unknown;
}

export function NumberField({ value, onCommit, onClear, ...rest }: NumberProps): ReactNode {
  function commit(text: string): unknown {
    if (!text.trim() && onClear) return onClear();
    if (text.trim() && Number.isFinite(Number(text))) return onCommit(Number(text));
    complain(new Error(`${rest.label} must be a number, not "${text}"`));
    return false;
  }
  return <TextField {...rest} value={value === undefined ? "" : numberText(value)} onCommit={commit} />;
}

interface VectorProps {
  readonly label: string;
  readonly value: readonly number[];
  readonly autoFocus?: boolean;
  onCommit(value: number[]): unknown;
}

export const VectorFields = ({ label, value, autoFocus, onCommit }: VectorProps): ReactNode =>
  [..."xyz"].map((axis, i) => (
    <label key={axis} className="field text">
      <span className="name">{axis}</span>
      <NumberField
        label={`${label} ${axis}`}
        value={Number(value[i])}
        autoFocus={autoFocus && i === 0}
        onCommit={(typed) => onCommit(value.with(i, typed))}
      />
    </label>
  ));
