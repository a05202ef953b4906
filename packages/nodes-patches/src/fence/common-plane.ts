import {
  centroid,
  cyclic,
  diagonal,
  dot,
  largest,
  norm,
  subtract,
  sum,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { agreeingNormals, GOOD_ENOUGH } from "./agreeing-normals";
import { facingOneWay } from "./first-guesses";
import type { StationedSide } from "./stations";

/** As fractions of the size: loops within the first of one plane lie in it, and within the second may, but for noise. */
const [PLANAR, NOISY] = [1e-6, 1e-2];
/** Noise crosses the plane at least this often round the perimeter, and nowhere stays off it for this share of the way. */
const [LEAST_CROSSINGS, LONGEST_STAY] = [16, 0.12];

function isRestless(heights: readonly number[]): boolean {
  const crossings = [...heights.keys()].filter((i) => heights[i] > 0 !== cyclic(heights, i - 1) > 0);
  const stays = crossings.map((at, k) => (crossings[k + 1] ?? crossings[0] + heights.length) - at);
  return crossings.length >= LEAST_CROSSINGS && largest(stays) <= LONGEST_STAY * sum(stays);
}

/** Whether a loop, just as it is, lies in one smooth surface. Its ripples are then no noise, but tell its planes. */
export function isExplained(loop: readonly StationedSide[]): boolean {
  const stations = loop.flatMap((side) => side.stations);
  const front = !loop.some(({ calm }) => calm) && facingOneWay(stations);
  return Boolean(front && agreeingNormals(stations, front).energy < GOOD_ENOUGH);
}

/** The normal of the plane in which all the loops lie, exactly or but for noise. The first turns left about it. */
export function commonPlane(loops: readonly (readonly StationedSide[])[]): Vec3 | undefined {
  const rims = loops.map((loop) => loop.flatMap(({ trace }) => trace.slice(1)));
  const [normal, middle] = [unit(areaVector(rims[0])), centroid(rims[0])];
  const heightOf = (point: Vec3): number => dot(subtract(point, middle), normal);
  const farthest = largest(rims.flat().map((point) => Math.abs(heightOf(point)))) / diagonal(rims[0]);
  const isPlanar =
    farthest <= PLANAR || (farthest <= NOISY && isRestless(rims[0].map(heightOf)) && !isExplained(loops[0]));
  return norm(normal) > 0 && isPlanar ? normal : undefined;
}
