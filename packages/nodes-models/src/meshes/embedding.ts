import { cross, dot, pointAt, subtract, times, unit, type Vec3 } from "@ribbonflow/geometry";
import type { DomainMesh, DomainSide } from "@ribbonflow/geometry/domains";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { cholesky, stiffnessMatrix } from "@ribbonflow/geometry/solvers";
import { perpendicularTo } from "@ribbonflow/geometry/views";

/** The vertices (vertices × 3) seen along the mean normal of the first `rimCount`. A solver orders its unknowns by that. */
export function shadowOf(x: ArrayLike<number>, rimCount: number): Float64Array {
  const area = unit(areaVector(times(rimCount, (i) => pointAt(x, i))));
  const axis: Vec3 = dot(area, area) > 0 ? area : [0, 0, 1];
  const u = unit(cross(axis, perpendicularTo(axis)));
  const axes = [u, cross(axis, u)];
  const origin = pointAt(x, 0);
  return new Float64Array((2 * x.length) / 3).map((_, i) =>
    dot(subtract(pointAt(x, i >> 1), origin), axes[i & 1]),
  );
}

/**
 * Gives each vertex after the first `fixed` the mean of its neighbours' values, in place. `values` has `width` numbers
 * for each vertex, and `uv` any places at which neighbours lie near each other.
 */
export function spreadInward(
  triangles: Uint32Array,
  uv: Float64Array,
  values: Float64Array,
  width: number,
  fixed: number,
): void {
  const count = uv.length / 2 - fixed;
  if (count === 0) return;
  const all = stiffnessMatrix({ uv, triangles });
  const [rowStarts, columns, weights] = [
    new Uint32Array(count + 1),
    new Uint32Array(all.columns.length),
    new Float64Array(all.columns.length),
  ];
  const loads = times(width, () => new Float64Array(count));
  let entries = 0;
  for (let row = 0; row < count; rowStarts[++row] = entries) {
    const [from, to] = [all.rowStarts[fixed + row], all.rowStarts[fixed + row + 1]];
    for (let entry = from; entry < to; entry++) {
      const other = all.columns[entry];
      if (other < fixed) for (let k = 0; k < width; k++) loads[k][row] += values[width * other + k];
      else {
        columns[entries] = other - fixed;
        weights[entries++] = entry === from ? to - from - 1 : -1;
      }
    }
  }
  cholesky({ rowStarts, columns, values: weights }, uv.subarray(2 * fixed))
    .solve(loads)
    .forEach((column, k) => column.forEach((value, row) => (values[width * (fixed + row) + k] = value)));
}

/** The first loop on a circle, and each other vertex amid its neighbours: no triangle then turns over (Tutte 1963). */
export function discOf(
  x: ArrayLike<number>,
  triangles: readonly number[],
  counts: readonly number[],
): Float64Array {
  const shadow = shadowOf(x, counts[0]);
  // A fan over each island keeps it from collapsing.
  let first = counts[0];
  const fans = counts.slice(1).flatMap((count, i) => {
    first += count;
    return times(count, (k) => [
      first - count + ((k + 1) % count),
      first - count + k,
      shadow.length / 2 + i,
    ]).flat();
  });
  const [places, uv] = times(2, () => new Float64Array(shadow.length + 2 * (counts.length - 1)));
  places.set(shadow);
  for (let i = 0; i < counts[0]; i++)
    uv.set([Math.cos((2 * Math.PI * i) / counts[0]), Math.sin((2 * Math.PI * i) / counts[0])], 2 * i);
  spreadInward(new Uint32Array(triangles.concat(fans)), places, uv, 2, counts[0]);
  return uv.slice(0, shadow.length);
}

const NO_RAMP = { start: 0, end: 0 };

/** A mesh in space as that of a domain. Its first vertices are those of its loops, which have these `counts`. */
export function domainMeshOf(
  x: ArrayLike<number>,
  triangles: readonly number[],
  counts: readonly number[],
  uv: Float64Array,
): DomainMesh {
  let first = 0;
  const loops = counts.map((count) => {
    const start = (first += count) - count;
    const vertices = new Uint32Array(count + 1).map((_, i) => start + (i % count));
    return [{ vertices, s: new Float64Array(count + 1).map((_, i) => i / count) }];
  });
  const sides = loops.map(([{ vertices, s }]): DomainSide[] => {
    const points = Array.from(vertices, (vertex): Vec3 => [uv[2 * vertex], uv[2 * vertex + 1], 0]);
    return [
      {
        curve: { degree: 1, knots: [0, ...s, 1], points },
        periodic: true,
        ramps: { auto: NO_RAMP, span: NO_RAMP, side: NO_RAMP },
      },
    ];
  });
  return {
    domain: { loops: sides },
    uv,
    triangles: new Uint32Array(triangles),
    loops,
    guess: new Float64Array(x),
  };
}
