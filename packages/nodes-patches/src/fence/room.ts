/** Cross-derivatives that fit the room across a patch. */
import {
  clamp,
  combine,
  cross,
  cyclic,
  dot,
  largest,
  lerp,
  modulo,
  norm,
  subtract,
  sum,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { curvePoint } from "@ribbonflow/geometry/splines";
import { tangentAt } from "@ribbonflow/geometry/ribbons";
import type { FencedSide } from "./fair-fences";

/** A cross-derivative at each parameter of a side. */
export type Across = (s: number) => Vec3;

/** Every loop of a patch as a fine closed polyline. */
export type Rims = readonly (readonly Vec3[])[];

/** How many times the way across the patch a cross-derivative may be long, midway and nearer a corner. Near three, it folds. */
const [LONGEST, LONGEST_ASIDE] = [1.75, 2.5];
/** How many times its own side it may be long. */
const SLENDEREST = 5;
/** In radians: a corner sharper than the first is a cusp, and no ribbon leaves its side at less than the second. */
const [CUSP, LEAST_LEAN] = [0.08, 0.01];
/** A ribbon leaves a concave corner at no wider an angle to its side. */
const WIDEST_LEAN = 0.8 * Math.PI;
/** Into a tip, a ribbon reaches along its neighbour at most this many times the patch's width. */
const TIP_REACH = 2.5;
/** Widths are averaged over this share of the greatest. */
const BLUR = 0.3;
/** A chord that leaves the side at a smaller sine than this belongs to the side's own bend. */
const GRAZING = 0.1;
const PROBES = 16;

/** How far it is from a point of the rim, in a direction within the tangent plane, to where the rim is met again. */
function wayAcross(point: Vec3, direction: Vec3, normal: Vec3, rims: Rims): number {
  const left = cross(normal, direction);
  let least = Infinity;
  for (const rim of rims) {
    const beside = rim.map((other) => dot(subtract(other, point), left));
    rim.forEach((other, i) => {
      const next = cyclic(beside, i + 1);
      if (!(beside[i] <= 0 && next > 0)) return;
      const chord = subtract(lerp(other, cyclic(rim, i + 1), beside[i] / (beside[i] - next)), point);
      if (dot(chord, direction) > 0) least = Math.min(least, norm(chord));
    });
  }
  return least;
}

/** The diameter of the largest ball that touches the rim here from within, and holds no more of it. */
function clearance({ curve, fence }: FencedSide, s: number, rims: Rims, cap: number): number {
  const [point, inward] = [curvePoint(curve, s), cross(fence(s), tangentAt(curve, s))];
  let least = cap;
  for (const rim of rims)
    for (const other of rim) {
      const chord = subtract(other, point);
      const ahead = dot(chord, inward);
      if (ahead > GRAZING * norm(chord) + 1e-9 * cap) least = Math.min(least, dot(chord, chord) / ahead);
    }
  return least;
}

/** Whether these cross-derivatives lead into the patch, and end about where it does, or sooner. */
export const fitsRoom = ({ curve, fence }: FencedSide, across: Across, rims: Rims): boolean =>
  [0.25, 0.5, 0.75].every((s) => {
    const vector = across(s);
    const way = wayAcross(curvePoint(curve, s), unit(vector), fence(s), rims);
    return norm(vector) <= (s === 0.5 ? LONGEST : LONGEST_ASIDE) * way;
  });

/** Whether they run down a strip. A straight ribbon there leaves a bent strip, and raises a ridge along it. */
export const runsDownStrip = ({ length }: FencedSide, across: Across): boolean =>
  norm(across(0.5)) > SLENDEREST * length;

/** The angle inside the patch where a side starts, from 0 to 2π. A cusp is taken to point outward. */
function angleAt(loop: readonly FencedSide[], side: number): number {
  const [before, { curve, fence }] = [cyclic(loop, side - 1), cyclic(loop, side)];
  const [back, forth] = [tangentAt(before.curve, 1), tangentAt(curve, 0)];
  const angle = modulo(
    Math.PI - Math.atan2(dot(cross(back, forth), fence(0)), dot(back, forth)),
    2 * Math.PI,
  );
  return angle > 2 * Math.PI - CUSP ? 0 : angle;
}

/** Whether no corner is so sharp that its sides give next to no direction across each other. */
export const hasNoCusp = (loop: readonly FencedSide[]): boolean =>
  loop.every((_, side) => angleAt(loop, side) > CUSP);

/** How long a cross-derivative is at a corner, and its angle to the side. */
function cornerOf(
  loop: readonly FencedSide[],
  widths: readonly (readonly number[])[],
  side: number,
  next: number,
): { reach: number; lean: number } {
  const [before, after] = [Math.min(side, next), Math.max(side, next)];
  const angle = angleAt(loop, after);
  // A sharp corner leads along the neighbour. A flat or a concave one does not, and is halved.
  const sharpness = clamp((Math.PI - angle) / (Math.PI / 3), 0, 1);
  const halved = clamp(angle / 2, Math.PI / 2, WIDEST_LEAN);
  const lean = halved + sharpness * (Math.max(angle, LEAST_LEAN) - halved);
  const [ending, starting] = [cyclic(widths, before), cyclic(widths, after)];
  const open = Math.min(cyclic(ending, -1), starting[0]);
  const alongNext = Math.min(
    cyclic(loop, next).length / (loop.length === 2 ? 2 : 1),
    Math.min(largest(ending), largest(starting)) * Math.min(TIP_REACH, 1 / Math.sin(lean)),
  );
  return { reach: open + sharpness * (alongNext - open), lean };
}

/** For each side of a loop: as long as the patch is wide there, and at sharp corners along the neighbouring side. */
export function acrossTheRoom(loop: readonly FencedSide[], rims: Rims, size: number): Across[] {
  const widths = loop.map((side) =>
    times(PROBES + 1, (i) =>
      clearance(side, side.parameterAt(clamp(i, 0.5, PROBES - 0.5) / PROBES), rims, size),
    ),
  );
  return loop.map(({ curve, fence, length, shareAt }, side) => {
    const blur = clamp((BLUR * largest(widths[side])) / length, 1 / PROBES, BLUR);
    const widthAt = (t: number): number => {
      const weights = widths[side].map((_, i) => Math.exp(-(((t - i / PROBES) / blur) ** 2) / 2));
      return sum(weights.map((weight, i) => weight * widths[side][i])) / sum(weights);
    };
    const corners = [side - 1, side + 1].map((next) => cornerOf(loop, widths, side, next));
    return (s) => {
      const t = shareAt(s);
      const width = widthAt(t);
      let [along, inward] = [0, width];
      corners.forEach(({ reach, lean }, end) => {
        // A corner has its say as far along the side as it reaches into the patch.
        const away = end ? 1 - t : t;
        const say = (1 - away) * Math.exp(-((away / Math.min(1, reach / length)) ** 2));
        along += say * (1 - 2 * end) * reach * Math.cos(lean);
        inward += say * (reach * Math.sin(lean) - width);
      });
      const tangent = tangentAt(curve, s);
      return combine([along, inward], [tangent, cross(fence(s), tangent)]);
    };
  });
}
