import { setting, type Setting } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry/input-error";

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

/** A setting that picks curves or patches by the numbers that messages give them. */
export const numbersSetting = (help: string): Setting<readonly number[]> =>
  setting.data<readonly number[]>({
    default: [],
    help,
    wanted: "a list of numbers counted from 1, as [2, 5]",
    accepts: (value) =>
      Array.isArray(value) && value.every((number) => Number.isInteger(number) && number >= 1),
  });

/** The indices that such a setting picks. */
export function pickedIndices(numbers: readonly number[], count: number, noun: string): Set<number> {
  const missing = numbers.find((number) => number > count);
  if (missing) throw new InputError(`there is no ${noun} ${missing}`, `Use numbers from 1 to ${count}.`);
  return new Set(numbers.map((number) => number - 1));
}
