/** Keeps the result for each number. */
export function remembered<T>(compute: (key: number) => T): (key: number) => T {
  const known = new Map<number, T>();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key)!;
}
