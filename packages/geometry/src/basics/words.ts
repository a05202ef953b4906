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
