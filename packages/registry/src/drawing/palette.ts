// The colours and legends that pictures and the editor share.
import { clamp, lerp, shortNumber, times, type Vec3 } from "@ribbonflow/geometry";
import type { Reached } from "../report";

/** Red, green and blue from 0 to 1, of a colour written `#rrggbb`. */
export function rgb(color: string): Vec3 {
  const channel = (start: number): number => parseInt(color.slice(start, start + 2), 16) / 255;
  return [channel(1), channel(3), channel(5)];
}

/** From low to high, evenly spaced. Lightness peaks in the middle, so it reads without telling red from green. */
export const RAMP = [
  "#33418f",
  "#2f7fbc",
  "#55b8b4",
  "#b1dfae",
  "#f7f3c3",
  "#fbd17c",
  "#f5934e",
  "#dc4f43",
  "#9c1c47",
] as const;

const RAMP_RGB = RAMP.map(rgb);

export function rampColor(fraction: number): Vec3 {
  const place = clamp(fraction, 0, 1) * (RAMP.length - 1);
  const stop = Math.min(Math.floor(place), RAMP.length - 2);
  return lerp(RAMP_RGB[stop], RAMP_RGB[stop + 1], place - stop);
}

export const CONTINUITY_COLORS: Readonly<Record<Reached["reached"], string>> = {
  open: "#e0413a",
  G0: "#f0a020",
  G1: "#27a866",
  G2: "#3b82f0",
  unknown: "#8b949e",
};

const LAYER_COLORS = ["#e2553f", "#eda52b", "#3aa86b", "#2f8fd6", "#8a63d2", "#d45fa6"];

export const layerColor = (layer: number): string => LAYER_COLORS[layer % LAYER_COLORS.length];

const SIDE_COLORS = ["#2f7fbc", "#e2703a", "#2f9e6e", "#b455b8", "#c9a017", "#22a3b3", "#d6456b", "#6f6fd8"];

export const sideColor = (side: number): string => SIDE_COLORS[side % SIDE_COLORS.length];

/** The 1, 2 or 5 times a power of ten that is nearest to `rough`. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  const digit = rough / power;
  return power * (digit < 1.42 ? 1 : digit < 3.17 ? 2 : digit < 7.08 ? 5 : 10);
}

/** Every multiple of `step` in a range. */
export function multiplesIn([low, high]: readonly [number, number], step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  return times(Math.floor(high / step + 1e-9) - first + 1, (i) => (first + i) * step);
}

/** The characters that fit below a legend's bar, with two between each pair of labels. */
const LEGEND_CHARACTERS = 34;

/** Round values for a legend, as many as have room, each with its place from 0 to 1. */
export function legendTicks(range: readonly [number, number], most = 6): { place: number; label: string }[] {
  const [low, high] = range;
  const ticks = multiplesIn(range, roundStep((high - low) / most)).map((value) => ({
    place: (value - low) / (high - low),
    label: shortNumber(value, 6),
  }));
  const fits = ticks.every(({ label }) => (label.length + 2) * (ticks.length - 1) <= LEGEND_CHARACTERS);
  return fits || most <= 2 ? ticks : legendTicks(range, most - 1);
}
