import { own, type GraphDocument, type Json, type NodeTypes } from "@ribbonflow/engine";
import { boxAt, shapeOf, SIZES, type Box, type Point } from "./geometry";

// A document's `layout` holds `positions` for its nodes and notes, and the text of its `notes`, each by id.
// It may come from anywhere, so nothing in it is taken on trust.

type Table = Readonly<Record<string, Json>>;

function tableOf(document: GraphDocument, name: "positions" | "notes"): Table {
  const table = document.layout?.[name];
  return table instanceof Object && !Array.isArray(table) ? (table as Table) : {};
}

/** The colon keeps these apart from every node's id. */
export const isNote = (id: string): boolean => id.startsWith("note:");

export const noteIds = (document: GraphDocument): string[] =>
  Object.keys(tableOf(document, "notes")).filter(isNote);

export const itemsOf = (document: GraphDocument): string[] => [
  ...Object.keys(document.nodes),
  ...noteIds(document),
];

const asText = (value: Json | undefined): string => (typeof value === "string" ? value : "");

export const noteText = (document: GraphDocument, id: string): string =>
  asText(own(tableOf(document, "notes"), id));

export const captionOf = (document: GraphDocument, name: "title" | "description"): string =>
  asText(document.layout?.[name]);

const MAX_COORDINATE = 1e6;

export function positionOf(document: GraphDocument, id: string): Point | undefined {
  const position = own(tableOf(document, "positions"), id);
  const isCoordinate = (x: unknown): boolean => typeof x === "number" && Math.abs(x) < MAX_COORDINATE;
  return Array.isArray(position) && position.length === 2 && position.every(isCoordinate)
    ? (position as unknown as Point)
    : undefined;
}

export function boxOf(document: GraphDocument, id: string, types: NodeTypes): Box {
  const at = positionOf(document, id) ?? [0, 0];
  return isNote(id)
    ? boxAt(at, SIZES.note, SIZES.noteHeight)
    : boxAt(at, SIZES.width, shapeOf(document, id, types).height);
}

export const withLayout = (document: GraphDocument, changes: Table): GraphDocument => ({
  ...document,
  layout: { ...document.layout, ...changes },
});

export function withPositions(
  document: GraphDocument,
  moves: Iterable<readonly [string, Point]>,
): GraphDocument {
  const rounded = [...moves].map(([id, position]) => [id, position.map((x) => Math.round(x) + 0)]);
  return withLayout(document, {
    positions: { ...tableOf(document, "positions"), ...Object.fromEntries(rounded) },
  });
}

export const withNote = (document: GraphDocument, id: string, text: string): GraphDocument =>
  withLayout(document, { notes: { ...tableOf(document, "notes"), [id]: text } });

/** Forgets these notes, and the positions of these notes and nodes. */
export function withoutLayoutOf(document: GraphDocument, ids: readonly string[]): GraphDocument {
  const tables = (["positions", "notes"] as const)
    .filter((name) => document.layout?.[name])
    .map((name) => [
      name,
      Object.fromEntries(Object.entries(tableOf(document, name)).filter(([id]) => !ids.includes(id))),
    ]);
  return withLayout(document, Object.fromEntries(tables));
}
