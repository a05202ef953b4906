// Stages that stand loose in a graph are changed as those of a Patch are: they become one for the moment.
import {
  applyEdits,
  bodyAt,
  boundaryOf,
  evaluationOrder,
  freeName,
  freshNode,
  grouped,
  nodeTypeOf,
  placeAt,
  placeOf,
  placesOf,
  retyped,
  typeOf,
  ungrouped,
  withAllBetween,
  withBodyAt,
  withBoundary,
  withNode,
  withNodeAt,
  withValue,
  type Graph,
  type GraphDocument,
  type Path,
} from "@ribbonflow/engine";
import { PATCH_TYPE, type Registry, type StageEditor } from "@ribbonflow/registry";
import { withGuideNode } from "../guides/wiring";
import { PATCH_INPUTS } from "./body";
import { fitted, prefixOf } from "./patch-node";
import { rolesIn, type Roles } from "./roles";
import { stagesOf } from "./stages";

type Change = (document: GraphDocument, patch: Path) => GraphDocument;

/** The stages, and all that lies between them, as a Patch. Until then, their scheme's node holds the spare bodies. */
function gathered(graph: Graph, roles: Roles, id: string, registry: Registry): Graph {
  const stages = [...roles.values()];
  const members = withAllBetween(graph, stages);
  const { spares, ...blend } = graph.nodes[roles.get("blend")!];
  const scheme = blend.type.slice("scheme.".length);
  const empty = withValue(freshNode(nodeTypeOf(registry, PATCH_TYPE)), "scheme", scheme);
  const result = grouped(withNode(graph, roles.get("blend")!, blend), members, id, empty);

  // The stages of another scheme may read what these did not.
  const offered = evaluationOrder(graph, stages)
    .filter((node) => !members.includes(node))
    .flatMap((node) =>
      Object.entries(typeOf(graph.nodes[node], registry)?.outputs ?? {}).map(([port, { type }]) => ({
        wire: `${node}.${port}`,
        type,
      })),
    );
  const needed = ["ribbons", "layout"].flatMap((input) => {
    const source = offered.findLast(({ type }) => type.id === PATCH_INPUTS[input].type.id);
    return source ? [[input, source.wire]] : [];
  });
  const patch = result.nodes[id];
  const body = withBoundary(patch.graph!, {
    inputs: { ribbons: [], layout: [], ...boundaryOf(patch.graph!).inputs },
  });
  const inputs = { ...Object.fromEntries(needed), ...patch.inputs };
  return withNode(result, id, { ...patch, inputs, graph: { ...body, variant: scheme }, spares });
}

function scattered(graph: Graph, id: string, blend: string): Graph {
  const { spares, graph: body } = graph.nodes[id];
  const holding = spares ? withNode(body!, blend, { ...body!.nodes[blend], spares }) : body;
  return ungrouped(withNode(graph, id, { ...graph.nodes[id], graph: holding }), id);
}

/** Makes a change to the Patch around a scheme's node. Nothing, if too few of its stages are wired yet. */
function changed(
  document: GraphDocument,
  path: Path,
  change: Change,
  registry: Registry,
): GraphDocument | undefined {
  const [scope, blend] = [path.slice(0, -1), path.at(-1)!];
  const patch = scope.findLastIndex(
    (_, i) => placeOf(document, scope.slice(0, i + 1))!.node.type === PATCH_TYPE,
  );
  if (patch >= 0) return change(document, scope.slice(0, patch + 1));
  const graph = bodyAt(document, scope)!;
  const scheme = registry.schemeOfNode(graph.nodes[blend].type);
  const roles = rolesIn(graph, blend, scheme ? stagesOf(scheme, {}) : [], registry);
  if (!roles.has("domain")) return undefined;
  const id = freeName(`${prefixOf(blend)}patch`, (other) => Object.hasOwn(graph.nodes, other));
  const asPatch = withBodyAt(document, scope, () => gathered(graph, roles, id, registry));
  return withBodyAt(change(asPatch, [...scope, id]), scope, (body) => scattered(body, id, blend));
}

export const stageEditor = (registry: Registry): StageEditor => ({
  withScheme(document, blend, scheme) {
    const { path, node } = placeAt(document, blend);
    const type = `scheme.${registry.scheme(scheme).id}`;
    const change: Change = (graph, patch) =>
      applyEdits(graph, [{ kind: "set", node: patch.join("/"), setting: "scheme", value: scheme }], registry);
    const result = node.type === type ? document : changed(document, path, change, registry);
    // The node of a Patch may have been swapped by hand, and one with no stages around it is simply swapped.
    const graph = result ?? document;
    const place = placeOf(graph, path);
    return !place || place.node.type === type
      ? graph
      : withNodeAt(graph, path, (old) => retyped(old, nodeTypeOf(registry, type)));
  },

  withStage(document, id) {
    for (const { path, node } of placesOf(document).values()) {
      const scheme = registry.schemeOfNode(node.type);
      const stage =
        scheme && stagesOf(scheme, {}).find((one) => one.optional && prefixOf(path.at(-1)!) + one.id === id);
      if (stage)
        return (
          changed(document, path, (graph, patch) => fitted(graph, patch, registry, stage.id), registry) ??
          document
        );
    }
    return withGuideNode(document, id, registry);
  },
});
