import type { PortType } from "@ribbonflow/engine";
import { hasOutline, type Surface } from "@ribbonflow/registry";
import type { Sketch } from "../scene";
import type { GraphView } from "./graph-view";

/** The last curve network among these nodes, if its faces can be chosen. `surface` is the one that is shown for it. */
export function sketchAmong(
  graph: GraphView,
  nodes: readonly string[],
  surface?: Surface,
): Sketch | undefined {
  const typeOf = (node: string): PortType[] => graph.outputs(node).map(([, { type }]) => type);
  const networks = nodes.filter((node) => typeOf(node).some(hasOutline));
  const finder = networks.find((node) => graph.text(node, "add") !== undefined);
  if (!finder) return undefined;
  const type = typeOf(networks[0]).find(hasOutline)!;
  const values = graph.values(networks[0], type);
  if (values.length !== 1) return undefined;
  const { links, faces, open } = type.outline(values[0]);
  const { faces: labels = [], creases = [] } = (surface?.details ?? {}) as {
    faces?: string[];
    creases?: number[];
  };
  let end = 0;
  return {
    finder,
    fencer: nodes.find((node) => "smooth" in (graph.registry.nodes.get(graph.typeOf(node))?.settings ?? {})),
    links,
    open,
    creases,
    faces: labels.map((label, patch) => ({
      // Where whole curves cross, several faces have one label, and then their order tells.
      ...(faces.length === labels.length ? faces[patch] : faces.find((face) => face.label === label)!),
      end: (end += surface!.patches[patch].triangles.length / 3),
    })),
  };
}
