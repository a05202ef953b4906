import { breakpoints, curvePoint, normalizeCurve, type Curve, type Curves } from "../splines/curve";
import { evenlyPaced } from "../splines/even-pace";
import { snappedToKnot, subcurve } from "../splines/knot-insertion";
import { add, boundingBox, centroid, diagonal, distance, subtract, type Vec3 } from "../basics/vectors";
import { DisjointSets, groupBy } from "../basics/disjoint-sets";
import { crossingsOf, nearestParameter, nearPairs, polylineOf } from "./nearness";

/** A curve between two numbered vertices: all of one in the input, or the piece between two junctions on it. */
export interface Link {
  /** Clamped, over [0, 1], and ending exactly where the other links at its vertices do. */
  readonly curve: Curve;
  readonly from: number;
  readonly to: number;
  /** The index of its curve in the input. */
  readonly source: number;
  readonly crease: boolean;
}

/** Of the diagonal of all curves. */
export const DEFAULT_TOLERANCE = 1e-3;

export interface Joined {
  readonly links: readonly Link[];
  /** The links of each curve of the input: none if it is a mere point, and another's where it repeats that. */
  readonly linksOf: readonly (readonly number[])[];
}

/** A place on a curve at which one link ends and the next starts. */
interface Cut {
  readonly t: number;
  readonly vertex: number;
}

/** Numbers the points, so that those within the tolerance of each other have the same number. */
function cluster(points: readonly Vec3[], tolerance: number): number[] {
  const sets = new DisjointSets(points.length);
  for (const [a, b] of nearPairs(
    points.map((point) => ({ low: point, high: point })),
    tolerance,
  ))
    if (distance(points[a], points[b]) <= tolerance) sets.join(a, b);
  return points.map((_, i) => sets.find(i));
}

/** Where each curve passes through a vertex away from its own ends, as at a T-junction. Moves the vertex onto it. */
function junctionCuts(curves: readonly Curve[], vertices: Map<number, Vec3>, tolerance: number): Cut[][] {
  const ids = [...vertices.keys()];
  const boxes = [
    ...curves.map(({ points }) => boundingBox(points.flat())),
    ...[...vertices.values()].map((point) => ({ low: point, high: point })),
  ];
  const cuts = curves.map((): Cut[] => []);
  for (const [index, other] of nearPairs(boxes, tolerance)) {
    if (index >= curves.length || other < curves.length) continue;
    const [curve, vertex] = [curves[index], ids[other - curves.length]];
    const isAtEnd = (point: Vec3): boolean =>
      [curve.points[0], curve.points.at(-1)!].some((end) => distance(end, point) <= tolerance);
    if (isAtEnd(vertices.get(vertex)!)) continue;
    const t = nearestParameter(curve, vertices.get(vertex)!);
    const point = curvePoint(curve, t);
    if (distance(point, vertices.get(vertex)!) > tolerance || isAtEnd(point)) continue;
    cuts[index].push({ t: snappedToKnot(curve, t), vertex });
    vertices.set(vertex, point);
  }
  return cuts;
}

/** The knots at which a curve may have a corner. */
const kinksOf = (curve: Curve): number[] =>
  breakpoints(curve)
    .slice(1, -1)
    .filter((knot) => curve.knots[curve.knots.indexOf(knot) + curve.degree - 1] === knot);

/** Moves the ends, and where there are points to spare their neighbours too, which keeps the tangents. */
function withEnds(curve: Curve, start: Vec3, end: Vec3): Curve {
  const points = [...curve.points];
  const last = points.length - 1;
  if (last >= 3) {
    points[1] = add(points[1], subtract(start, points[0]));
    points[last - 1] = add(points[last - 1], subtract(end, points[last]));
  }
  return { ...curve, points: [start, ...points.slice(1, -1), end] };
}

