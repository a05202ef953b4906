import { smallest } from "../basics/arrays";
import { addScaled, diagonal, distance, lerp, ZERO, type Vec3 } from "../basics/vectors";
import type { NetMoves } from "./net-moves";
import type { ControlNet } from "./ribbon";

/** The plane in which one coordinate equals `offset`. */
export interface Mirror {
  readonly axis: 0 | 1 | 2;
  readonly offset: number;
  /** Whether curves that end on the plane are kept in a tangent plane square to it. */
  readonly isSmooth: boolean;
}

/** Ribbons, curves or a cage that are their own mirror image say so, and later moves of their points keep them so. */
export type Mirrored<T> = T & { readonly mirror?: Mirror };

/** What a stage hands on with its result, to keep it mirrored. */
export const mirrorOf = ({ mirror }: Mirrored<object>): { mirror?: Mirror } => (mirror ? { mirror } : {});

export const heightOver = ({ axis, offset }: Mirror, point: Vec3): number => point[axis] - offset;

export const atHeight = ({ axis, offset }: Mirror, point: Vec3, height: number): Vec3 =>
  point.with(axis, offset + height) as unknown as Vec3;

export const imageIn = (mirror: Mirror, point: Vec3): Vec3 =>
  atHeight(mirror, point, -heightOver(mirror, point));

/** Of the diagonal. Points that a stage has fitted to symmetric curves are only nearly symmetric. */
const FARTHEST_TWIN = 0.01;
const SAME_POINT = 1e-9;

/** Gives the keys of the point at a key's mirror image: none if there is no such point. */
export function twinsIn({ points }: ControlNet, mirror: Mirror): (key: string) => string[] {
  const places = new Map(points.map(({ key, position }) => [key, position]));
  const size = diagonal([...places.values()]);
  return (key) => {
    const image = imageIn(mirror, places.get(key)!);
    const gaps = points.map(({ position }) => distance(position, image));
    const reach = Math.min(smallest(gaps) + SAME_POINT * size, FARTHEST_TWIN * size);
    return points.filter((_, i) => gaps[i] <= reach).map((point) => point.key);
  };
}

/** Each edit together with its mirror image. A point on the plane is its own twin, and moves only within the plane. */
export function mirroredMoves(
  given: NetMoves,
  net: ControlNet,
  mirror: Mirror,
  warn: (message: string) => void,
): NetMoves {
  const find = twinsIn(net, mirror);
  const twins = new Map([...given.moves.keys()].map((key) => [key, find(key)]));
  const parts = given.parts.flatMap(({ by, shares }) => {
    const image = {
      by: imageIn({ ...mirror, offset: 0 }, by),
      shares: new Map([...shares].flatMap(([key, share]) => twins.get(key)!.map((twin) => [twin, share]))),
    };
    const isOwnImage = [...shares].some(([key, share]) => share === 1 && image.shares.get(key) === 1);
    return isOwnImage ? [{ by: lerp(by, image.by, 0.5), shares }] : [{ by, shares }, image];
  });
  const moves = new Map<string, Vec3>();
  for (const { by, shares } of parts)
    for (const [key, share] of shares) moves.set(key, addScaled(moves.get(key) ?? ZERO, by, share));
  const [single] = [...twins].find(([, keys]) => keys.length === 0) ?? [];
  if (single)
    warn(`the control point ${single} has no twin across the mirror, so its move breaks the symmetry`);
  return { ...given, moves, parts };
}
