import { boundingBox, distance, dot, pointAt, shortNumber } from "@ribbonflow/geometry";
import { roundStep } from "@ribbonflow/registry/drawing";
import type { FieldKind, Pane, Scene } from "./scene";
import type { Finish } from "./stage/surface-layer";
import { BAND_DEGREES } from "./stage/surface-shader";

const DRAWN_MODES = {
  shaded: "Shaded",
  wireframe: "Wireframe",
  zebra: "Zebra",
  isophotes: "Isophotes",
  contours: "Contours",
};

const FIELD_MODES: Record<FieldKind, string> = {
  mean: "Mean curvature",
  gaussian: "Gaussian curvature",
  "max-principal": "Largest curvature",
  "min-principal": "Smallest curvature",
  blend: "Blend function",
  deficiency: "Weight deficiency",
};

export const MODES = { ...DRAWN_MODES, ...FIELD_MODES };
export type Mode = keyof typeof MODES;

export const fieldKindOf = (mode: Mode): FieldKind | undefined =>
  mode in FIELD_MODES ? (mode as FieldKind) : undefined;

const CONTOURS = 20;

/** How a pane is painted, and what its legend says. */
export type Painting = Pick<Finish, "paint" | "range" | "spacing" | "up" | "turn"> & {
  readonly label?: string;
};

function contoursOf({ main: { shape }, context: { view } }: Scene): Painting {
  if (!shape || !view) return { paint: "plain" };
  let [lowest, highest] = [Infinity, -Infinity];
  for (let vertex = 0; vertex < shape.positions.length / 3; vertex++) {
    const height = dot(pointAt(shape.positions, vertex), view.up);
    [lowest, highest] = [Math.min(lowest, height), Math.max(highest, height)];
  }
  const { low, high } = boundingBox(shape.positions);
  if (highest - lowest < 1e-5 * distance(low, high)) return { paint: "plain", label: "Contours: level" };
  const spacing = roundStep((highest - lowest) / CONTOURS);
  return { paint: "contours", up: view.up, spacing, label: `Contours, every ${shortNumber(spacing)}` };
}

interface Looks {
  readonly mode: Mode;
  readonly stripes: { readonly turn: number; readonly width?: number };
  readonly lockedRange?: readonly [number, number];
}

/** A viewed node's own field comes before the mode. Both panes take the main one's range, to be comparable. */
export function paintingOf({ mode, stripes, lockedRange }: Looks, scene: Scene, { field }: Pane): Painting {
  if (field)
    return {
      paint: field.style,
      range: lockedRange ?? (scene.main.field ?? field).range,
      spacing: field.step,
      label: field.label,
    };
  if (mode === "contours") return contoursOf(scene);
  if (mode !== "zebra" && mode !== "isophotes") return { paint: "plain" };
  const { turn, width = BAND_DEGREES[mode] } = stripes;
  return { paint: mode, turn, spacing: width, label: `${MODES[mode]}, ${width}° a band` };
}
