import { surfaceType, type Surface } from "@ribbonflow/registry";
import type { Listed, Pane, ViewRequest } from "../scene";
import type { GraphView } from "./graph-view";

/** A longer list holds the patches of a model, and no variants. */
const MOST_ITEMS = 24;

/** The graph's finished surfaces, and the viewed one. Those of other nodes are shown with a finished one, until their eyes are shut. */
export async function surfacesOf(
  graph: GraphView,
  viewed: { node?: string; surface?: Surface },
  { eyes = {} }: ViewRequest,
  paneOf: (surface: Surface) => Promise<Pane>,
): Promise<Listed[]> {
  const givers = graph.upFrom().filter((node) => graph.gives(node, surfaceType));
  const used = new Set(givers.flatMap((node) => graph.upFrom(node).filter((other) => other !== node)));
  const isFinished = (node?: string): boolean => node !== undefined && !used.has(node);
  const wanted = givers.filter((node) => isFinished(node) || node === viewed.node || eyes[node]).reverse();
  const listed = wanted.flatMap((node) => {
    const surfaces = graph.values(node, surfaceType);
    return (surfaces.length > MOST_ITEMS ? [] : surfaces).map(async (surface, index): Promise<Listed> => {
      const item = surfaces.length > 1 ? index : undefined;
      const name = item === undefined ? node : `${node} ${item + 1}`;
      const isMain = node === viewed.node && surface === viewed.surface;
      const isShown = eyes[name] ?? (node !== viewed.node && isFinished(viewed.node) && index === 0);
      return { name, node, item, isMain, pane: isShown && !isMain ? await paneOf(surface) : undefined };
    });
  });
  return Promise.all(listed);
}
