import type { ReactNode } from "react";
import type { Command } from "../../protocol/commands";
import { describeCommand, isEnabled, runCommand } from "../state/commands";
import { useStudio } from "../state/store";

/** Strokes on a 16 × 16 grid. */
const PATHS = {
  add: "M8 3v10M3 8h10",
  arrange: "M1.5 6h4v4h-4zM10.5 2h4v4h-4zM10.5 10h4v4h-4zM5.5 8H8m2.5-4H8v8h2.5",
  close: "M4 4l8 8M12 4l-8 8",
  eye: "M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM8 6.2a1.8 1.8 0 100 3.6 1.8 1.8 0 000-3.6z",
  file: "M4 2h5l3 3v9H4zM9 2v3h3",
  folder: "M2 4h4l1.5 1.5H14V13H2z",
  frame: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  note: "M2.5 2.5h11v7l-4 4h-7zM13.5 9.5h-4v4M5 6h6",
  redo: "M10.5 3l3 3-3 3M13.5 6h-7a3.5 3.5 0 000 7H9",
  split: "M2 3h12v10H2zM8 3v10",
  theme: "M13.5 9.5a5.6 5.6 0 01-7-7 5.7 5.7 0 107 7z",
  undo: "M5.5 3l-3 3 3 3M2.5 6h7a3.5 3.5 0 010 7H7",
  up: "M8 13V3M4 7l4-4 4 4",
  warning: "M8 2.5l6 11H2zM8 6.5v3.2M8 11.6v.1",
};

export const Icon = ({ name }: { name: keyof typeof PATHS }): ReactNode => (
  <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);

export function CommandButton(props: {
  command: Command;
  className?: string;
  children: ReactNode;
}): ReactNode {
  const { command, className = "quiet", children } = props;
  const enabled = useStudio((state) => isEnabled(command, state));
  return (
    <button
      className={className}
      title={describeCommand(command)}
      data-testid={`command-${command}`}
      disabled={!enabled}
      onClick={() => runCommand(command)}
    >
      {children}
    </button>
  );
}
