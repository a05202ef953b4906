export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** The remainder in [0, period), for negative values too. */
export const modulo = (value: number, period: number): number => ((value % period) + period) % period;

/** An item of a closed sequence: index −1 is the last, and index `length` the first. */
export const cyclic = <T>(items: readonly T[], index: number): T => items[modulo(index, items.length)];

/** No more than so many of the items, at even steps from the first. */
export const thinned = <T>(items: readonly T[], most: number): T[] =>
  items.filter((_, i) => i % Math.ceil(items.length / most) === 0);

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Like `Math.max(...values)`, which overflows the stack on long arrays. */
export function largest(values: Iterable<number>, floor = -Infinity): number {
  let result = floor;
  for (const value of values) result = Math.max(result, value);
  return result;
}

export function smallest(values: Iterable<number>): number {
  let result = Infinity;
  for (const value of values) result = Math.min(result, value);
  return result;
}

/** The first item of least cost. */
export function leastBy<T>(items: readonly T[], cost: (item: T, index: number) => number): T {
  let [best, bestCost] = [items[0], Infinity];
  items.forEach((item, index) => {
    const itemCost = cost(item, index);
    if (itemCost < bestCost) [best, bestCost] = [item, itemCost];
  });
  return best;
}

/** The value below which the given fraction of the values lies; 0 when there are none. */
export const quantile = (values: ArrayLike<number>, fraction: number): number =>
  Float64Array.from(values).sort()[Math.floor(fraction * (values.length - 1))] ?? 0;
