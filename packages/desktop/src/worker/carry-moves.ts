// The keys of a template's points name its depth, so a new depth leaves the user's moves without their points.
import {
  applyEdits,
  evaluationOrder,
  Evaluator,
  flatten,
  own,
  placeAt,
  withNodeAt,
  type Displacements,
  type GraphDocument,
} from "@ribbonflow/engine";
import { controlNet, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { add } from "@ribbonflow/geometry";
import type { Registry } from "@ribbonflow/registry";
import { fileHost } from "@ribbonflow/runtime";
import type { Carried, TemplateChange } from "../protocol/messages";
import type { Placed } from "./methods";
import { interiorMoves, ribbonMoves } from "./ribbon-moves";

/** The depth of an interior point, from its key. A ribbon's point has none. */
const depthOf = (key: string): number => Number(/^T(\d+)\//.exec(key)?.[1]);

/** The moves of the node `edits`, and those of the template, which finer points follow. */
interface Moves {
  readonly late: Displacements;
  readonly coarse: Displacements;
}

const without = (moves: Displacements, keys: readonly string[]): Displacements =>
  Object.fromEntries(Object.entries(moves).filter(([key]) => !keys.includes(key)));

/** A point holds one move, so two add up only if they spread alike. */
function merged(moves: Displacements, more: Displacements): Displacements | undefined {
  const result = { ...moves };
  for (const [key, move] of Object.entries(more)) {
    const held = own(moves, key);
    if (held && (held.range ?? 0) !== (move.range ?? 0)) return undefined;
    result[key] = held ? { ...move, by: add(held.by, move.by) } : move;
  }
  return result;
}

/** Interior moves of a depth that the template passes through become its own. */
function carryInterior(moves: Moves, keys: readonly string[]): Moves {
  return keys.reduce(({ late, coarse }, key) => {
    const joined = merged(coarse, { [key]: late[key] });
    return joined ? { late: without(late, [key]), coarse: joined } : { late, coarse };
  }, moves);
}

/** Ribbon moves go all together or not at all, since neighbours share their corners. */
function carryRibbons(
  moves: Moves,
  keys: readonly string[],
  depth: number,
  [still, moved, next]: Ribbons[],
): Moves | undefined {
  const [outer, followers] = [ribbonMoves(still, moved, next), interiorMoves(still, moved)];
  if (!outer || Object.keys(followers).some((key) => depthOf(key) > depth)) return undefined;
  const [late, coarse] = [merged(without(moves.late, keys), outer), merged(moves.coarse, followers)];
  return late && coarse && { late, coarse };
}

/** The moves that a change of a template leaves behind, on its new points. Nothing while the template fails. */
export async function carryMoves(
  registry: Registry,
  { document, folder, node, was }: Placed & TemplateChange,
): Promise<Carried | undefined> {
  const flat = flatten(document);
  const edits = Object.keys(flat.nodes).find(
    (id) => flat.nodes[id].type === "ribbonflow.edits" && evaluationOrder(flat, [id]).includes(node),
  );
  if (!edits) return undefined;
  const movesAt = (id: string): Displacements => flat.nodes[id].settings.displacements as Displacements;
  const withMoves = (graph: GraphDocument, { late, coarse }: Moves): GraphDocument =>
    applyEdits(
      graph,
      [
        { kind: "set", node: edits, setting: "displacements", value: late },
        { kind: "set", node, setting: "displacements", value: coarse },
      ],
      registry,
    );
  const before = withNodeAt(document, placeAt(document, node).path, (template) => ({
    ...template,
    settings: was,
  }));

  const evaluator = new Evaluator(registry, { host: fileHost(folder) });
  async function evaluate(
    graph: GraphDocument,
    late: Displacements,
  ): Promise<{ ribbons?: Ribbons; depth: number }> {
    evaluator.load(withMoves(graph, { late, coarse: {} }));
    evaluator.demand([edits!]);
    const { states } = await evaluator.settled();
    const { ribbons } = states.get(edits!)!.outputs ?? {};
    return { ribbons: ribbons as Ribbons, depth: Object(states.get(node)!.outputs?.template).depth };
  }
  const keysOf = (ribbons?: Ribbons): Set<string> =>
    new Set(ribbons && controlNet(ribbons).points.map(({ key }) => key));

  try {
    const { ribbons: next, depth } = await evaluate(document, {});
    if (!next) return undefined;
    const { ribbons: still } = await evaluate(before, {});
    const [oldKeys, newKeys] = [keysOf(still), keysOf(next)];
    const given = { late: movesAt(edits), coarse: movesAt(node) };
    const stranded = Object.keys(given.late).filter((key) => !newKeys.has(key));

    let moves = carryInterior(
      given,
      stranded.filter((key) => depthOf(key) <= depth),
    );
    const onRibbons = stranded.filter((key) => oldKeys.has(key) && !depthOf(key));
    if (onRibbons.length > 0) {
      const { ribbons: moved } = await evaluate(
        before,
        Object.fromEntries(onRibbons.map((key) => [key, given.late[key]])),
      );
      moves = carryRibbons(moves, onRibbons, depth, [still!, moved!, next]) ?? moves;
    }
    const left = stranded.filter((key) => own(moves.late, key));
    return {
      nodes: withMoves(document, moves).nodes,
      carried: stranded.length - left.length,
      left: [...left, ...Object.keys(moves.coarse).filter((key) => depthOf(key) > depth)],
    };
  } finally {
    evaluator.dispose();
  }
}
