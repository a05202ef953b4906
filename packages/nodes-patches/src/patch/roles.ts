import { evaluationOrder, type Graph, type NodeTypes, type PortType } from "@ribbonflow/engine";
import { domainType, meshType, parametersType, surfaceType, type Stage } from "@ribbonflow/registry";

/** The node that plays each stage, by the stage's id. */
export type Roles = ReadonlyMap<string, string>;

/** Finds the stages around a scheme's node. Users may have named them anyhow, and swapped their types. */
export function rolesIn(graph: Graph, blend: string, stages: readonly Stage[], types: NodeTypes): Roles {
  const gives =
    (type: PortType) =>
    (id: string): boolean =>
      Object.values(types.nodes.get(graph.nodes[id].type)?.outputs ?? {}).some(
        (port) => port.type.id === type.id,
      ) && !graph.nodes[id].graph;
  const before = evaluationOrder(graph, [blend]);
  const surface = evaluationOrder(graph)
    .filter(gives(surfaceType))
    .find((id) => evaluationOrder(graph, [id]).includes(blend));
  const around = evaluationOrder(graph, [surface ?? blend]);
  const byPort = Object.entries({
    domain: before.findLast(gives(domainType)),
    mesh: before.findLast(gives(meshType)),
    parameters: before.findLast(gives(parametersType)),
  });
  const byType = stages.map(({ id, type }) => [
    id,
    around.findLast((other) => graph.nodes[other].type === type),
  ]);
  return new Map(
    [...byPort, ...byType, ...Object.entries({ blend, surface })].filter(
      (entry): entry is [string, string] => !!entry[1],
    ),
  );
}
