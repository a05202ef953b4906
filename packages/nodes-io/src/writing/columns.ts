import type { Surface } from "@ribbonflow/registry";
import { positionDigits } from "./precision";

/** Tables of `rows` rows each, side by side. Those that are absent add nothing. */
export function sideBySide(
  rows: number,
  ...tables: readonly (ArrayLike<number> | undefined)[]
): Float64Array {
  const present = tables.filter((table) => table !== undefined);
  const width = present.reduce((total, { length }) => total + length / rows, 0);
  const joined = new Float64Array(rows * width);
  let column = 0;
  for (const table of present) {
    const own = table.length / rows;
    for (let row = 0; row < rows; row++)
      for (let k = 0; k < own; k++) joined[width * row + column + k] = table[own * row + k];
    column += own;
  }
  return joined;
}

/** As in "{0} {1} {2}". */
export const fields = (count: number): string => Array.from({ length: count }, (_, k) => `{${k}}`).join(" ");

export const colorBytes = (colors?: Float64Array): Uint8ClampedArray | undefined =>
  colors && new Uint8ClampedArray(colors.map((value) => 255 * value));

/** The vertices of a mesh that was read keep every digit. */
export const digitsOf = ({ positions, dress }: Surface): number =>
  dress ? Infinity : positionDigits(positions);
