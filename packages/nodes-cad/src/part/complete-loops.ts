// Loops that are partly the edges of a part, and partly free: notches, and bridges between picked edges.
import {
  add,
  cyclic,
  distance,
  dot,
  InputError,
  leastBy,
  listed,
  scale,
  sum,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { curvePoint, reverseCurve, type Curve } from "@ribbonflow/geometry/splines";
import { holds } from "../shapes/feet";
import type { Brep } from "./brep";
import { endOf, startOf, type Link } from "./connections";
import { freeCurvesOf } from "./free-curves";
import { fairLink, firstContact, lastContact, linksAlong } from "./free-edges";
import { numbersIn } from "./numbers-in";
import { lengthOf } from "./pace";

type Chain = readonly Link[];

export interface Completion {
  /** They are numbered after the open loops. */
  readonly chains: readonly Chain[];
  /** The numbers of the loops of each face that is asked for. */
  readonly given: readonly (readonly number[])[];
  /** The loops that have lent edges to those, and stay open. */
  readonly spent: readonly number[];
  /** Whether the user picked the edges, and so wants nothing else filled. */
  readonly isPicked: boolean;
  /** The free curves that are left. */
  readonly curves: readonly Curve[];
}

/** Every order is tried. */
const MOST_CHAINS = 7;

/** Of the diagonal: a curve that ends this near to a vertex, or to another curve, meets it. */
const MEETS = 1e-4;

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

function bridged(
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

/** Positive if a lid on the loop would face as the faces along these links do: round a hole, and not round a sheet. */
const agreement = (brep: Brep, links: Chain, loop: Chain): number =>
  dot(
    areaVector(brep.pathsOf(loop).flat()),
    links.map((link) => firstContact(brep, link).normal).reduce(add),
  );

/** Free curves that run from one vertex of a sheet's rim to another, and so cut a notch off it. */
function notched(brep: Brep, open: readonly Chain[], given: readonly Curve[]): Completion {
  const unused = new Set(given);
  const reach = MEETS * brep.size;
  const from = (point: Vec3, taken: readonly Curve[]): { given: Curve; curve: Curve }[] =>
    [...unused]
      .filter((one) => !taken.includes(one))
      .flatMap((one) => [one, reverseCurve(one)].map((curve) => ({ given: one, curve })))
      .filter(({ curve }) => distance(curve.points[0], point) <= reach);
  const [chains, spent]: [Chain[], number[]] = [[], []];
  open.forEach((chain, index) => {
    const lent = new Set<Link>();
    chain.forEach((last, i) => {
      const path: { given: Curve; curve: Curve }[] = [];
      let [point, first] = [endOf(last).point, -1];
      for (
        let next;
        first < 0 &&
        ([next] = from(
          point,
          path.map((step) => step.given),
        )) &&
        next;
      ) {
        path.push(next);
        point = next.curve.points.at(-1)!;
        first = chain.findIndex((link) => distance(startOf(link).point, point) <= reach);
      }
      if (first < 0 || agreement(brep, chain, chain) > 0) return;
      const links = times(((i - first + chain.length) % chain.length) + 1, (k) => cyclic(chain, first + k));
      const loop = [
        ...links,
        ...linksAlong(
          brep,
          path.map(({ curve }) => curve),
          last,
          links[0],
        ),
      ];
      // A copy of some of the edges encloses nothing.
      const isNotch =
        agreement(brep, links, loop) > MEETS * links.length * sum(brep.pathsOf(loop).map(lengthOf)) ** 2;
      if (!isNotch || links.some((link) => lent.has(link))) return;
      for (const link of links) lent.add(link);
      for (const step of path) unused.delete(step.given);
      chains.push(loop);
    });
    if (lent.size > 0) spent.push(index + 1);
  });
  return {
    chains,
    given: chains.map((_, i) => [open.length + 1 + i]),
    spent,
    isPicked: false,
    curves: [...unused],
  };
}

/** Sketches and construction curves lie on the surfaces that were made from them. */
function isOnPart({ faces, size }: Brep, curve: Curve): boolean {
  const points = times(7, (k) => curvePoint(curve, (k + 0.5) / 7));
  return faces.some(({ surface }) => holds(surface, points, MEETS * size));
}

export function completed(
  brep: Brep,
  open: readonly Chain[],
  { edges, close }: { edges: string; close: boolean },
): Completion {
  const free = open.length > 0 ? freeCurvesOf(brep.file) : [];
  const found = edges.trim()
    ? { ...bridged(brep, open, edges, close), curves: free }
    : notched(brep, open, free);
  return { ...found, curves: found.curves.filter((curve) => !isOnPart(brep, curve)) };
}
