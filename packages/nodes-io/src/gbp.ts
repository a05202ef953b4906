import { cyclic, times, type Vec3 } from "@ribbonflow/geometry";
import { bezierRibbon, ribbonReader } from "./reading/sides";

export const gbpReader = ribbonReader("gbp", "The spiderweb net of a generalized Bézier patch.", (tokens) => {
  const sideCount = tokens.count("the number of sides", 3, "sides in a loop");
  const degree = tokens.count("the degree", 3, "for a degree");
  const center = tokens.point("the central point");
  const rowCount = Math.floor((degree + 1) / 2);
  // rings[k][i] holds columns k … degree − k − 1 of side i. It shares the others with its neighbours.
  const rings = times(rowCount, (k) => times(sideCount, () => tokens.points(degree - 2 * k)));
  tokens.finish(0);

  const at = (i: number, j: number, k: number): Vec3 => {
    if (j < k) return at(i - 1, degree - k, j);
    return j >= degree - k ? at(i + 1, k, degree - j) : cyclic(rings[k], i)[j - k];
  };
  const rowsOf = (i: number): Vec3[][] => times(rowCount, (k) => times(degree + 1, (j) => at(i, j, k)));
  return { loops: [times(sideCount, (i) => bezierRibbon(rowsOf(i), degree))], center };
});
