import { GraphError, nodeTypeOf } from "@ribbonflow/engine";
import { cageType, curvesType, looseRibbonsType } from "@ribbonflow/registry";
import { NODES, type DesignStep } from "../../viewport/design-step";
import { renumberSides } from "./continuity";
import type { Workbench } from "./workbench";

/** The mirror's port for each type. */
const PORTS = { [looseRibbonsType.id]: "ribbons", [curvesType.id]: "curves", [cageType.id]: "cage" };

/** Nodes that still work on the half. */
const BEFORE_MIRROR = /^ribbonflow\.(drawing|free-curves|transform-\w+)$/;

/** The output that gives a surface its shape, and the mirror's port for it. */
function shapeOf(graph: Workbench, surface: string): { wire: string; port: string } {
  const guides = graph.lastOfType(NODES.guides, surface);
  const pins = guides && graph.node(guides).inputs.curves;
  const chain = graph.chainTo(surface);
  const [first] = chain.flatMap((name) =>
    Object.entries(nodeTypeOf(graph.registry, graph.node(name).type).outputs).flatMap(
      ([output, { type, list }]) =>
        !list && type.id in PORTS && `${name}.${output}` !== pins
          ? { wire: `${name}.${output}`, port: PORTS[type.id] }
          : [],
    ),
  );
  if (!first) throw new GraphError("this surface has no curves, ribbons or cage to mirror");
  const wire = chain.reduce((last, name) => {
    const { type, inputs } = graph.node(name);
    return BEFORE_MIRROR.test(type) && inputs[first.port] === last ? `${name}.${first.port}` : last;
  }, first.wire);
  return { ...first, wire };
}

export function setMirror(graph: Workbench, { surface, plane }: DesignStep & { kind: "mirror" }): void {
  const mirror = graph.lastOfType(NODES.mirror, surface);
  if (!mirror) {
    const { wire, port } = shapeOf(graph, surface);
    return plane && renumberSides(graph, graph.insert("mirror", NODES.mirror, port, wire, plane));
  }
  renumberSides(graph, mirror);
  if (plane)
    return graph.assign(
      Object.fromEntries(Object.entries(plane).map(([name, value]) => [`${mirror}.${name}`, value])),
    );
  for (const [port, wire] of Object.entries(graph.node(mirror).inputs))
    for (const { node, input } of graph.readersOf(`${mirror}.${port}`)) graph.connect(wire, node, input);
  graph.edit({ kind: "remove", node: mirror });
}
