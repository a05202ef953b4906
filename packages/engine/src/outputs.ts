import { reuseItem, reuseItems } from "./identity";
import { mapNested, type Nested, type Values } from "./node-call";
import type { CatalogEntry } from "./node-type";
import { FailedItem } from "./port";

/** What one call of `compute` gave. Failures are results too, since nodes are pure. */
export interface Result {
  outcome: Values | FailedItem;
  readonly warnings: readonly string[];
  readonly milliseconds: number;
}

export interface Gathered {
  readonly outputs: Values;
  /** For each output that has lists, their items run together. */
  readonly items: Readonly<Record<string, readonly unknown[]>>;
}

/** A node's outputs, nested like its calls, and made identical to the previous ones wherever they are equal. */
export function gatherOutputs(
  type: CatalogEntry,
  calls: Nested<unknown>,
  results: readonly Result[],
  previous: Gathered,
): Gathered {
  const outputs: Record<string, unknown> = {};
  const items: Record<string, readonly unknown[]> = {};
  for (const [name, port] of Object.entries(type.outputs)) {
    const given = results.map(({ outcome }) => (outcome instanceof FailedItem ? outcome : outcome[name]));
    let values: readonly unknown[];
    if (!port.list && !Array.isArray(calls))
      values = [reuseItem(port.type, given[0], previous.outputs[name])];
    else {
      const all = (items[name] = reuseItems(
        port.type,
        port.list ? given.flat() : given,
        previous.items[name] ?? [],
      ));
      let taken = 0;
      const share = (list: unknown): unknown =>
        Array.isArray(list) ? all.slice(taken, (taken += list.length)) : all[taken++];
      values = port.list ? given.map(share) : all;
    }
    // Results keep the reused values, so that no later revision has to compare them again.
    results.forEach((result, i) => {
      if (values[i] !== given[i]) result.outcome = { ...result.outcome, [name]: values[i] };
    });
    let call = 0;
    outputs[name] = mapNested(calls, () => values[call++]);
  }
  return { outputs, items };
}
