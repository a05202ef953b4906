/**
 * Chooses the loops that are worth most together, such that no chain has over two and the surface has two sides.
 * It starts greedily, and then tries each other loop in place of those that stand in its way.
 */
import { groupBy, leastBy, memoize, sum } from "@ribbonflow/geometry";
import { orientFaces } from "../orientation";
import type { Chain } from "./chains";
import { startOf } from "./network";
import { joinWorth, type Candidate } from "./face-worth";

const SLIGHT = 1e-6;

class Packing {
  readonly chosen = new Set<Candidate>();
  worth = 0;
  private readonly onChain: Candidate[][] = [];

  /** What a loop adds to the others. */
  gainOf(candidate: Candidate): number {
    const neighbours: Candidate[] = [];
    for (const { edge } of candidate.loop)
      for (const other of this.onChain[edge] ?? [])
        if (other !== candidate && !neighbours.includes(other)) neighbours.push(other);
    return candidate.worth + sum(neighbours.map(joinWorth(candidate)));
  }

  add(candidate: Candidate): void {
    this.worth += this.gainOf(candidate);
    this.chosen.add(candidate);
    for (const { edge } of candidate.loop) (this.onChain[edge] ??= []).push(candidate);
  }

  remove(candidate: Candidate): void {
    this.worth -= this.gainOf(candidate);
    this.chosen.delete(candidate);
    for (const { edge } of candidate.loop)
      this.onChain[edge].splice(this.onChain[edge].indexOf(candidate), 1);
  }

  isFull = ({ edge }: { edge: number }): boolean => this.onChain[edge]?.length === 2;

  fits(candidate: Candidate): boolean {
    return !candidate.loop.some(this.isFull) && !this.chosen.has(candidate);
  }

  /** Whether a loop would meet an open chain, or is better than one that it would push out. */
  mayGainBy(candidate: Candidate): boolean {
    return (
      !this.chosen.has(candidate) &&
      candidate.loop.some(
        (use) => !this.isFull(use) || this.onChain[use.edge].some(({ worth }) => worth < candidate.worth),
      )
    );
  }

  /** Adds the loop that gains most, for as long as one does, and returns those. */
  fill(candidates: readonly Candidate[]): Candidate[] {
    const added: Candidate[] = [];
    for (let open = candidates; (open = open.filter((one) => this.fits(one))).length > 0;) {
      const best = leastBy(open, (one) => -this.gainOf(one));
      if (this.gainOf(best) <= 0) break;
      this.add(best);
      added.push(best);
    }
    return added;
  }

  get isTwoSided(): boolean {
    return orientFaces([...this.chosen].map(({ loop }) => loop)).conflicts.length === 0;
  }
}

function greedyPacking(candidates: readonly Candidate[], isCareful = false): Packing {
  const packing = new Packing();
  for (const candidate of candidates)
    if (packing.fill([candidate]).length > 0 && isCareful && !packing.isTwoSided) packing.remove(candidate);
  return packing.isTwoSided ? packing : greedyPacking(candidates, true);
}

/** For each candidate, all that have a key in common with it. */
function sharing(
  candidates: readonly Candidate[],
  keysOf: (candidate: Candidate) => number[],
): (candidate: Candidate) => Candidate[] {
  const entries = candidates.flatMap((candidate) => keysOf(candidate).map((key) => ({ key, candidate })));
  const byKey = groupBy(entries, ({ key }) => key);
  return memoize((one) => [
    ...new Set(keysOf(one).flatMap((key) => byKey.get(key)!.map(({ candidate }) => candidate))),
  ]);
}

export function bestPacking(chains: readonly Chain[], given: readonly Candidate[]): Candidate[] {
  const candidates = given.toSorted((a, b) => b.worth - a.worth);
  const beside = sharing(candidates, ({ loop }) => loop.map(({ edge }) => edge));
  const touching = sharing(candidates, ({ loop }) => loop.map((use) => startOf(chains, use)));
  const packing = greedyPacking(candidates);

  /** Clears the place round a loop, lets it in and fills the rest again. That is undone unless it gains. */
  function exchange(entering: Candidate, cleared: readonly Candidate[]): void {
    const before = packing.worth;
    const left = cleared.filter((one) => packing.chosen.has(one));
    for (const candidate of left) packing.remove(candidate);
    packing.add(entering);
    const entered = [
      entering,
      ...packing.fill([
        ...new Set(left.flatMap((one) => beside(one).filter((other) => packing.fits(other)))),
      ]),
    ];
    if (packing.worth > before + SLIGHT && packing.isTwoSided) return;
    for (const candidate of entered) packing.remove(candidate);
    for (const candidate of left) packing.add(candidate);
  }

  for (let before = -Infinity; packing.worth > before + SLIGHT;) {
    before = packing.worth;
    for (const around of [beside, touching])
      for (const candidate of candidates)
        if (packing.mayGainBy(candidate)) exchange(candidate, around(candidate));
    for (const candidate of packing.chosen) if (packing.gainOf(candidate) < 0) packing.remove(candidate);
  }
  return [...packing.chosen];
}
