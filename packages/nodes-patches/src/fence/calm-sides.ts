/** The smooth curves beneath a rough loop, such as a scanned rim. Its noise would set the tangent planes rolling. */
import {
  angleBetween,
  cyclic,
  modulo,
  norm,
  reject,
  subtract,
  sum,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import {
  clampedKnots,
  curveDerivatives,
  curvePoint,
  fitCurve,
  normalizeCurve,
  subcurve,
  type Curve,
} from "@ribbonflow/geometry/splines";
import { tangentAt } from "@ribbonflow/geometry/ribbons";
import type { StationedSide } from "./stations";

/** As fractions of the loop's length: the least and the greatest mean distance that can be noise. */
const [FAINTEST, LOUDEST] = [5e-6, 3e-3];
/** Twice the spans leave little of a smooth curve's distance, and a third of a kink's. Of noise, more than this. */
const STALLED = 0.75;
/** A few mild corners stall a coarse fit too, but only noise leaves this much to the finest. */
const LASTING = 0.3;
const [DEGREE, SAMPLES, MOST_SPANS] = [5, 300, 64];
/** A joint is a corner if chords of this fraction of the loop turn by this many radians there. */
const [CHORD, CORNER] = [1 / 60, Math.PI / 6];
/** How far a loop with no corner is fitted beyond its start, so that the ends meet smoothly. */
const OVERLAP = 0.25;

type Path = (along: number) => Vec3;

/** Splines of ever more spans are fitted, and noise shows where they stop getting nearer. Nothing if none does. */
function calmCurve(pointAt: Path, from: number, to: number, girth: number): Curve | undefined {
  const steps = (count: number): number[] => times(count + 1, (i) => from + ((to - from) * i) / count);
  const parameters = steps(SAMPLES);
  const targets = parameters.map(pointAt);
  const fits: { curve: Curve; miss: number }[] = [];
  for (let spans = 1; spans <= MOST_SPANS; spans *= 2) {
    const curve = fitCurve({
      degree: DEGREE,
      knots: clampedKnots(DEGREE, steps(spans)),
      parameters,
      targets,
    });
    const misses = parameters.map((t, i) => {
      const [point, derivative] = curveDerivatives(curve, t, 1);
      return norm(reject(subtract(targets[i], point), unit(derivative))) ** 2;
    });
    const miss = Math.sqrt(sum(misses) / misses.length) / girth;
    if (miss < FAINTEST) return undefined;
    fits.push({ curve, miss });
  }
  // A symmetric curve gains nothing from a knot in its middle, so the stall must last.
  const stalled = fits.find(({ miss }, i) => miss < LOUDEST && fits[i + 2]?.miss > STALLED ** 2 * miss);
  return stalled && cyclic(fits, -1).miss > LASTING * stalled.miss ? stalled.curve : undefined;
}

/** For each side that is rough, its smooth curve by the share of its length. */
function calmCurves(sides: readonly StationedSide[]): (Curve | undefined)[] {
  const lengths = sides.map(({ length }) => length);
  const [count, girth] = [lengths.length, sum(lengths)];
  // Twice round, since a stretch may run past the first side.
  const starts = [0];
  for (const length of [...lengths, ...lengths]) starts.push(cyclic(starts, -1) + length);
  const pointAt: Path = (given) => {
    const along = modulo(given, girth);
    const side = starts.findLastIndex((start, i) => i < count && start <= along);
    return curvePoint(sides[side].curve, sides[side].parameterAt((along - starts[side]) / lengths[side]));
  };
  const corners = [...lengths.keys()].filter((side) => {
    const [before, here, after] = [-1, 0, 1].map((k) => pointAt(starts[side] + k * CHORD * girth));
    return angleBetween(subtract(here, before), subtract(after, here)) > CORNER;
  });
  const stops = corners.length > 0 ? [...corners, corners[0] + count] : [0, count];
  const margin = corners.length > 0 ? 0 : OVERLAP * girth;
  const calm: (Curve | undefined)[] = [];
  stops.slice(1).forEach((end, i) => {
    const curve = calmCurve(pointAt, starts[stops[i]] - margin, starts[end] + margin, girth);
    for (let side = stops[i]; side < end; side++)
      calm[side % count] = curve && normalizeCurve(subcurve(curve, [starts[side], starts[side + 1]]));
  });
  return calm;
}

/** The loop with the stations of its rough sides moved onto smooth curves. One with no rough side stays itself. */
export function calmed(loop: readonly StationedSide[]): readonly StationedSide[] {
  const curves = calmCurves(loop);
  if (!curves.some(Boolean)) return loop;
  return loop.map((side, i) => {
    const calm = curves[i];
    if (!calm) return side;
    const stations = side.stations.map((station, k, { length }) => {
      const share = k / (length - 1);
      const tangent = tangentAt(calm, share);
      return {
        ...station,
        point: curvePoint(calm, share),
        tangent,
        wobble: angleBetween(tangent, station.tangent),
      };
    });
    return { ...side, calm, stations };
  });
}
