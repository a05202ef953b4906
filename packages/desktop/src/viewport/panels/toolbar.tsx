import type { ReactNode } from "react";
import { MODES, type Mode } from "../modes";
import type { Options, SetOptions } from "../options";
import type { Context } from "../scene";
import { Toggle } from "./toggle";

interface ToolbarProps {
  readonly context: Context;
  readonly options: Options;
  readonly setOptions: SetOptions;
  onLock(isLocked: boolean): void;
}

type Switch = "showNet" | "showRibbons" | "showJoints" | "showTable" | "showDomain" | "isRemoving";

export function Toolbar({ context, options, setOptions, onLock }: ToolbarProps): ReactNode {
  const { net, strips, schemes = [], patches = 0, openings, sketch } = context;
  const toggle = (name: Switch, label: string, help: string, disabled = false): ReactNode => (
    <Toggle
      isOn={options[name] && !disabled}
      help={help}
      disabled={disabled}
      onChange={(isOn) => setOptions({ [name]: isOn })}
    >
      {label}
    </Toggle>
  );
  const tool = (name: Options["sketchTool"], label: string, help: string): ReactNode => (
    <Toggle
      isOn={options.sketchTool === name}
      help={help}
      onChange={(isOn) => setOptions({ sketchTool: isOn ? name : undefined })}
    >
      {label}
    </Toggle>
  );
  const others = [...new Set([...schemes, ...(options.beside ? [options.beside] : [])])];
  return (
    <div className="vp-toolbar" role="toolbar" aria-label="Viewport">
      <select
        aria-label="Display mode"
        value={options.mode}
        onChange={({ target }) => setOptions({ mode: target.value as Mode })}
      >
        {Object.entries(MODES).map(([mode, label]) => (
          <option key={mode} value={mode}>
            {label}
          </option>
        ))}
      </select>
      <span className="vp-group">
        {toggle(
          "showNet",
          "Net",
          "Show the control points",
          !net || options.isRemoving || Boolean(options.sketchTool),
        )}
        {strips &&
          toggle(
            "showRibbons",
            patches > 1 && !net?.layers.some(Boolean) ? "Curves" : "Ribbons",
            "Show what the surface is built from",
          )}
        {toggle(
          "showJoints",
          patches > 1 ? "Seams" : "Sides",
          "Colour each by the continuity that it reached",
          patches === 0,
        )}
      </span>
      {openings?.removal &&
        toggle(
          "isRemoving",
          "Remove faces",
          "Click faces of the part to take them out, and fill the opening",
        )}
      {sketch && (
        <span className="vp-group">
          {tool("faces", "Faces", "Click to add faces to the network, or to remove them")}
          {sketch.fencer && tool("creases", "Creases", "Click curves to make them creases, or smooth")}
        </span>
      )}
      {net?.rebuild && (
        <Toggle
          isOn={options.isLocked}
          help="Keep the domain as it is when a ribbon point is released"
          onChange={onLock}
        >
          Lock domain
        </Toggle>
      )}
      <span className="vp-spacer" />
      {others.length > 0 && (
        <select
          aria-label="Second scheme"
          value={options.beside ?? ""}
          onChange={({ target }) => setOptions({ beside: target.value || undefined })}
        >
          <option value="">{options.beside ? "No comparison" : "Compare with…"}</option>
          {others.map((id) => (
            <option key={id}>{id}</option>
          ))}
        </select>
      )}
      <span className="vp-group">
        {toggle("showTable", "Table", "Show the errors of each side and seam")}
        {toggle("showDomain", "Domain", "Show the domain, linked to the surface")}
      </span>
    </div>
  );
}
