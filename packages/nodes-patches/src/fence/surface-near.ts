import { addScaled, combine, dot, subtract, sum, unit, type Vec3 } from "@ribbonflow/geometry";
import type { Station } from "./stations";

/** Where a point lies against the patch of a boundary, which need not have been built. */
export interface Nearby {
  /** Of the patch, at the point's foot. */
  readonly normal: Vec3;
  /** How far the point lies in front of the patch. */
  readonly height: number;
}

const ROUNDS = 4;

/**
 * The normal n is a mean of the stations', and the foot is where they lean from their chords as on a sphere:
 * (n_p + n) · (foot − p) = 0 on average. Near stations count most in both.
 */
export const surfaceNear =
  (stations: readonly Station[], normals: readonly Vec3[]) =>
  (point: Vec3): Nearby => {
    let [foot, normal] = [point, normals[0]];
    for (let round = 0; round < ROUNDS; round++) {
      const chords = stations.map((station) => subtract(foot, station.point));
      const weights = chords.map(
        (chord, i) => stations[i].length / (dot(chord, chord) + stations[i].length ** 2) ** 2,
      );
      normal = unit(combine(weights, normals));
      const sums = normals.map((own) => addScaled(own, normal, 1));
      const rise = sum(chords.map((chord, i) => weights[i] * dot(sums[i], chord)));
      foot = addScaled(
        foot,
        normal,
        -rise / (sum(sums.map((both, i) => weights[i] * dot(both, normal))) || 1),
      );
    }
    return { normal, height: dot(subtract(point, foot), normal) };
  };
