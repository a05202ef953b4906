import type { CatalogEntry } from "@ribbonflow/engine";

/** How well a node answers the query: lower is better, and nothing if a word of it is missing. */
function rank({ label, type, category, help }: CatalogEntry, query: string): number | undefined {
  const names = [label, type, type.split(".").at(-1)!].map((name) => name.toLowerCase());
  const hasAll = (...texts: string[]): boolean =>
    query.split(/\s+/).every((word) => texts.join(" ").toLowerCase().includes(word));
  const tests = [
    names.includes(query),
    names.some((name) => name.startsWith(query)),
    hasAll(...names),
    hasAll(...names, category),
    hasAll(...names, category, help),
  ];
  return tests.includes(true) ? tests.indexOf(true) : undefined;
}

/** The best matches first. With no query, all of them by category, with shapes and inputs first and outputs last. */
export function searchNodes(types: readonly CatalogEntry[], text: string): CatalogEntry[] {
  const query = text.trim().toLowerCase();
  const categories = [...new Set(["Shapes", "Input", ...types.map(({ category }) => category)])];
  const place = ({ category }: CatalogEntry): number =>
    category === "Output" ? categories.length : categories.indexOf(category);
  if (!query) return types.toSorted((a, b) => place(a) - place(b));
  return types
    .filter((type) => rank(type, query) !== undefined)
    .sort((a, b) => rank(a, query)! - rank(b, query)!);
}
