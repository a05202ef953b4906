import { memoize } from "@ribbonflow/geometry";
import { chosenLoops, openingType, partType, type Part, type Surface } from "@ribbonflow/registry";
import { loopPoints } from "@ribbonflow/registry/drawing";
import type { Openings, Pane, Removal } from "../scene";
import type { GraphView } from "./graph-view";
import { shapeOf } from "./pane";

const loopsOf = memoize(({ loops }: Part) => loops.map(loopPoints));

export const partPane = memoize(({ mesh, faceOf }: Part): Pane => ({
  shape: shapeOf(mesh),
  triangles: mesh.triangles,
  faceOf,
}));

/** Where the node has failed, its setting must tell. Text that names no loops of this part chooses none. */
function chosenBy(graph: GraphView, node: string, part: Part): Openings["chosen"] {
  const made = graph.values(node, openingType);
  if (graph.snapshot.states.get(node)?.status === "ready")
    return [...new Map(made.map(({ loops }) => [String(loops), loops])).values()];
  try {
    return chosenLoops(graph.text(node, "loops")!, part.loops.length);
  } catch {
    return [];
  }
}

function removalOf(graph: GraphView, node: string, { faces }: Part, surface?: Surface): Removal | undefined {
  if (faces.length === 0 || graph.text(node, "remove") === undefined) return undefined;
  const { openings = [], exact = [] } = surface?.cad ?? {};
  return {
    node,
    kinds: faces.map(({ kind }) => kind),
    removed: faces.flatMap(({ isRemoved }, index) => (isRemoved ? index + 1 : [])),
    replaced: [...openings, ...exact].map(({ replaces }) => replaces),
  };
}

/** The last CAD part among these nodes, with its open loops. `surface` is the one that is shown for it. */
export function partAmong(
  graph: GraphView,
  nodes: readonly string[],
  surface?: Surface,
): { part: Part; openings: Openings } | undefined {
  const source = nodes.find((node) => graph.gives(node, partType));
  const [part] = graph.values(source, partType);
  if (!part) return undefined;
  const chooser = graph
    .upFrom()
    .find(
      (node) =>
        graph.gives(node, openingType) &&
        graph.source(node, partType) === source &&
        graph.text(node, "loops") !== undefined,
    );
  const chosen = chooser ? chosenBy(graph, chooser, part) : [];
  const removal = removalOf(graph, source!, part, surface);
  return { part, openings: { loops: loopsOf(part), chosen, chooser, removal, hasIslands: part.isMesh } };
}
