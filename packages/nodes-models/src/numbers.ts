import { setting, type Setting } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";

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
