/** Normals from which to look for the fairest. Each suits another kind of loop. */
import {
  cross,
  distance,
  InputError,
  norm,
  quantile,
  reject,
  subtract,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { loopFences } from "./loop-fences";
import type { Station, StationedSide } from "./stations";

/** For a loop that is seen whole from one side. */
export function facingOneWay(stations: readonly Station[]): Vec3[] | undefined {
  const front = unit(areaVector(stations.map(({ point }) => point)));
  return stations.every(({ tangent }) => norm(reject(front, tangent)) > 1e-3)
    ? stations.map(({ tangent }) => unit(reject(front, tangent)))
    : undefined;
}

/** A place lies opposite another if the way round the loop to it is this many times the chord. */
const DETOUR = 3;
/** A loop is a strip if most of its stations have a place opposite within this share of its length. */
const NARROW = 0.07;

/** For a strip, however it winds: the planes through the tangents and the nearest places opposite. It is resolved if it is wider than its stations are apart. */
export function acrossTheStrip(
  sides: readonly StationedSide[],
): { normals: Vec3[]; isResolved: boolean } | undefined {
  const trace = sides.flatMap((side) => side.trace);
  let girth = 0;
  const walked = trace.map((point, i) => (girth += distance(trace[i - 1] ?? point, point)));
  let here = 0;
  const planes = sides.flatMap(({ stations, length }) =>
    stations.map(({ point, tangent, length: step }, k) => {
      here += k > 0 ? length / (stations.length - 1) : 0;
      let [nearest, least] = [point, NARROW * girth];
      trace.forEach((other, i) => {
        const [chord, way] = [distance(point, other), Math.abs(walked[i] - here)];
        if (chord < least && DETOUR * chord < Math.min(way, girth - way)) [nearest, least] = [other, chord];
      });
      const spanned = cross(tangent, subtract(nearest, point));
      return { tangent, step, width: norm(spanned) > least / 2 ? least : Infinity, normal: unit(spanned) };
    }),
  );
  const usual = quantile(
    planes.map(({ width }) => width),
    0.5,
  );
  if (usual === Infinity) return undefined;
  // At the strip's ends, the nearest place opposite may be on its next turn.
  const isAcross = ({ width }: { width: number }): boolean => width < 2 * usual;
  let previous = planes.find(isAcross)!.normal;
  const normals = planes.map(
    (plane) => (previous = isAcross(plane) ? plane.normal : unit(reject(previous, plane.tangent))),
  );
  return {
    normals,
    isResolved:
      usual >
      quantile(
        planes.map(({ step }) => step),
        0.5,
      ),
  };
}

/** For a patch that wraps far round, between clear corners. */
export function fromTheCorners(sides: readonly StationedSide[]): Vec3[] | undefined {
  try {
    const fences = loopFences(sides.map(({ curve }) => curve));
    return sides.flatMap(({ stations }, side) => stations.map(({ s }) => fences[side](s)));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
