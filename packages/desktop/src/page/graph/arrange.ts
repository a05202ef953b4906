import {
  evaluationOrder,
  sourcesOf,
  splitWire,
  type GraphDocument,
  type NodeTypes,
} from "@ribbonflow/engine";
import { leastBy } from "@ribbonflow/geometry";
import { boxAround, boxAt, overlap, shapeOf, SIZES, socketDepth, type Point } from "./geometry";
import { boxOf, itemsOf, noteIds, positionOf, withPositions } from "./layout";
import { INLETS } from "./rim";
import type { Socket } from "./wires";

const COLUMN = SIZES.width + 36;
const GAP = 14;
const USUAL_HEIGHT = SIZES.header + 2 * SIZES.port + 3 * SIZES.control + SIZES.footer;

type Span = readonly [top: number, bottom: number];

/** A pane is much wider than high, so a step that makes the drawing higher counts this many times more. */
const GROWTH_COST = 3;

/** The top nearest to `wish` at which something of this height is clear of all that is taken, and best within `band`. */
function nearestFree(
  wish: number,
  height: number,
  taken: readonly Span[],
  band: Span = [-Infinity, Infinity],
): number {
  const isFree = (top: number): boolean => taken.every(([a, b]) => top >= b + GAP || top + height <= a - GAP);
  const growth = (top: number): number => Math.max(0, band[0] - top) + Math.max(0, top + height - band[1]);
  const edges = [band[0], band[1] - height].filter(Number.isFinite);
  const tops = [wish, ...edges, ...taken.flatMap(([a, b]) => [a - GAP - height, b + GAP])].filter(isFree);
  return leastBy(tops, (top) => Math.abs(top - wish) + GROWTH_COST * growth(top));
}

/** Each node stands one column after its last source; one without sources, just before its first reader. */
function columnsOf(document: GraphDocument): Map<string, number> {
  const columns = new Map<string, number>();
  const sources = (id: string): string[] => sourcesOf(document.nodes[id]);
  const order = evaluationOrder(document);
  for (const id of order) columns.set(id, Math.max(-1, ...sources(id).map((one) => columns.get(one)!)) + 1);
  for (const id of order.filter((one) => sources(one).length === 0)) {
    const readers = order.filter((other) => sources(other).includes(id));
    if (readers.length > 0) columns.set(id, Math.min(...readers.map((one) => columns.get(one)!)) - 1);
  }
  return columns;
}

/**
 * A layered drawing, from left to right. A wire that skips columns keeps a lane through them, which nodes
 * stay out of, and each node lines up with the longest wire that reaches it. Lanes are level at first; a
 * `draft` tells where they really end.
 */
function layered(document: GraphDocument, types: NodeTypes, draft?: Map<string, Point>): Map<string, Point> {
  const columns = columnsOf(document);
  const shapes = new Map([...columns.keys()].map((id) => [id, shapeOf(document, id, types)]));
  const wires = Object.entries(document.nodes).flatMap(([to, { inputs }]) =>
    Object.entries(inputs).map(([input, wire]) => {
      const { node: from, port } = splitWire(wire);
      return { from, port, to, input, start: columns.get(from)!, end: columns.get(to)! };
    }),
  );
  const positions = new Map<string, Point>();
  const level = ({ from, port }: (typeof wires)[number], placed = positions): number =>
    placed.get(from)![1] + socketDepth(shapes.get(from)!.outputs, port);

  let band: Span = [0, Math.max(0, ...[...shapes.values()].map(({ height }) => height))];
  for (let column = 0; positions.size < columns.size; column++) {
    const lanes = wires.filter(({ start, end }) => start < column && column < end);
    const taken = lanes.map((wire): Span => {
      const { to, input, start, end } = wire;
      const drop = draft
        ? draft.get(to)![1] + socketDepth(shapes.get(to)!.inputs, input) - level(wire, draft)
        : 0;
      const [enters, leaves] = [column - 1, column].map(
        (x) => level(wire) + (drop * (x - start)) / (end - start - 1),
      );
      return [Math.min(enters, leaves), Math.max(enters, leaves)];
    });
    for (const [id, { inputs, height }] of shapes) {
      if (columns.get(id) !== column) continue;
      const [longest] = wires.filter(({ to }) => to === id).sort((a, b) => a.start - b.start);
      const top = nearestFree(
        longest ? level(longest) - socketDepth(inputs, longest.input) : 0,
        height,
        taken,
        band,
      );
      band = [Math.min(band[0], top), Math.max(band[1], top + height)];
      taken.push([top, top + height]);
      positions.set(id, [column * COLUMN, top]);
    }
  }
  return positions;
}

