const MOST_LISTED = 12;

/** Levenshtein's distance, ignoring case. */
function editDistance(a: string, b: string): number {
  const [from, to] = [a.toLowerCase(), b.toLowerCase()];
  let row = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (from[i] === to[j] ? 0 : 1)));
    row = next;
  }
  return row[to.length];
}

/** A hint for a name that is not known: the likely one, or else what there is. */
export function suggest(name: string, known: Iterable<string>): string {
  const names = [...known];
  const lastPart = (dotted: string): string => dotted.slice(dotted.lastIndexOf(".") + 1, 200);
  const [nearest] = names
    .map((candidate) => ({ candidate, distance: editDistance(lastPart(name), lastPart(candidate)) }))
    .sort((a, b) => a.distance - b.distance);
  if (!nearest) return "There is none to choose from.";
  if (nearest.distance <= Math.max(2, lastPart(name).length / 3))
    return `Did you mean "${nearest.candidate}"?`;
  const more = names.length > MOST_LISTED ? ", …" : "";
  return `Choose from: ${names.slice(0, MOST_LISTED).join(", ")}${more}.`;
}
