// One loop of the edges that the user has picked, and of fair free edges between them.
import { cyclic, distance, InputError, leastBy, listed, scale, times, type Vec3 } from "@ribbonflow/geometry";
import type { Brep } from "./brep";
import { endOf, startOf, type Link } from "./connections";
import { fairLink, firstContact, lastContact, type Chain, type Completion } from "./free-edges";
import { numbersIn } from "./numbers-in";

/** Every order is tried. */
const MOST_CHAINS = 7;

/** Picked edges that follow each other, with the directions in which the edges before and after them would go on. */
interface Run {
  readonly links: Chain;
  readonly onward: readonly [atStart: Vec3, atEnd: Vec3];
}

const backwards = ({ links, onward }: Run): Run => ({
  links: links.toReversed().map((link) => ({ ...link, isForward: !link.isForward, isAgainst: true })),
  onward: [onward[1], onward[0]],
});

/** The order and the directions that need the least free edge, and so do not twist. */
function shortestTour(done: readonly Run[], rest: readonly Run[]): { runs: readonly Run[]; length: number } {
  const gapTo = ({ links }: Run): number =>
    distance(endOf(done.at(-1)!.links.at(-1)!).point, startOf(links[0]).point);
  if (rest.length === 0) return { runs: done, length: gapTo(done[0]) };
  const tours = rest.flatMap((run, i) =>
    [run, backwards(run)].map((next) => {
      const { runs, length } = shortestTour([...done, next], rest.toSpliced(i, 1));
      return { runs, length: length + gapTo(next) };
    }),
  );
  return leastBy(tours, ({ length }) => length);
}

export function bridged(
  brep: Brep,
  open: readonly Chain[],
  edges: string,
  close: boolean,
): Omit<Completion, "curves"> {
  const numbers = new Map(open.flat().map((link, i) => [link, i + 1]));
  const picked = numbersIn(edges, numbers.size, "open edge");
  const isPicked = (link: Link): boolean => picked.has(numbers.get(link)!);
  const whole = open.flatMap((chain, i) => (chain.every(isPicked) ? i + 1 : []));
  const runs = open.flatMap((chain) =>
    chain.flatMap((link, first): Run[] => {
      if (!isPicked(link) || isPicked(cyclic(chain, first - 1))) return [];
      const ahead = times(chain.length, (k) => cyclic(chain, first + k));
      const links = ahead.slice(
        0,
        ahead.findIndex((one) => !isPicked(one)),
      );
      const onward = [
        lastContact(brep, ahead.at(-1)!).tangent,
        scale(firstContact(brep, ahead[links.length]).tangent, -1),
      ] as const;
      return [{ links, onward }];
    }),
  );
  if (runs.length === 0) return { chains: [], given: [whole], spent: [], isPicked: true };
  if (!close)
    throw new InputError(
      `the picked edges form no closed loop, as at edge ${numbers.get(runs[0].links[0])}`,
      "Add --close to join their ends with free edges.",
    );
  if (runs.length > MOST_CHAINS)
    throw new InputError(
      `the picked edges form ${runs.length} chains, and the limit is ${MOST_CHAINS}`,
      "Pick fewer.",
    );
  const [
    {
      links: [only, second],
    },
  ] = runs;
  if (runs.length === 1 && !second && only.edge.curve.kind === "line")
    throw new InputError(
      `edge ${listed([...picked])} is straight, and spans nothing by itself`,
      "Pick another edge to join it to.",
    );
  const chain = shortestTour([runs[0]], runs.slice(1)).runs.flatMap(({ links, onward }, i, all) => {
    const next = cyclic(all, i + 1);
    const meets = endOf(links.at(-1)!) === startOf(next.links[0]);
    return [
      ...links,
      ...(meets ? [] : fairLink(brep, links.at(-1)!, next.links[0], [onward[1], next.onward[0]])),
    ];
  });
  return { chains: [chain], given: [[open.length + 1, ...whole]], spent: [], isPicked: true };
}
