import type { Setting } from "@ribbonflow/engine";
import { clamp } from "@ribbonflow/geometry";

/** Between a setting's values and the slider's travel from 0 to 1. */
export interface Scale {
  readonly low: number;
  readonly high: number;
  fractionOf(value: number): number;
  valueAt(fraction: number): number;
}

const LOGARITHMIC_RATIO = 200;

/** A range over several powers of ten is logarithmic. An open end lies a few defaults away; typing goes further. */
export function scaleOf({ kind, min, max, default: usual }: Setting<number>): Scale {
  const reach = 4 * (Math.abs(usual) || (kind === "integer" ? 5 : 0.25));
  const low = min ?? (usual > 0 ? 0 : usual - reach);
  const high = max ?? Math.max(low, 0) + reach;
  const isLogarithmic = low > 0 && high / low >= LOGARITHMIC_RATIO;
  const [forth, back] = isLogarithmic ? [Math.log, Math.exp] : [Number, Number];
  const width = forth(high) - forth(low);
  const decimals = clamp(2 - Math.floor(Math.log10(high - low || 1)), 0, 20);
  return {
    low,
    high,
    fractionOf: (value) => clamp((forth(value) - forth(low)) / width, 0, 1) || 0,
    valueAt(fraction) {
      const exact = back(forth(low) + fraction * width);
      const round = Number(isLogarithmic ? exact.toPrecision(2) : exact.toFixed(decimals));
      return clamp(kind === "integer" ? Math.round(round) : round, low, high);
    },
  };
}
