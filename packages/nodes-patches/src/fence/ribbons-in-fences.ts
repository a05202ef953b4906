import type { Displacements } from "@ribbonflow/engine";
import {
  addScaled,
  combine,
  cross,
  cyclic,
  diagonal,
  dot,
  InputError,
  norm,
  scale,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { arcLength, curveDerivatives, type Curve } from "@ribbonflow/geometry/splines";
import {
  crossDerivative,
  defaultHandle,
  fenceRibbon,
  tangentAt,
  type Ribbon,
  type Ribbons,
} from "@ribbonflow/geometry/ribbons";
import type { FencedSide } from "./fair-fences";
import { acrossTheRoom, fitsRoom, hasNoCusp, runsDownStrip, type Across } from "./room";

export interface Handles {
  readonly room: boolean;
  readonly shortEnds: boolean;
  readonly fullness: number;
  /** By side from 0, through all loops. */
  readonly handles: Readonly<Record<string, Vec3>>;
  readonly displacements: Displacements;
}

export const PLAIN: Handles = { room: true, shortEnds: false, fullness: 1, handles: {}, displacements: {} };

/** A side's cross-derivatives, for any value at its middle. */
interface Shape {
  readonly handle: Vec3;
  through(handle: Vec3): Across;
}

/** The derivative at an end; where the curve all but stands still there, its tangent at the mean speed. */
function endVelocity(curve: Curve, s: 0 | 1): Vec3 {
  const [derivative, length] = [curveDerivatives(curve, s, 1)[1], arcLength(curve)];
  return norm(derivative) > 0.01 * length ? derivative : scale(tangentAt(curve, s), length);
}

/** As in the transfinite paper, each ribbon starts and ends in the derivatives of its neighbours. */
const alongNeighbours = (loop: readonly FencedSide[]): Shape[] =>
  loop.map(({ curve, fence }, side) => {
    const ends = {
      start: scale(endVelocity(cyclic(loop, side - 1).curve, 1), -1),
      end: endVelocity(cyclic(loop, side + 1).curve, 0),
    };
    return {
      handle: defaultHandle(curve, fence, ends),
      through: (handle) => crossDerivative(curve, fence, { ...ends, handle }),
    };
  });

/** A handle widens the ribbon in proportion, so that it keeps leading in where it is narrow. */
function bent({ curve, fence }: FencedSide, across: Across): Shape {
  const frameAt = (s: number): Vec3[] => [tangentAt(curve, s), cross(fence(s), tangentAt(curve, s))];
  const inFrame = (vector: Vec3, s: number): number[] => frameAt(s).map((axis) => dot(vector, axis));
  const [along, inward] = inFrame(across(0.5), 0.5);
  return {
    handle: across(0.5),
    through(handle) {
      const wanted = inFrame(handle, 0.5);
      const [lean, widening] = [wanted[0] - along, wanted[1] / inward];
      return (s) => {
        const [[a, b], bump] = [inFrame(across(s), s), 4 * s * (1 - s)];
        return combine([a + bump * lean, b * widening ** bump], frameAt(s));
      };
    },
  };
}

function shapesOf(loops: readonly (readonly FencedSide[])[], { room, shortEnds }: Handles): Shape[] {
  const rims = loops.map((loop) => loop.flatMap(({ trace }) => trace.slice(1)));
  if (loops.length === 1) {
    const usual = alongNeighbours(loops[0]);
    const fits = ({ handle, through }: Shape, side: number): boolean =>
      fitsRoom(loops[0][side], through(handle), rims) &&
      !(shortEnds && runsDownStrip(loops[0][side], through(handle)));
    if (!room || (hasNoCusp(loops[0]) && usual.every(fits))) return usual;
  }
  const size = diagonal(rims[0]);
  return loops.flatMap((loop) =>
    acrossTheRoom(loop, rims, size).map((across, side) => bent(loop[side], across)),
  );
}

/** A two-row ribbon on each side of a patch, the perimeter first. */
export function ribbonsInFences(loops: readonly (readonly FencedSide[])[], chosen: Handles): Ribbons {
  const shapes = shapesOf(loops, chosen);
  let next = 0;
  const ribbonOf = ({ curve, fence }: FencedSide): Ribbon => {
    const side = next++;
    const unmoved = chosen.handles[side] ?? scale(shapes[side].handle, chosen.fullness);
    const handle = addScaled(unmoved, chosen.displacements[side]?.by ?? ZERO, 3);
    const inward = cross(fence(0.5), tangentAt(curve, 0.5));
    if (dot(unit(handle), inward) < 0.01)
      throw new InputError(
        `the ribbon handle "${side}" does not lead into the patch`,
        `Turn it towards (${inward.map((x) => x.toFixed(2)).join(", ")}).`,
      );
    return fenceRibbon(curve, fence, shapes[side].through(handle));
  };
  return { loops: loops.map((loop) => loop.map(ribbonOf)) };
}
