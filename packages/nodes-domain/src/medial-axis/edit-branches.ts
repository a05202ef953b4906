import {
  cyclic,
  InputError,
  leastBy,
  nearestOnPolygon,
  pathLength,
  planeCentroid,
  planeDistance,
  planeLerp,
  sum,
  type Vec2,
} from "@ribbonflow/geometry";
import type { Branch } from "./trace-branches";

/** Simplifying and refining (interior templates, section 7.3). Lengths are in distances to the boundary. */
export interface AxisEdits {
  readonly shortest: number;
  /** 0 for no limit. */
  readonly longest: number;
  /** Names of branches. */
  readonly simplify: readonly string[];
  readonly refine: readonly string[];
}

/** A branch in equal pieces, each with both its ends. */
export interface CutBranch extends Pick<Branch, "left" | "right"> {
  readonly pieces: readonly (readonly Vec2[])[];
}

/** Lengths this near count as equal, so that mirror images, which the mesh measures unequally, fare alike. */
const ALIKE = 0.02;
const MOST_PIECES = 8;
const MOST_NAMES = 64;

export const branchName = ({ left, right }: Pick<Branch, "left" | "right">): string =>
  `${Math.min(left, right)}-${Math.max(left, right)}`;

/** The branches that a setting lists, with either side first. */
export function branchNames(text: string): string[] {
  const words = text.match(/[^\s,]+/g) ?? [];
  if (words.length > MOST_NAMES)
    throw new InputError(`${words.length} branches are listed`, `List at most ${MOST_NAMES}.`);
  return words.map((word) => {
    const [left, right] = /^(\d+)-(\d+)$/.exec(word)?.slice(1).map(Number) ?? [];
    if (left === undefined)
      throw new InputError(
        `"${word.slice(0, 40)}" names no branch`,
        "Name a branch by its two sides from 0, as 0-3.",
      );
    return branchName({ left, right });
  });
}

const endsOf = ({ points }: Branch): [Vec2, Vec2] => [points[0], cyclic(points, -1)];

/** Raises each value to the largest that a chain of alike values links it to. */
function levelled(values: readonly number[]): number[] {
  const tops = new Map<number, number>();
  values
    .toSorted((a, b) => b - a)
    .forEach((value, i, sorted) =>
      tops.set(value, i > 0 && sorted[i - 1] - value < ALIKE ? tops.get(sorted[i - 1])! : value),
    );
  return values.map((value) => tops.get(value)!);
}

export function editBranches(
  traced: readonly Branch[],
  outline: readonly Vec2[],
  edits: AxisEdits,
  warn: (message: string) => void,
): CutBranch[] {
  const room = (branch: Branch): number =>
    sum(endsOf(branch).map((end) => planeDistance(end, nearestOnPolygon(end, outline)))) / 2;
  const central = traced.filter(({ isCentral }) => isCentral);
  const chords = levelled(central.map((branch) => planeDistance(...endsOf(branch)) / room(branch)));
  const dropped = central.filter(
    (branch, i) => chords[i] < edits.shortest || edits.simplify.includes(branchName(branch)),
  );
  const kept = contract(traced, dropped);

  for (const [verb, among] of [
    ["simplify", central],
    ["refine", kept],
  ] as const) {
    const names = among.map(branchName).sort();
    const lost = edits[verb].filter((name) => !names.includes(name));
    if (lost.length > 0)
      warn(
        `the medial axis has no branch ${lost.join(", ")} to ${verb}; it has ${names.join(", ") || "none"}`,
      );
  }

  const lengths = levelled(
    kept.map((branch) => (branch.isCentral ? pathLength(branch.points) / room(branch) : 0)),
  );
  return kept.map((branch, i) => {
    const byLength = edits.longest > 0 ? Math.min(MOST_PIECES, Math.ceil(lengths[i] / edits.longest)) : 1;
    const byHand = edits.refine.filter((name) => name === branchName(branch)).length;
    // The one branch of two sides joins their corners, and needs a vertex to make a template.
    const count = Math.max(byLength, kept.length === 1 ? 2 : 1) + byHand;
    return { left: branch.left, right: branch.right, pieces: cut(branch.points, count) };
  });
}

/** Removes branches, and merges the junctions that they joined at their mean. */
function contract(branches: readonly Branch[], dropped: readonly Branch[]): Branch[] {
  const groups = new Map<Vec2, Vec2[]>();
  for (const branch of dropped) {
    const group = endsOf(branch).flatMap((end) => groups.get(end) ?? [end]);
    for (const junction of group) groups.set(junction, group);
  }
  const means = new Map([...groups.values()].map((group) => [group, planeCentroid(group)]));
  return branches
    .filter((branch) => !dropped.includes(branch))
    .map((branch) => {
      const [from, to] = endsOf(branch).map((end) => means.get(groups.get(end)!) ?? end);
      // Points that a moved end has overtaken would make the branch double back.
      const inner = branch.points.slice(1, -1);
      const [first, last] = [from, to].map((end) =>
        inner.indexOf(leastBy(inner, (point) => planeDistance(point, end))),
      );
      return { ...branch, points: [from, ...inner.slice(first + 1, last), to] };
    });
}

function cut(points: readonly Vec2[], count: number): Vec2[][] {
  const share = pathLength(points) / count;
  const pieces = [[points[0]]];
  let walked = 0;
  points.slice(1).forEach((point, i) => {
    const step = planeDistance(points[i], point);
    while (pieces.length < count && walked + step >= pieces.length * share) {
      const vertex = planeLerp(points[i], point, (pieces.length * share - walked) / (step || 1));
      cyclic(pieces, -1).push(vertex);
      pieces.push([vertex]);
    }
    cyclic(pieces, -1).push(point);
    walked += step;
  });
  return pieces;
}