/** A curve's cuts in order, with more at its kinks, and wherever it would otherwise end on the vertex it left. */
function allCuts(
  curve: Curve,
  given: readonly Cut[],
  tolerance: number,
  newVertex: (point: Vec3) => number,
): Cut[] {
  const cutAt = (t: number): Cut => ({ t, vertex: newVertex(curvePoint(curve, t)) });
  const isBeside = (t: number, cut: Cut): boolean =>
    [t, (t + cut.t) / 2].every(
      (at) => distance(curvePoint(curve, at), curvePoint(curve, cut.t)) <= tolerance,
    );
  // A kink beside another cut takes its vertex, and the speck between them is dropped.
  const kinks = kinksOf(curve).map((t) => ({ ...(given.find((cut) => isBeside(t, cut)) ?? cutAt(t)), t }));
  const cuts = [...given, ...kinks].sort((a, b) => a.t - b.t).filter(({ t }, i, all) => t !== all[i - 1]?.t);
  return cuts.flatMap((cut, i) => {
    const before = cuts[i - 1];
    if (before?.vertex !== cut.vertex) return [cut];
    const quarters = [1, 2, 3].map((k) => snappedToKnot(curve, before.t + ((cut.t - before.t) * k) / 4));
    const isLoop = quarters.some(
      (t) => distance(curvePoint(curve, t), curvePoint(curve, cut.t)) > 2 * tolerance,
    );
    return [...(isLoop ? quarters.map(cutAt) : []), cut];
  });
}

/** Keeps the first of the links that run together between two vertices. A curve's first link gets its index. */
function withoutRepeats(pieces: readonly (readonly Link[])[], tolerance: number): Joined {
  const runsAlong = (a: Link, b: Link): boolean =>
    [0.25, 0.5, 0.75]
      .map((t) => curvePoint(a.curve, t))
      .every((point) => distance(point, curvePoint(b.curve, nearestParameter(b.curve, point))) <= tolerance);
  const all = [...pieces.flatMap((own) => own.slice(0, 1)), ...pieces.flatMap((own) => own.slice(1))];
  const originals = new Map<Link, Link>();
  for (const alike of groupBy(all, ({ from, to }) => `${Math.min(from, to)} ${Math.max(from, to)}`).values())
    for (const link of alike) {
      const first = alike.find((other) => other === link || runsAlong(link, other))!;
      originals.set(link, originals.get(first) ?? first);
    }
  const creased = new Set(all.filter(({ crease }) => crease).map((link) => originals.get(link)));
  const kept = all.filter((link) => originals.get(link) === link);
  const indices = new Map(kept.map((link, index) => [link, index]));
  return {
    links: kept.map((link) => ({ ...link, crease: creased.has(link) })),
    linksOf: pieces.map((own) => own.map((link) => indices.get(originals.get(link)!)!)),
  };
}

/**
 * Joins ends that lie within the tolerance, a fraction of the diagonal, and cuts curves at T-junctions and corners.
 * Where no faces are listed, curves that cross are joined there as well.
 */
export function joinNetwork(input: Curves, relativeTolerance: number): Joined {
  const curves = input.curves.map((curve) => normalizeCurve(subcurve(curve)));
  const tolerance =
    relativeTolerance * diagonal(curves.flatMap((curve) => polylineOf(curve).points)) || Number.MIN_VALUE;
  const ends = curves.flatMap(({ points }) => [points[0], points.at(-1)!]);
  const pairs = input.faces
    ? []
    : nearPairs(
        curves.map(({ points }) => boundingBox(points.flat())),
        tolerance,
      );
  const places = [
    ...ends,
    ...pairs.flatMap(([a, b]) =>
      crossingsOf(curves[a], curves[b], tolerance).map((t) => curvePoint(curves[a], t)),
    ),
  ];
  const ids = cluster(places, tolerance);
  const vertices = new Map<number, Vec3>();
  for (const [id, members] of groupBy(places.keys(), (i) => ids[i])) {
    const offsets = members
      .filter((i) => i === id || i < ends.length)
      .map((i) => subtract(places[i], places[id]));
    vertices.set(id, add(places[id], centroid(offsets)));
  }
  let lastId = places.length;
  const newVertex = (point: Vec3): number => (vertices.set(++lastId, point), lastId);
  const pieces = junctionCuts(curves, vertices, tolerance).map((junctions, source) => {
    const curve = curves[source];
    const given = [{ t: 0, vertex: ids[2 * source] }, ...junctions, { t: 1, vertex: ids[2 * source + 1] }];
    const cuts = allCuts(curve, given, tolerance, newVertex);
    const crease = "crease" in input.curves[source] && input.curves[source].crease === true;
    return cuts.slice(1).flatMap(({ t, vertex: to }, i): Link[] => {
      const from = cuts[i].vertex;
      if (from === to) return [];
      const piece = evenlyPaced(normalizeCurve(subcurve(curve, [cuts[i].t, t])));
      return [{ curve: withEnds(piece, vertices.get(from)!, vertices.get(to)!), from, to, source, crease }];
    });
  });
  return withoutRepeats(pieces, tolerance);
}
