import type { ReactNode } from "react";

interface ToggleProps {
  readonly isOn: boolean;
  readonly help: string;
  readonly children: ReactNode;
  readonly disabled?: boolean;
  onChange(isOn: boolean): void;
}

export const Toggle = ({ isOn, help, children, disabled, onChange }: ToggleProps): ReactNode => (
  <button
    type="button"

    aria-pressed={isOn}
    title={help}
    disabled={disabled}
    onClick={() => onChange(!isOn)}
  >
    {children}
  </button>
);
