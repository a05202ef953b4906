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

/** Makes a smooth curve a crease, and a crease smooth, whatever made it so. */
export function creaseEdits(graph: Graph, { fencer: node, creases }: Sketch, curve: number): Edit[] {
  const listIn = (setting: string): readonly number[] =>
    (own(graph.nodes, node!)?.settings[setting] ?? []) as number[];
  const isCrease =
    !listIn("smooth").includes(curve) && (listIn("creases").includes(curve) || creases.includes(curve));
  return Object.entries({ creases: !isCrease, smooth: isCrease }).flatMap(([setting, hasIt]): Edit[] => {
    const others = listIn(setting).filter((other) => other !== curve);
    const value = hasIt ? [...others, curve].sort((a, b) => a - b) : others;
    return listIn(setting).includes(curve) === hasIt ? [] : [{ kind: "set", node: node!, setting, value }];
  });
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
