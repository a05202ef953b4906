/** Faces as files and settings name them: by their curves, which stay the same when other faces come and go. */
import { InputError } from "@ribbonflow/geometry";
import type { Joined } from "@ribbonflow/geometry/networks";
import { chainsOf } from "./chains";
import { girthOf, keyOf, withHoleLoops, type Face, type Loops } from "./network";

/** The loops that some links form, longest first. Parts that reach beyond them, past a T-junction, are left out. */
export function loopsOf({ links }: Joined, edges: readonly number[]): Loops | undefined {
  const chains = chainsOf(links, new Set(edges));
  if (
    new Set(chains.map(({ from }) => from)).size < chains.length ||
    chains.some(({ from, to }) => from !== to)
  )
    return undefined;
  const [perimeter, ...holes] = chains
    .map(({ uses }) => uses)
    .sort((a, b) => girthOf(links, b) - girthOf(links, a));
  return perimeter && withHoleLoops(links, perimeter, holes);
}

/** As in "5", or "5.2" for the second piece of a curve that junctions divide. */
export function linkName({ links, linksOf }: Joined, edge: number): string {
  const { source } = links[edge];
  return linksOf[source].length > 1 ? `${source + 1}.${linksOf[source].indexOf(edge) + 1}` : `${source + 1}`;
}

/** As in "1+5+9". It names pieces only where whole curves would not tell the face from others. */
export function loopName(joined: Joined, loop: Face): string {
  const curves = [...new Set(loop.map(({ edge }) => joined.links[edge].source))];
  const whole = loopsOf(
    joined,
    curves.flatMap((curve) => joined.linksOf[curve]),
  );
  const names =
    whole?.length === 1 && keyOf(whole[0]) === keyOf(loop)
      ? curves.map((curve) => `${curve + 1}`)
      : loop.map(({ edge }) => linkName(joined, edge));
  return names.sort((a, b) => parseFloat(a) - parseFloat(b)).join("+");
}

export interface NamedFace {
  /** As it was written. */
  readonly name: string;
  readonly loops: Loops;
}

const HINT = 'Join the curves of a face with +, and separate faces with commas, as in "1+5+9,2+6+7".';

/** The faces in the text of a setting. */
export function namedFaces(joined: Joined, text: string, setting: string): NamedFace[] {
  const { linksOf } = joined;
  const edgesOf = (word: string): readonly number[] => {
    const [, curve, piece] = /^(\d+)(?:\.(\d+))?$/.exec(word) ?? [];
    if (!curve) throw new InputError(`"${word}" in ${setting} is not the number of a curve`, HINT);
    const own = linksOf[Number(curve) - 1];
    if (!own)
      throw new InputError(
        `there is no curve ${curve}, which ${setting} names`,
        `Use numbers from 1 to ${linksOf.length}.`,
      );
    if (piece && own[Number(piece) - 1] === undefined)
      throw new InputError(
        `curve ${curve} has no piece ${piece}, which ${setting} names`,
        `Its junctions divide it into ${own.length}.`,
      );
    return piece ? [own[Number(piece) - 1]] : own;
  };
  return text
    .replace(/\s/g, "")
    .split(",")
    .filter(Boolean)
    .map((name) => {
      const loops = loopsOf(joined, name.split("+").flatMap(edgesOf));
      if (loops) return { name, loops };
      throw new InputError(
        `the curves ${name} in ${setting} do not form one closed loop`,
        `${HINT} Where junctions divide curve 5, 5.2 is its second piece.`,
      );
    });
}
