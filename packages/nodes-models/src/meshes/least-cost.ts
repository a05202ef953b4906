import { subtract } from "@ribbonflow/geometry";
import type { Corner } from "./rims";

/** What a triangle costs, beside its area: for the area that faces against the mesh, and for its long edges. */
const [AGAINST, LONG] = [6, 0.02];

/** The cheapest triangles over a small polygon in space (Barequet and Sharir 1995), by their places in it. The search is cubic. */
export function leastCostTriangles(
  own: readonly Corner[],
  isTaken: (i: number, k: number) => boolean,
): number[][] {
  const n = own.length;
  const x = Float64Array.from(own.flatMap(({ point }) => subtract(point, own[0].point)));
  const normals = Float64Array.from(own.flatMap(({ normal }) => normal));
  const forbidden = 1e6 * x.reduce((total, value) => total + value * value, 0);
  /** At i · n + k, for the corners from i to k: their least cost, and the apex on the edge from k back to i. */
  const [costs, apexes] = [new Float64Array(n * n), new Uint8Array(n * n)];
  for (let gap = 2; gap < n; gap++)
    for (let i = 0, k = gap; k < n; i++, k++) {
      const vx = x[3 * k] - x[3 * i];
      const vy = x[3 * k + 1] - x[3 * i + 1];
      const vz = x[3 * k + 2] - x[3 * i + 2];
      let least = Infinity;
      for (let j = i + 1; j < k; j++) {
        let cost = costs[i * n + j] + costs[j * n + k];
        if (cost >= least) continue;
        const ux = x[3 * j] - x[3 * i];
        const uy = x[3 * j + 1] - x[3 * i + 1];
        const uz = x[3 * j + 2] - x[3 * i + 2];
        const nx = uy * vz - uz * vy;
        const ny = uz * vx - ux * vz;
        const nz = ux * vy - uy * vx;
        cost += Math.sqrt(nx * nx + ny * ny + nz * nz);
        for (let m = 0; m < 3; m++) {
          const at = 3 * (m === 0 ? i : m === 1 ? j : k);
          cost +=
            (AGAINST / 3) * Math.max(0, -(nx * normals[at] + ny * normals[at + 1] + nz * normals[at + 2]));
        }
        if (cost >= least) continue;
        least = cost;
        apexes[i * n + k] = j;
      }
      const isRepeat = gap < n - 1 && isTaken(i, k);
      costs[i * n + k] = least + LONG * (vx * vx + vy * vy + vz * vz) + (isRepeat ? forbidden : 0);
    }
  function between(i: number, k: number): number[][] {
    const j = apexes[i * n + k];
    return k - i < 2 ? [] : [[i, j, k], ...between(i, j), ...between(j, k)];
  }
  return between(0, n - 1);
}
