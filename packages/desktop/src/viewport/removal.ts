// Taking faces out of a part, and putting them back, as edits of its graph.
import { own, type Edit, type Graph } from "@ribbonflow/engine";
import type { Openings, Removal } from "./scene";

/** The removed faces that a click on a face brings back: none for one of the part's own. */
export const replacedBy = ({ replaced }: Removal, face: number): readonly number[] =>
  (face < 0 && replaced[-1 - face]) || [];

/**
 * The edits that remove some faces and put others back; none if that changes nothing. They start from the graph
 * itself, since the scene lags behind it after a click.
 */
export function removalEdits(
  graph: Graph,
  { removal, chooser }: Openings,
  { remove = [], restore = [] }: { remove?: readonly number[]; restore?: readonly number[] },
): Edit[] {
  const textOf = (node: string, setting: string): string =>
    String(own(graph.nodes, node)?.settings[setting] ?? "");
  const { node, kinds } = removal!;
  const named = (textOf(node, "remove").match(/\d+/g) ?? []).map(Number);
  const before = named.filter((face) => face >= 1 && face <= kinds.length);
  const after = [...new Set([...before, ...remove])].filter((face) => !restore.includes(face));
  if (String(after) === String(named)) return [];
  // Loops and edges are numbered anew, so a choice of them by number would land on others.
  const resets = Object.entries({ loops: "auto", edges: "" }).flatMap(([setting, value]): Edit[] =>
    chooser && /\d/.test(textOf(chooser, setting)) ? [{ kind: "set", node: chooser, setting, value }] : [],
  );
  return [{ kind: "set", node, setting: "remove", value: after.sort((a, b) => a - b).join() }, ...resets];
}
