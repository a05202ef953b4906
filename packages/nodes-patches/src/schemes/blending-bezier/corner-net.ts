import { centroid, times, type Vec3 } from "@ribbonflow/geometry";
import { netPoint, type Spiderweb } from "../../elevation/spiderweb";

/**
 * The tensor-product net of corner i, as `[j][k]` with k along side i and j back along side i − 1 (Eq. 1).
 * The halves next to those sides are the spiderweb's own. In the far quadrant each row and column follows a
 * layer round the other sides, and where the two share a stretch of it, that stretch is averaged.
 */
export function cornerNet(net: Spiderweb, i: number): Vec3[][] {
  const d = net.degree;
  const sharedStretch = (m: number): Vec3[] => [
    ...times(net.sides.length - 4, (far) =>
      times(d - 2 * m, (step) => netPoint(net, i + 2 + far, m + step, m)),
    ).flat(),
    netPoint(net, i - 2, m, m),
  ];
  const entry = (j: number, k: number): Vec3 => {
    if (2 * j <= d) return netPoint(net, i, k, j);
    if (2 * k <= d) return netPoint(net, i - 1, d - j, k);
    if (j === k) return centroid(sharedStretch(d - j));
    return j < k ? netPoint(net, i + 1, j, d - k) : netPoint(net, i - 2, d - k, d - j);
  };
  return times(d + 1, (j) => times(d + 1, (k) => entry(j, k)));
}
