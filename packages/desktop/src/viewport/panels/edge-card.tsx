import type { ReactNode } from "react";
import type { DesignStep, Level } from "../design-step";
import type { Edge } from "../scene";
import { Choice } from "./fields";

const LEVELS = [
  ["G0", "G0 sharp", "The surface only meets the edge"],
  ["G1", "G1 tangent", "It keeps the tangent planes"],
  ["G2", "G2 smooth", "It keeps the curvature too"],
] as const;

/** `edges` are the chosen one and its mirror image. */
export function EdgeCard({
  edges,
  reached,
  design,
}: {
  readonly edges: readonly Edge[];
  /** What the surface achieves there. */
  readonly reached?: string;
  design(step: DesignStep): void;
}): ReactNode {
  const [{ name, level, barred = {}, note }] = edges;
  const choose = (wanted?: Level): void =>
    design({
      kind: "continuity",
      edges: edges.map(({ of, node, key }) => ({ of, node, key })),
      level: wanted,
    });
  return (
    <div className="vp-card vp-edge" role="group" aria-label="Edge" data-testid="edge-card">
      <header>
        {name}
        {edges.length > 1 && <small>and its image</small>}
        <span className="vp-spacer" />
        <button type="button" title="Leave this edge to its default" onClick={() => choose()}>
          Auto
        </button>
      </header>
      <Choice
        label="Continuity"
        value={level}
        choices={LEVELS.map(([value, text, help]) => [value, text, barred[value] ?? help, value in barred])}
        onChange={choose}
      />
      {level && reached?.startsWith("G") && reached < level && (
        <small className="vp-bad" role="status">
          It reaches only {reached} at its worst place. The edges beside it may rule out more at its corners.
        </small>
      )}
      <small>{[...Object.values(barred), note ?? ""].join(" ").trim()}</small>
    </div>
  );
}
