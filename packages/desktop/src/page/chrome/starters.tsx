import type { ReactNode } from "react";
import { CommandButton } from "../controls/icon";

/** Their sketches are strokes on a 48 × 48 grid. */
const CARDS = [
  {
    command: "newPanel",
    title: "Polygon panel",
    text: "Sides, size, dome and holes",
    sketch: "M24 5Q35 9 44 20 43 32 36 42 24 45 12 42 5 32 4 20 13 9 24 5zM24 20a6 6 0 100 12 6 6 0 000-12z",
  },
  {
    command: "newBranch",
    title: "Y-branch",
    text: "A pipe that forks at any angle",
    sketch:
      "M17 42V33C17 27 10 20 5 15M31 42V33C31 27 38 20 43 15M14 6Q24 22 34 6M5 15Q6 7 14 6 13 14 5 15zM43 15Q42 7 34 6 35 14 43 15zM17 42Q24 47 31 42",
  },
  {
    command: "newBox",
    title: "Box cage",
    text: "A smooth body to pull into shape",
    sketch:
      "M5 14L24 5 43 14V34L24 43 5 34zM5 14L24 23 43 14M24 23V43M14.5 9.5L33.5 18.5V38.5M33.5 9.5L14.5 18.5V38.5",
  },
  {
    command: "new",
    title: "Empty drawing",
    text: "Click out a loop of your own",
    sketch: "M8 37L5 16 25 6 42 17M8 37L22 41M31 28L43 35 37 37 34 43z",
  },
] as const;

export const Starters = (): ReactNode => (
  <section className="starters" aria-label="Shapes">
    {CARDS.map(({ command, title, text, sketch }) => (
      <CommandButton key={command} command={command} className="starter">
        <svg viewBox="0 0 48 48" aria-hidden="true">
          <path d={sketch} />
        </svg>
        <span>
          <strong>{title}</strong> <span className="muted">{text}</span>
        </span>
      </CommandButton>
    ))}
  </section>
);
