import { GraphError } from "@ribbonflow/engine";
import { somePatches, type Patch, type Surface } from "@ribbonflow/registry";

/** Gathers values given patch by patch onto a surface's vertices, as the mean where patches share one. */
export function overPatches<Piece extends Pick<Patch, "vertices">>(
  { patches, positions }: { readonly patches: readonly Piece[]; readonly positions: Float64Array },
  valuesOf: (patch: Piece, index: number) => ArrayLike<number> | undefined,
): Float64Array {
  const totals = new Float64Array(positions.length / 3);
  const counts = new Uint16Array(totals.length);
  patches.forEach((patch, index) => {
    const values = valuesOf(patch, index) ?? [];
    for (let i = 0; i < values.length; i++) {
      const vertex = patch.vertices?.[i] ?? i;
      totals[vertex] += values[i];
      counts[vertex]++;
    }
  });
  return totals.map((total, vertex) => total / (counts[vertex] || 1));
}

export function patchAt(surface: Surface, index: number): Patch {
  const patches = somePatches(surface);
  if (index < patches.length) return patches[index];
  throw new GraphError(`there is no patch ${index}`, `Count from 0 to ${patches.length - 1}.`);
}
