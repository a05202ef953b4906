import { placeName, rounded } from "@ribbonflow/geometry";
import type { Fact, Inventory, Listing } from "@ribbonflow/registry";
import { formatTable } from "./messages";

/** As in "1-4,7": runs of three or more numbers are shortened. */
function numberList(numbers: readonly number[]): string {
  const isInside = (i: number): boolean =>
    numbers[i - 1] === numbers[i] - 1 && numbers[i + 1] === numbers[i] + 1;
  return numbers
    .map((number, i) => (isInside(i) ? "-" : number))
    .join()
    .replace(/(,-)+,/g, "-");
}

/** A name in a file may hold line breaks, which would forge rows. */
const oneLine = (text: string): string => text.replace(/\s+/g, " ");

function cellOf(name: string, fact: Fact | undefined = ""): string {
  if (typeof fact === "string") return oneLine(fact);
  if (typeof fact === "boolean") return fact ? "yes" : "";
  if (typeof fact === "number") return String(Number.isInteger(fact) ? fact : rounded(fact, 5));
  return name === "at" ? placeName(fact) : numberList(fact);
}

/** A column in which nothing stands is left out. */
function tableOf({ noun, items }: Listing): string {
  const names = Object.keys(items[0].facts).filter((name) =>
    items.some(({ facts }) => cellOf(name, facts[name])),
  );
  const rows = items.map(({ number, facts }) => [
    `${number}`,
    ...names.map((name) => cellOf(name, facts[name])),
  ]);
  return formatTable([[noun, ...names], ...rows]);
}

/** A line that says what the input is, and a table for each kind of item that it has. */
export function inventoryText(source: string, { kind, facts = {}, listings }: Inventory): string {
  const { name, millimetresPerUnit: unit } = facts;
  const filled = listings.filter(({ items }) => items.length > 0);
  const counts = filled.map(
    ({ noun, plural, items }) => `${items.length} ${items.length > 1 ? plural : noun}`,
  );
  const named = name ? ` "${cellOf("name", name)}"` : "";
  const lengths = unit ? `; lengths in ${unit === 1 ? "mm" : `units of ${unit} mm`}` : "";
  return [`${source}: ${kind}${named} with ${counts.join(", ")}${lengths}`, ...filled.map(tableOf)].join(
    "\n\n",
  );
}

/** The same for `--json`. */
export const inventoryJson = ({ kind, facts, listings }: Inventory): object => ({
  kind,
  ...facts,
  ...Object.fromEntries(
    listings.map(({ plural, items }) => [plural, items.map(({ number, facts }) => ({ number, ...facts }))]),
  ),
});
