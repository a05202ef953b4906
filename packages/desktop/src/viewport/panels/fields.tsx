import { rounded } from "@ribbonflow/geometry";
import { parseNumber } from "@ribbonflow/registry/reading";
import { useState, type ReactNode } from "react";
import { useDraft } from "../../page/controls/drafts";

interface NumberProps {
  readonly label: string;
  /** For a screen reader, where the label says too little. */
  readonly name?: string;
  readonly value: number;
  readonly digits?: number;
  readonly disabled?: boolean;
  accepts?(value: number): boolean;
  onChange(value: number): void;
}

/** It shows a rounded value, so only text that was typed counts as a change. */
export function NumberField({
  label,
  name,
  value,
  digits = 6,
  disabled,
  accepts = () => true,
  onChange,
}: NumberProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const parsed = typed === undefined ? value : parseNumber(typed.trim().replace(",", "."));
  const isValid = Number.isFinite(parsed) && accepts(parsed!);
  const finish = (): void => {
    if (typed !== undefined && isValid) onChange(parsed!);
    setTyped(undefined);
  };
  useDraft(typed !== undefined && isValid ? finish : undefined);
  return (
    <label className="vp-field">
      {label}
      <input
        value={typed ?? rounded(value, digits)}
        inputMode="decimal"
        aria-label={name}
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

interface SliderProps {
  readonly label: string;
  readonly value: number;
  readonly range: readonly [min: number, max: number, step: number];
  onChange(value: number): void;
}

export const Slider = ({ label, value, range: [min, max, step], onChange }: SliderProps): ReactNode => (
  <label className="vp-slider">
    <small>{label}</small>
    <input
      type="range"
      {...{ value, min, max, step }}
      onChange={({ target }) => onChange(target.valueAsNumber)}
    />
  </label>
);

interface ChoiceProps<T> {
  readonly label: string;
  readonly value: T | undefined;
  readonly choices: readonly (readonly [value: T, text: string, help: string, disabled?: boolean])[];
  onChange(value: T): void;
}

/** A row of buttons, of which one is down. */
export const Choice = <T,>({ label, value, choices, onChange }: ChoiceProps<T>): ReactNode => (
  <span className="vp-group" role="group" aria-label={label}>
    {choices.map(([choice, text, help, disabled]) => (
      <button
        key={text}
        type="button"
        aria-pressed={choice === value}
        title={help}
        disabled={disabled}
        onClick={() => onChange(choice)}
      >
        {text}
      </button>
    ))}
  </span>
);
