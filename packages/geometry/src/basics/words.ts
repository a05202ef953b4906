// Numbers, places and lists, as messages and labels put them.

/** To this many significant digits. */
export const rounded = (value: number, digits = 3): number => Number(value.toPrecision(digits));

/** As in "(1.5, 0, 2)". A coordinate that is only rounding error shows as 0. */
export function placeName(point: readonly number[], digits = 5): string {
  const noise = 1e-9 * Math.hypot(...point);
  return `(${point.map((x) => (Math.abs(x) < noise ? 0 : rounded(x, digits))).join(", ")})`;
}

/** For a label, where room is scarce. */
export function shortNumber(value: number, digits?: number): string {
  const size = Math.abs(value);
  const near = rounded(value, digits);
  const text = size !== 0 && (size < 1e-3 || size >= 1e5) ? near.toExponential() : String(near);
  return text.replace("e+", "e").replaceAll("-", "−");
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

const MOST_NAMED = 12;

/** A list for a message, cut short if it is long. */
export function listed(items: readonly (string | number)[], most = MOST_NAMED): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join();
}

/** As in "curves 1, 5 and 8", from indices: people count from 1. */
export function numbered(singular: string, indices: readonly number[], plural = `${singular}s`): string {
  const numbers = [...new Set(indices)].sort((a, b) => a - b).map((index) => index + 1);
  return `${numbers.length > 1 ? plural : singular} ${listed(numbers)}`;
}
