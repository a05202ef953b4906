// A graph gains the nodes of guides when one of them is set, so the same words serve every input and saved graphs.
import {
  checkWiring,
  evaluationOrder,
  feedsOf,
  flatten,
  GraphBuilder,
  own,
  placeAt,
  placesAt,
  splitWire,
  type Graph,
  type GraphDocument,
  type PortType,
  type Wire,
} from "@ribbonflow/engine";
import {
  curvesType,
  FREE_CURVES,
  guidesType,
  isGuideFileId,
  partType,
  type Registry,
} from "@ribbonflow/registry";
import { freeCurvesNode, guideFileNode, guideSharesNode, guidesNode } from "./nodes";

const GUIDES = "guides";
const SURFACE = "ribbonflow.surface";

function outputsOf(flat: Graph, nodes: readonly string[], type: PortType, registry: Registry): Wire[] {
  const read = new Set(nodes.flatMap((node) => Object.values(flat.nodes[node].inputs)));
  return nodes.flatMap((node) =>
    Object.entries(registry.nodes.get(flat.nodes[node].type)?.outputs ?? {})
      .filter(([name, port]) => port.type.id === type.id && read.has(`${node}.${name}`))
      .map(([name]) => `${node}.${name}`),
  );
}

/** Takes the guides out of the first curves before the surface, or else from its part. */
function addFreeCurves(graph: GraphBuilder, surface: string, registry: Registry): Wire | undefined {
  const flat = flatten(graph.document);
  const before = evaluationOrder(flat, [surface]);
  const [[curves], [part]] = [curvesType, partType].map((type) => outputsOf(flat, before, type, registry));
  if (!curves && !part) return undefined;
  graph.add(FREE_CURVES, freeCurvesNode.type, part ? { part } : { curves }, { floating: false });
  for (const [node, { inputs }] of Object.entries(part ? {} : graph.document.nodes))
    for (const [input, wire] of Object.entries(inputs))
      if (wire === curves && node !== FREE_CURVES) graph.connect(`${FREE_CURVES}.curves`, node, input);
  return `${FREE_CURVES}.guides`;
}

/** Where the surface's Patch runs for a list, each item gets its own share. */
function steer(graph: GraphBuilder, surface: string): void {
  const { depth, isFamily } = checkWiring(graph.document, graph.catalog).nodes.get(surface)!;
  if (depth === Number(isFamily)) return graph.connect(`${GUIDES}.guides`, surface, "guides");
  const { path } = placeAt(graph.document, surface);
  const ribbons = feedsOf(graph.document, path.slice(0, -1)).ribbons ?? feedsOf(graph.document, path).ribbons;
  const shares = graph.freeId("guide-shares");
  const scope = placeAt(graph.document, splitWire(ribbons).node).path.slice(0, -1);
  graph.add([...scope, shares].join("/"), guideSharesNode.type);
  graph.connect(ribbons, shares, "ribbons");
  graph.connect(`${GUIDES}.guides`, shares, "guides");
  graph.connect(`${shares}.guides`, surface, "guides");
}

function addGuides(graph: GraphBuilder, registry: Registry): void {
  const flat = flatten(graph.document);
  const order = evaluationOrder(flat);
  const surfaces = order.filter((node) => flat.nodes[node].type === SURFACE);
  // A model's other Patches have a prefix, and take only the faces that the main one leaves.
  const surface = surfaces.find((node) => /(^|\/)surface$/.test(node)) ?? surfaces.at(-1);
  if (!surface) return;
  const guides = addFreeCurves(graph, surface, registry);
  graph.add(GUIDES, guidesNode.type, guides ? { guides } : {});
  steer(graph, surface);
  for (const node of order.filter((id) => flat.nodes[id].type !== SURFACE)) {
    const port = own(registry.nodes.get(flat.nodes[node].type)?.inputs ?? {}, "guides");
    if (port?.optional && !own(flat.nodes[node].inputs, "guides") && !node.startsWith("guide"))
      graph.connect(`${GUIDES}.${port.type.id === guidesType.id ? "guides" : "curves"}`, node, "guides");
  }
}

/** The document with the node of this id, if that is one of those of guides, and all that the node needs. */
export function withGuideNode(document: GraphDocument, id: string, registry: Registry): GraphDocument {
  if (id !== GUIDES && id !== FREE_CURVES && !isGuideFileId(id)) return document;
  const graph = new GraphBuilder(registry, document);
  if (placesAt(document, GUIDES).length === 0) addGuides(graph, registry);
  const last = own(graph.document.nodes, GUIDES);
  if (!last || !isGuideFileId(id)) return graph.document;
  graph.add(id, guideFileNode.type, last.inputs.guides ? { guides: last.inputs.guides } : {});
  graph.connect(`${id}.guides`, GUIDES, "guides");
  return graph.document;
}
