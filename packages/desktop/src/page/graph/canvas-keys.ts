// The canvas is one stop of the Tab key. Within it, the arrows go from node to node.
import { leastBy } from "@ribbonflow/geometry";
import type { KeyboardEvent } from "react";
import { changeSheet } from "../state/editing";
import { state, update } from "../state/store";
import { camera } from "./camera";
import type { Point } from "./geometry";
import { itemsOf, positionOf, withPositions } from "./layout";

const WAYS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const NUDGE = 24;
/** A step aside counts this many times as much as one ahead. */
const ASIDE_COST = 2;

const placeOf = (id: string): Point => positionOf(state.sheet.document, id) ?? [0, 0];

/** The nearest item in this direction; with none selected, the leftmost. */
function neighbour(from: string | undefined, [dx, dy]: Point): string | undefined {
  const items = itemsOf(state.sheet.document);
  if (!from) return leastBy(items, (id) => placeOf(id)[0]);
  const [x0, y0] = placeOf(from);
  const steps = items.map((id) => {
    const [x, y] = [placeOf(id)[0] - x0, placeOf(id)[1] - y0];
    // Items that lie on each other follow in the document's order.
    const tie = x === 0 && y === 0 ? (items.indexOf(id) - items.indexOf(from)) * (dx + dy) : 0;
    return { id, ahead: x * dx + y * dy + tie, aside: Math.abs(x * dy - y * dx) };
  });
  const onward = steps.filter(({ ahead }) => ahead > 0);
  return leastBy(onward, ({ ahead, aside }) => ahead + ASIDE_COST * aside)?.id;
}

function nudge([dx, dy]: Point): void {
  const moves = state.selection.map((id): [string, Point] => [
    id,
    [placeOf(id)[0] + NUDGE * dx, placeOf(id)[1] + NUDGE * dy],
  ]);
  if (moves.length > 0) changeSheet((document) => withPositions(document, moves));
}

function step(way: Point, isAdding: boolean): void {
  const next = neighbour(state.selection.at(-1), way);
  if (!next) return;
  update({ selection: [...(isAdding ? state.selection.filter((id) => id !== next) : []), next] });
  camera.reveal(next);
}

export function onCanvasKey(event: KeyboardEvent): void {
  const { key, target, currentTarget, shiftKey, altKey, ctrlKey, metaKey } = event;
  if (target !== currentTarget || ctrlKey || metaKey) return;
  if (WAYS[key] && altKey) nudge(WAYS[key]);
  else if (WAYS[key]) step(WAYS[key], shiftKey);
  else if (key === "Enter") {
    const inspector = document.querySelector(".inspector")!;
    const first = inspector.querySelector(".setting :is(input, select, button), .actions button");
    ((first ?? inspector.querySelector("input")) as HTMLElement | null)?.focus();
  } else if (key === "Escape" && !state.wiring) update({ selection: [] });
  else return;
  event.preventDefault();
}
