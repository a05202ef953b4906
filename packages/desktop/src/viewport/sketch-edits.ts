// Faces and creases of a curve network, as edits of its graph. They start from the graph itself, since the scene lags
// behind it after a click.
import { own, type Edit, type Graph } from "@ribbonflow/engine";
import { groupBy } from "@ribbonflow/geometry";
import type { Sketch } from "./scene";

/** Adds a face or removes one. Undoing an earlier choice takes that back, and leaves no trace. */
export function faceEdits(
  graph: Graph,
  { finder: node }: Sketch,
  wanted: "add" | "remove",
  name: string,
): Edit[] {
  const namesIn = (setting: string): string[] =>
    String(own(graph.nodes, node)?.settings[setting] ?? "")
      .replace(/\s/g, "")
      .split(",")
      .filter(Boolean);
  const contrary = wanted === "add" ? "remove" : "add";
  if (namesIn(contrary).includes(name))
    return [
      {
        kind: "set",
        node,
        setting: contrary,
        value: namesIn(contrary)
          .filter((other) => other !== name)
          .join(),
      },
    ];
  return namesIn(wanted).includes(name)
    ? []
    : [{ kind: "set", node, setting: wanted, value: [...namesIn(wanted), name].join() }];
}

const listIn = (graph: Graph, node: string, setting: string): readonly number[] =>
  (own(graph.nodes, node)?.settings[setting] ?? []) as number[];

/** Makes a curve a crease, or smooth, or with `undefined` leaves it to its angle. */
export function curveEdits(graph: Graph, node: string, curve: number, isCrease: boolean | undefined): Edit[] {
  return Object.entries({ creases: isCrease === true, smooth: isCrease === false }).flatMap(
    ([setting, hasIt]): Edit[] => {
      const before = listIn(graph, node, setting);
      const others = before.filter((other) => other !== curve);
      const value = hasIt ? [...others, curve].sort((a, b) => a - b) : others;
      return before.includes(curve) === hasIt ? [] : [{ kind: "set", node, setting, value }];
    },
  );
}

/** Makes a smooth curve a crease, and a crease smooth, whatever made it so. */
export function creaseEdits(graph: Graph, { fencer, creases }: Sketch, curve: number): Edit[] {
  const isIn = (setting: string): boolean => listIn(graph, fencer!, setting).includes(curve);
  return curveEdits(graph, fencer!, curve, isIn("smooth") || !(isIn("creases") || creases.includes(curve)));
}

/** The name of the face that these links go round, once they leave no loose end. */
export function closedBy({ links }: Sketch, picked: readonly number[]): string | undefined {
  const ends = groupBy(
    picked.flatMap((link) => links[link].ends),
    (vertex) => vertex,
  );
  const isClosed = picked.length > 0 && [...ends.values()].every(({ length }) => length === 2);
  return isClosed
    ? picked
        .toSorted((a, b) => a - b)
        .map((link) => links[link].name)
        .join("+")
    : undefined;
}
