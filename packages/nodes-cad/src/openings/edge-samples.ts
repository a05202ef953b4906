import { clamp, times } from "@ribbonflow/geometry";

const LEAST_PER_PIECE = 24;
const LEAST_PER_SPAN = 8;
const CONTACTS = { perLoop: 1200, leastPerEdge: 48, mostPerEdge: 400 };

/** Derivatives are taken this far inside a piece, since they jump at its ends and vanish at a pole. */
const INSET = 1e-7;

/** How many samples an open edge gets that is this share of its loop. */
export const contactsFor = (share: number): number =>
  clamp(CONTACTS.perLoop * share, CONTACTS.leastPerEdge, CONTACTS.mostPerEdge);

/**
 * Samples an edge about `count` times, in one list for each piece between the `breaks`, on which it is C2. They crowd
 * towards the ends, where fits need most knots. `at` gets each parameter, and one just inside the piece for derivatives.
 */
export function sampleInPieces<T>(
  breaks: readonly number[],
  knots: readonly number[],
  count: number,
  at: (t: number, inside: number) => T,
): T[][] {
  const range = breaks.at(-1)! - breaks[0];
  return breaks.slice(1).flatMap((to, piece) => {
    const from = breaks[piece];
    if (to - from < INSET * range) return [];
    const spans = knots.filter((t) => t >= from && t < to).length;
    const steps = Math.max(
      LEAST_PER_PIECE,
      LEAST_PER_SPAN * spans,
      Math.round((count * (to - from)) / range),
    );
    const samples = times(steps + 1, (i) => {
      const x = i / steps - (0.6 * Math.sin((2 * Math.PI * i) / steps)) / (2 * Math.PI);
      return at(from + (to - from) * x, from + (to - from) * (x + INSET * (1 - 2 * x)));
    });
    return [samples];
  });
}
