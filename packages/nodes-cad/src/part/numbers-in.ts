import { InputError } from "@ribbonflow/geometry";

/** The numbers in a setting that lists faces or edges. */
export function numbersIn(text: string, count: number, noun: string): Set<number> {
  const hint = `Write the numbers of ${noun}s, as in "12,13". \`ribbonflow inspect\` lists them.`;
  const words = text.split(/[\s,[\]]+/).filter(Boolean);
  for (const word of words) {
    if (!/^\d+$/.test(word)) throw new InputError(`"${word}" is not a number`, hint);
    if (Number(word) < 1 || Number(word) > count)
      throw new InputError(`there is no ${noun} ${word}: the part has ${count}`, hint);
  }
  return new Set(words.map(Number));
}