/** The heights that items take up within a column, but for one of them. */
function spansIn(
  document: GraphDocument,
  left: number,
  width: number,
  types: NodeTypes,
  but?: string,
): Span[] {
  const column = boxAt([left, -1e9], width, 2e9);
  return itemsOf(document)
    .filter((other) => other !== but && positionOf(document, other))
    .map((other) => boxOf(document, other, types))
    .filter((box) => overlap(box, column))
    .map((box): Span => [box.top, box.bottom]);
}

/** Moves an item to the nearest height at which it covers none of the others. */
function cleared(document: GraphDocument, id: string, [x, y]: Point, types: NodeTypes): GraphDocument {
  const { left, right, top, bottom } = boxOf(document, id, types);
  const taken = spansIn(document, x, right - left, types, id);
  return withPositions(document, [[id, [x, nearestFree(y, bottom - top, taken)]]]);
}

/** Puts a node in the column before one that reads it. */
export function placedBefore(
  document: GraphDocument,
  id: string,
  reader: string,
  types: NodeTypes,
): GraphDocument {
  const [x, y] = positionOf(document, reader) ?? [0, 0];
  return cleared(withPositions(document, [[id, [x - COLUMN, y]]]), id, [x - COLUMN, y], types);
}

/** Room for a node of the usual height, in the column that a socket faces. */
export function freePlaceBeside(document: GraphDocument, { node, side }: Socket, types: NodeTypes): Point {
  const [x, y] = positionOf(document, node) ?? [0, 0];
  const left = x + (side === "output" ? COLUMN : -COLUMN);
  return [left, nearestFree(y, USUAL_HEIGHT, spansIn(document, left, SIZES.width, types))];
}

/** Lays out every node afresh. Notes stay where they are, unless a node now stands there. */
export function arranged(document: GraphDocument, types: NodeTypes): GraphDocument {
  return noteIds(document).reduce(
    (result, id) => cleared(result, id, positionOf(result, id) ?? [0, -SIZES.noteHeight], types),
    withPositions(document, layered(document, types, layered(document, types))),
  );
}

/** Gives a place to whatever has none: after its sources, or else below everything. */
export function withAllPlaced(document: GraphDocument, types: NodeTypes): GraphDocument {
  const unplaced = itemsOf(document).filter((id) => !positionOf(document, id));
  if (unplaced.length === 0) return document;
  if (Object.keys(document.nodes).every((id) => unplaced.includes(id))) return arranged(document, types);
  const ordered = [...evaluationOrder(document), ...noteIds(document)].filter((id) => unplaced.includes(id));
  return ordered.reduce((result, id) => {
    const sources = Object.hasOwn(result.nodes, id) ? sourcesOf(result.nodes[id]) : [];
    const [last] = sources.map((source) => positionOf(result, source)!).sort((a, b) => b[0] - a[0]);
    const { left, top, bottom } = boxAround(
      itemsOf(result)
        .filter((item) => positionOf(result, item))
        .map((item) => boxOf(result, item, types)),
    );
    if (id === INLETS) return withPositions(result, [[id, [left - COLUMN, top]]]);
    return cleared(result, id, last ? [last[0] + COLUMN, last[1]] : [left, bottom + GAP], types);
  }, document);
}
