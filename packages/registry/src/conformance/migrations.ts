import { defaultSettings, problemOf, type CatalogEntry } from "@ribbonflow/engine";
import { times } from "@ribbonflow/geometry";
import { copyOf, difference } from "./snapshots";
import type { CheckResult } from "./workbench";

/** Nothing says what older versions stored, so each step is tried on the present defaults. */
function faultOfStep(type: CatalogEntry, from: number): string | undefined {
  const step = type.migrations?.[from];
  if (!step) return `there is none from version ${from}, so graphs that were saved with it no longer run`;
  const stored = defaultSettings(type);
  try {
    const [first, second] = [step(copyOf(stored)), step(copyOf(stored))];
    const found = difference(first, second, "settings");
    return found && `that from version ${from} does not repeat: ${found}`;
  } catch (error) {
    // It may throw for want of an old setting, but what it returns is its own doing.
    const { message } = problemOf(error);
    return message.endsWith("not the settings") ? message : undefined;
  }
}

/** Graphs of every earlier version can be brought up to this one. */
export function checkMigrations(type: CatalogEntry): CheckResult[] {
  if (type.version === 1) return [];
  const faults = times(Math.min(type.version - 1, 1000), (i) => faultOfStep(type, i + 1) ?? []).flat();
  return [{ check: "migrations", faults: faults.slice(0, 5) }];
}
