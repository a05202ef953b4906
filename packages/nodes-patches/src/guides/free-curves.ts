// Tells the guides among a file's curves from those that bound something.
import {
  diagonal,
  DisjointSets,
  distance,
  groupBy,
  InputError,
  largest,
  quantile,
  smallest,
  thinned,
} from "@ribbonflow/geometry";
import { DEFAULT_GAP, joinNetwork, polylineOf, type Link } from "@ribbonflow/geometry/networks";
import type { Curve, Curves } from "@ribbonflow/geometry/splines";
import type { Guide } from "@ribbonflow/registry";
import { sidesOfCurves } from "../fence/sides-of-curves";
import { curveGuide, pointGuides, samplesOf } from "./guide";
import { outlineOf, type Outline } from "./outline";

/** A chain whose ends are nearer than this share of its size is a loop with a gap. */
const NEARLY_CLOSED = 0.1;

/** A file with more curves is a sketch, whose loose strokes are not meant as guides. */
const MOST_CURVES = 200;

/** Curves trace a list of points if most of this many lie within this share of its size from them. */
const [PROBES, TRACED] = [50, 0.02];

const isMarked = (curve: Curve): boolean => "guide" in curve && curve.guide === true;

function isOpen(links: readonly Link[]): boolean {
  const ends = groupBy(
    links.flatMap(({ from, to, curve: { points } }) => [
      { vertex: from, point: points[0] },
      { vertex: to, point: points.at(-1)! },
    ]),
    ({ vertex }) => vertex,
  );
  const tips = [...ends.values()].filter(({ length }) => length === 1).map(([{ point }]) => point);
  const size = diagonal(links.flatMap(({ curve }) => curve.points));
  return tips.length > 2 ? true : tips.length === 2 && distance(tips[0], tips[1]) > NEARLY_CLOSED * size;
}

/** The indices of the curves that hang together with no loop. */
function looseAmong(curves: readonly Curve[]): number[] {
  const { links } = joinNetwork({ curves }, DEFAULT_GAP);
  const sets = new DisjointSets(
    largest(
      links.flatMap(({ from, to }) => [from, to]),
      0,
    ) + 1,
  );
  for (const { from, to } of links) sets.join(from, to);
  const isTree = (own: readonly Link[]): boolean =>
    new Set(own.flatMap(({ from, to }) => [from, to])).size > own.length;
  return [...groupBy(links, ({ from }) => sets.find(from)).values()]
    .filter((own) => isTree(own) && isOpen(own))
    .flatMap((own) => own.map(({ source }) => source));
}

/** None unless the curves form plain loops. */
function outlinesOf(curves: readonly Curve[]): Outline[] {
  try {
    return sidesOfCurves(curves, { tolerance: DEFAULT_GAP, cornerAngle: 0.1, warn() {} }).map((sides) =>
      outlineOf(sides.flatMap((side) => polylineOf(side).points.slice(1))),
    );
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function floatingAmong({ curves, faces }: Curves): Curve[] {
  const plain = curves.filter((curve) => !isMarked(curve));
  if (plain.length < 2 || plain.length > MOST_CURVES) return [];
  const listed = new Set(faces?.flat().map((index) => curves[index]));
  const loose = new Set(looseAmong(plain).map((index) => plain[index]));
  if (loose.size === 0 || loose.size === plain.length) return [];
  const outlines = outlinesOf(plain.filter((curve) => !loose.has(curve)));
  return [...loose].filter(
    (curve) => !listed.has(curve) && outlines.some((outline) => outline.bears(samplesOf(curve))),
  );
}

/** The guides in a file of curves, and the rest of it. Marked curves and loose points always are guides. */
export function siftCurves(input: Curves, takesFloating: boolean): { rest: Curves; guides: Guide[] } {
  const floating = new Set(takesFloating ? floatingAmong(input) : []);
  const isGuide = (curve: Curve): boolean => isMarked(curve) || floating.has(curve);
  const guides = [
    ...input.curves.flatMap((curve, i) =>
      isGuide(curve)
        ? { ...curveGuide(`curve ${i + 1}`, curve), ...(floating.has(curve) && { isFound: true }) }
        : [],
    ),
    ...pointGuides("the loose points", isPointList(input) ? [] : input.points),
  ];
  if (guides.length === 0 || input.curves.length === 0) return { rest: input, guides: [] };
  const { points: _points, faces, ...others } = input;
  const curves = input.curves.filter((curve) => !isGuide(curve));
  if (curves.length === 0)
    throw new InputError(
      "every curve of the input is marked as a guide, so there is no boundary",
      "Fill the file that has the boundary, and name this one with --guide.",
    );
  const places = new Map(curves.map((curve, i) => [curve, i]));
  const renumbered = faces?.map((face, i) =>
    face.map((index) => {
      if (places.has(input.curves[index])) return places.get(input.curves[index])!;
      throw new InputError(
        `face ${i + 1} lists the curve with the index ${index}, which is marked as a guide`,
        "A curve either bounds a face or steers one. Take it out of the face, or remove the mark.",
      );
    }),
  );
  return { rest: { ...others, curves, ...(renumbered && { faces: renumbered }) }, guides };
}

/** Whether the curves were only drawn through the points: by the reader of a list of points, or by their author. */
function isPointList({ curves, points = [], isTraced }: Curves): boolean {
  if (isTraced) return true;
  if (points.length < 3 || curves.some(isMarked)) return false;
  if (curves.length > MOST_CURVES) return points.length > curves.length;
  const samples = curves.flatMap(samplesOf);
  const gaps = thinned(points, PROBES).map((point) =>
    smallest(samples.map((sample) => distance(sample, point))),
  );
  return quantile(gaps, 0.9) < TRACED * diagonal(points);
}
