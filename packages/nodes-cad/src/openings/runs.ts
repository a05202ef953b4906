import { addScaled, angleBetween, cyclic, distance, lerp, subtract, toDegrees } from "@ribbonflow/geometry";
import type { Contact } from "@ribbonflow/geometry/ribbons";

export type Asked = "auto" | "G0" | "G1" | "G2";

/** Samples along a curve that has no corner. */
export interface Stretch<T extends Pick<Contact, "point" | "tangent"> = Contact> {
  readonly samples: readonly T[];
  /** The indices of the samples at which smooth pieces meet, each with the kink there in degrees. */
  readonly joints: ReadonlyMap<number, number>;
}

/** Edges that continue each other smoothly, and ask for the same continuity. */
export interface Run extends Stretch {
  /** As the part has them, before their ends were made to meet. */
  readonly pieces: readonly Piece[];
  readonly edges: readonly number[];
  readonly asked: Asked;
  /** A whole loop with no corner. */
  readonly isClosed: boolean;
}

export interface Piece {
  readonly edge: number;
  readonly asked: Asked;
  readonly samples: readonly Contact[];
}

/** Pieces continue each other where the edge turns, and the faces differ, by no more than these degrees. */
export const SMOOTH_TURN = 0.5;
export const SMOOTH_CREASE = 0.05;

export const degreesBetween = (...[a, b]: Parameters<typeof angleBetween>): number =>
  toDegrees(angleBetween(a, b));

/** Arc length at each sample, from 0, taking each step for a circular arc. */
export function arcLengths(samples: readonly Pick<Contact, "point" | "tangent">[]): number[] {
  const lengths = [0];
  for (let i = 1; i < samples.length; i++) {
    const [a, b] = [samples[i - 1], samples[i]];
    const half = angleBetween(a.tangent, b.tangent) / 2;
    lengths.push(lengths[i - 1] + distance(a.point, b.point) * (half > 0 ? half / Math.sin(half) : 1));
  }
  return lengths;
}

/** Edges may end apart, within the tolerance of their vertex. Each piece bends to meet the next half way. */
function meetEnds(pieces: readonly Piece[]): Piece[] {
  const meetings = pieces.map(({ samples }, i) =>
    lerp(cyclic(pieces, i - 1).samples.at(-1)!.point, samples[0].point, 0.5),
  );
  return pieces.map((piece, i) => {
    const { samples } = piece;
    const lengths = arcLengths(samples);
    const atStart = subtract(meetings[i], samples[0].point);
    const atEnd = subtract(cyclic(meetings, i + 1), samples.at(-1)!.point);
    const moved = samples.map((sample, k) => {
      const t = lengths[k] / lengths.at(-1)!;
      const [fromStart, fromEnd] = [(1 - t) ** 4 * (1 + 4 * t), t ** 4 * (5 - 4 * t)];
      return { ...sample, point: addScaled(addScaled(sample.point, atStart, fromStart), atEnd, fromEnd) };
    });
    return { ...piece, samples: moved };
  });
}

export function joinPieces<T extends Pick<Contact, "point" | "tangent">>(
  pieces: readonly (readonly T[])[],
): Stretch<T> {
  const samples = [...pieces[0]];
  const joints = new Map<number, number>();
  for (const piece of pieces.slice(1)) {
    joints.set(samples.length - 1, degreesBetween(samples.at(-1)!.tangent, piece[0].tangent));
    samples.push(...piece.slice(1));
  }
  return { samples, joints };
}

function continues(before: Piece, after: Piece): boolean {
  const [end, start] = [before.samples.at(-1)!, after.samples[0]];
  return (
    before.asked === after.asked &&
    degreesBetween(end.tangent, start.tangent) <= SMOOTH_TURN &&
    (after.asked === "G0" || degreesBetween(end.normal, start.normal) <= SMOOTH_CREASE)
  );
}

/** Parts a loop at its corners. */
export function runsOf(loop: readonly Piece[]): Run[] {
  const pieces = meetEnds(loop);
  const corners = [...pieces.keys()].filter((i) => !continues(cyclic(pieces, i - 1), pieces[i]));
  return (corners.length > 0 ? corners : [0]).map((from, i, starts) => {
    const take = (all: readonly Piece[]): Piece[] =>
      [...all, ...all].slice(from, starts[i + 1] ?? starts[0] + all.length);
    const members = take(pieces);
    return {
      pieces: take(loop),
      ...joinPieces(members.map(({ samples }) => samples)),
      edges: [...new Set(members.map(({ edge }) => edge))],
      asked: members[0].asked,
      isClosed: corners.length === 0,
    };
  });
}
