import {
  evaluationOrder,
  defaultSettings,
  named,
  nodeTypeOf,
  own,
  sourcesOf,
  splitWire,
  type Edit,
  type GraphDocument,
  type PortType,
  type Wire,
} from "@ribbonflow/engine";
import {
  domainType,
  meshType,
  parametersType,
  surfaceType,
  type Registry,
  type Stage,
} from "@ribbonflow/registry";
import { nodesGiving } from "../outcome";
import { FENCE_STAGE, fenceStage, patchStages } from "./patch-stages";
import { Pipeline } from "./pipeline";

/** The nodes that make B-spline ribbons where the user gave none. */
const RIBBON_MAKERS = [FENCE_STAGE.type, "ribbonflow.network-fence", "ribbonflow.polyhedron"];

/** The node that plays each stage around a scheme's node, by the stage's id. Users may have named them anyhow. */
function stagesAround(
  registry: Registry,
  document: GraphDocument,
  blend: string,
  old: readonly Stage[],
): Map<string, string> {
  const before = evaluationOrder(document, [blend]);
  const last = (type: PortType): string | undefined =>
    nodesGiving(type, document, registry).findLast((id) => before.includes(id));
  const surface = nodesGiving(surfaceType, document, registry).find((id) =>
    evaluationOrder(document, [id]).includes(blend),
  );
  const around = evaluationOrder(document, [surface ?? blend]);
  const byType = old.map(({ id, type }) => [
    id,
    around.findLast((other) => document.nodes[other].type === type),
  ]);
  const byPort = {
    domain: last(domainType),
    mesh: last(meshType),
    parameters: last(parametersType),
    blend,
    surface,
  };
  return new Map(
    [...byType, ...Object.entries(byPort)].filter((entry): entry is [string, string] => !!entry[1]),
  );
}

/** Edits that take a node out, and join each of its outputs to its input of the same type. */
function bypass(registry: Registry, document: GraphDocument, id: string): Edit[] {
  const { inputs, type } = document.nodes[id];
  const declared = registry.nodes.get(type);
  const through = (port: string): Wire | undefined =>
    Object.entries(inputs).find(
      ([name]) => declared?.inputs[name]?.type === declared?.outputs[port]?.type,
    )?.[1];
  const joins = Object.entries(document.nodes).flatMap(([node, other]) =>
    Object.entries(other.inputs).flatMap(([input, wire]): Edit[] => {
      const from = splitWire(wire).node === id && through(splitWire(wire).port);
      return from ? [{ kind: "connect", node, input, from }] : [];
    }),
  );
  return [...joins, { kind: "remove", node: id }];
}

/** The graph with another scheme at the node `blend`, and the domain, parameters and stages that it needs. */
export function changeScheme(
  registry: Registry,
  document: GraphDocument,
  blend: string,
  schemeId: string,
): GraphDocument {
  named(document.nodes, blend, "there is no node");
  const isFromCurves = evaluationOrder(document, [blend]).some((id) =>
    RIBBON_MAKERS.includes(document.nodes[id].type),
  );
  const oldScheme = registry.schemeOfNode(document.nodes[blend].type);
  const old = oldScheme ? patchStages(oldScheme, undefined, isFromCurves) : [];
  const ids = stagesAround(registry, document, blend, old);
  // A model has no `edits` among these stages, since one key would move a point of every patch.
  const stages = patchStages(registry.scheme(schemeId), undefined, isFromCurves).filter(
    ({ id }) => id !== "edits" || ids.has(id),
  );
  const pipeline = new Pipeline(registry, document);
  const fence = evaluationOrder(document, [blend]).find((id) => document.nodes[id].type === FENCE_STAGE.type);
  for (const [setting, value] of Object.entries(fenceStage(registry.scheme(schemeId)).settings!))
    if (fence && oldScheme && value !== fenceStage(oldScheme).settings![setting])
      pipeline.edit({ kind: "set", node: fence, setting, value });
  const domain = ids.get("domain");
  if (!domain) {
    pipeline.edit({ kind: "retype", node: blend, type: `scheme.${schemeId}` });
    return pipeline.document;
  }

  for (const [stage, id] of ids)
    if (!stages.some((kept) => kept.id === stage)) pipeline.edit(...bypass(registry, pipeline.document, id));
  const played = new Set(ids.values());
  const isOutside = (id: string): boolean =>
    !evaluationOrder(pipeline.document, [id]).some((source) => played.has(source));
  const sources = [...played].flatMap((id) =>
    id in pipeline.document.nodes ? sourcesOf(pipeline.document.nodes[id]) : [],
  );
  const outside = new Set(evaluationOrder(document, sources.filter(isOutside)));
  pipeline.follow(...outside);
  for (const stage of stages) {
    if (!ids.has(stage.id)) ids.set(stage.id, pipeline.freeId(stage.id));
    const id = ids.get(stage.id)!;
    // The user's settings stay with a node that stays, and those that the old scheme chose go with it.
    const isChosen = (name: string): boolean =>
      old.some((was) => was.id === stage.id && name in (was.settings ?? {}));
    const reset = Object.entries(defaultSettings(nodeTypeOf(registry, stage.type))).filter(
      ([name]) => own(document.nodes, id)?.type !== stage.type || isChosen(name),
    );
    const settings = { ...Object.fromEntries(reset), ...stage.settings };
    // A wire from outside stays, unless one of the stages now gives what it carries.
    const kept = Object.entries(nodeTypeOf(registry, stage.type).inputs).flatMap(([input, { type }]) => {
      const wires = [own(document.nodes, id)?.inputs[input], pipeline.latest(type)];
      return wires.every((wire) => wire && outside.has(splitWire(wire).node)) ? [[input, wires[0]]] : [];
    });
    pipeline.put({ ...stage, id, settings }, Object.fromEntries(kept));
  }
  return pipeline.document;
}
