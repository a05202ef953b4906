import { shortNumber } from "@ribbonflow/geometry";
import type { ReactNode } from "react";
import type { Section } from "../options";
import { Choice, Slider } from "./fields";
import { Toggle } from "./toggle";

interface SectionProps {
  readonly section: Section;
  /** Where the plane crosses its axis. */
  readonly offset: number;
  onChange(section: Section): void;
}

const PLANES = (["x", "y", "z"] as const).map(
  (axis) => [axis, axis.toUpperCase(), `Cut square to ${axis}`] as const,
);

export const SectionCard = ({ section, offset, onChange }: SectionProps): ReactNode => (
  <div className="vp-card vp-legend" role="group" aria-label="Section" data-testid="section">
    <div className="vp-row">
      <Choice
        label="Axis"
        value={section.axis}
        choices={PLANES}
        onChange={(axis) => onChange({ ...section, axis })}
      />
      <output>= {shortNumber(Math.abs(offset) < 1e-6 ? 0 : offset, 4)}</output>
      <span className="vp-spacer" />
      <Toggle
        isOn={section.cutsAway}
        help="Hide what lies in front of the plane"
        onChange={(cutsAway) => onChange({ ...section, cutsAway })}
      >
        Cut away
      </Toggle>
    </div>
    <Slider
      label="Position"
      value={section.at}
      range={[0.005, 0.995, 0.005]}
      onChange={(at) => onChange({ ...section, at })}
    />
    <Slider
      label="Comb"
      value={section.comb}
      range={[0, 4, 0.1]}
      onChange={(comb) => onChange({ ...section, comb })}
    />
  </div>
);
