import type { ReactNode } from "react";
import type { ToolName } from "../options";
import { TOOLS } from "../tools/catalog";
import { Toggle } from "./toggle";

interface StripProps {
  readonly tools: readonly ToolName[];
  readonly tool: ToolName;
  onChange(tool: ToolName): void;
}

export const ToolStrip = ({ tools, tool, onChange }: StripProps): ReactNode => (
  <div className="vp-tools" role="toolbar" aria-label="Tools" aria-orientation="vertical">
    {tools.map((name) => {
      const { label, help, key } = TOOLS[name];
      return (
        <Toggle
          key={name}
          isOn={name === tool}
          help={key ? `${help} (${key})` : help}
          onChange={(isOn) => onChange(isOn ? name : "select")}
        >
          {label}
        </Toggle>
      );
    })}
  </div>
);
