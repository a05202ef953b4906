import { CENTER_KEY, type ControlPoint, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { add, diagonal, type Vec3 } from "@ribbonflow/geometry";
import type { Blend, Patch, Registry } from "@ribbonflow/registry";

/** Control points that some schemes have no use for. */
export interface Extra {
  readonly name: string;
  has(point: ControlPoint): boolean;
  moved(by: Vec3): Ribbons;
}

/** Every scheme uses the boundary and the row beside it. */
const NEEDED_ROWS = 2;

function extrasOf(ribbons: Ribbons): Extra[] {
  const { loops, center, interior } = ribbons;
  const inner = new Set(interior?.points.map(({ key }) => key));
  const extras: Extra[] = [];
  if (center && !inner.has(CENTER_KEY))
    extras.push({
      name: "centre point",
      has: ({ key }) => key === CENTER_KEY,
      moved: (by) => ({ ...ribbons, center: add(center, by) }),
    });
  for (let k = NEEDED_ROWS; loops.flat().some(({ rows }) => k < rows.length); k++)
    extras.push({
      name: `row ${k + 1}`,
      has: ({ key, layer }) => layer === k && key !== CENTER_KEY && !inner.has(key),
      moved: (by) => ({
        ...ribbons,
        loops: loops.map((sides) =>
          sides.map((side) => ({
            ...side,
            rows: side.rows.map((row, i) => (i === k ? row.map((point) => add(point, by)) : row)),
          })),
        ),
      }),
    });
  return extras;
}

/** Trying it out serves any scheme, a plugin's too. */
function hasEffect(registry: Registry, { blend, ribbons, positions }: Patch, { moved }: Extra): boolean {
  const size = diagonal(ribbons.loops.flat().flatMap(({ rows }) => rows[0]));
  const ignore = (): void => undefined;
  const task = {
    signal: new AbortController().signal,
    warn: ignore,
    progress: ignore,
    use: registry.use.bind(registry),
  };
  try {
    const tried = blend!.evaluate(moved([0.03 * size, 0.05 * size, 0.07 * size]), task).positions;
    return tried.some((value, i) => Math.abs(value - positions[i]) > 1e-9 * size);
  } catch {
    return true;
  }
}

/** A blend stays the same through a drag, and so does the answer. */
const effects = new WeakMap<Blend, Map<string, boolean>>();

/** The points of a patch whose moves its scheme would ignore. */
export function unusedPoints(registry: Registry, patch: Patch): Extra[] {
  if (!patch.blend) return [];
  const known = effects.get(patch.blend) ?? new Map<string, boolean>();
  effects.set(patch.blend, known);
  return extrasOf(patch.ribbons).filter((extra) => {
    if (!known.has(extra.name)) known.set(extra.name, hasEffect(registry, patch, extra));
    return !known.get(extra.name);
  });
}
