import type { ReactNode } from "react";
import { MODES, type Mode } from "../modes";
import { TOOLS } from "../tools/catalog";
import type { Bench } from "../tools/tool";
import { MirrorMenu } from "./mirror-menu";
import { Toggle } from "./toggle";

interface ToolbarProps {
  readonly bench: Bench;
  onLock(isLocked: boolean): void;
}

type Switch = "showNet" | "showRibbons" | "showJoints" | "showTable" | "showDomain";

const FIRST_SECTION = { axis: "x", at: 0.5, comb: 1, cutsAway: false } as const;

export function Toolbar({ bench, onLock }: ToolbarProps): ReactNode {
  const { scene, options, setOptions } = bench;
  const { net, strips, schemes = [], patches = 0 } = scene.context;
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
  const others = [...new Set([...schemes, ...(options.beside ? [options.beside] : [])])];
  return (
    <div className="vp-toolbar" role="toolbar" aria-label="Viewport">
      <select
        aria-label="Display mode"
        value={options.mode}
        onChange={({ target }) => setOptions({ mode: target.value as Mode, lockedRange: undefined })}
      >
        {Object.entries(MODES).map(([mode, label]) => (
          <option key={mode} value={mode}>
            {label}
          </option>
        ))}
      </select>
      <span className="vp-group">
        {toggle("showNet", "Points", "Show the control points", !net || !TOOLS[options.tool].showsNet)}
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
      <Toggle
        isOn={Boolean(options.section)}
        disabled={!scene.main.shape}
        help="Cut the surface by a plane, and comb the curvature of the cut"
        onChange={(isOn) => setOptions({ section: isOn ? FIRST_SECTION : undefined })}
      >
        Section
      </Toggle>
      <MirrorMenu {...bench} />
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
        {toggle("showTable", "Table", "Show the warnings, and the errors of each side and seam")}
        {toggle("showDomain", "Domain", "Show the domain, linked to the surface")}
      </span>
    </div>
  );
}
