// The body of a Patch for one scheme. It takes over what it can from the body before it.
import {
  boundaryOf,
  deepEqual,
  defaultSettings,
  filtered,
  freeName,
  freshNode,
  mapped,
  nodeTypeOf,
  own,
  retyped,
  socketsOf,
  splitWire,
  type CatalogEntry,
  type Graph,
  type GraphNode,
  type NodeTypes,
  type Port,
  type Ports,
  type StoredSettings,
  type Wire,
} from "@ribbonflow/engine";
import { layoutType, ribbonsType, samplesType, type Stage } from "@ribbonflow/registry";
import type { Roles } from "./roles";

export const PATCH_INPUTS: Ports = {
  ribbons: { type: ribbonsType, help: "Checked ribbons." },
  layout: { type: layoutType, help: "Their degrees and knots." },
  outlines: {
    type: ribbonsType,
    optional: true,
    help: "For a model's faces: what to make each domain from.",
  },
  samples: {
    type: samplesType,
    optional: true,
    help: "For a model's faces: where each has its boundary vertices.",
  },
};

/** A body with the stages that it was made from, and the nodes that play them. */
export interface Cast {
  readonly body: Graph;
  readonly stages: readonly Stage[];
  readonly roles: Roles;
}

export interface Plan {
  readonly stages: readonly Stage[];
  /** Starts the ids of new stages, which keeps those of several Patches apart. */
  readonly prefix: string;
  /** Whether it fills the faces of a model. */
  readonly hasOutlines: boolean;
  /** An optional stage to add. */
  readonly wanted?: string;
}

/** The user's settings stay with a node that stays, and those that the old scheme chose go with it. */
function settingsFor(stage: Stage, was: Stage, node: GraphNode, type: CatalogEntry): StoredSettings {
  const [before, after] = [was, stage].map(({ settings }) => ({ ...defaultSettings(type), ...settings }));
  return { ...node.settings, ...filtered(after, (name, value) => !deepEqual(value, before[name])) };
}

/** The node for a stage, without its wires; nothing if the stage is left out. */
function nodeFor(stage: Stage, plan: Plan, last: Cast, types: NodeTypes): GraphNode | undefined {
  const type = nodeTypeOf(types, stage.type);
  const old = own(last.body.nodes, last.roles.get(stage.id) ?? "");
  const was = last.stages.find(({ id }) => id === stage.id);
  // A model has no `edits`, since one key would move a point of every face.
  if (stage.id === "edits" && !old && plan.hasOutlines) return undefined;
  const isSameScheme = deepEqual(plan.stages, last.stages);
  const node =
    old && was && (isSameScheme || old.type === stage.type)
      ? { ...old, settings: settingsFor(stage, was, old, type) }
      : {
          ...(old ? retyped(old, type) : freshNode(type)),
          settings: { ...defaultSettings(type), ...stage.settings },
        };
  const isTheUsers = old && (was?.optional || !deepEqual(node.settings, defaultSettings(type)));
  return !stage.optional || isTheUsers || stage.id === plan.wanted ? node : undefined;
}

/** Each input of a stage reads the latest output of its type, unless the user has wired something else there. */
export function bodyFor(plan: Plan, last: Cast, types: NodeTypes): Graph {
  const played = new Set(last.roles.values());
  const extras = filtered(last.body.nodes, (id) => !played.has(id));
  const isExtra = (wire: Wire): boolean => Object.hasOwn(extras, splitWire(wire).node);
  const old = boundaryOf(last.body);
  const inputs = mapped({ ...mapped(PATCH_INPUTS, () => []), ...old.inputs }, (targets) =>
    targets.filter(isExtra),
  );
  const nodes: Record<string, GraphNode> = {};
  const latest = new Map<string, Wire>();

  for (const stage of plan.stages) {
    const node = nodeFor(stage, plan, last, types);
    if (!node) continue;
    const id =
      last.roles.get(stage.id) ??
      freeName(plan.prefix + stage.id, (other) => Object.hasOwn({ ...last.body.nodes, ...nodes }, other));
    const type = nodeTypeOf(types, node.type);
    const wires: Record<string, Wire> = {};
    for (const [input, port] of Object.entries(socketsOf(type))) {
      const target = `${id}.${input}`;
      const isSetting = !Object.hasOwn(type.inputs, input);
      const given = own(node.inputs, input);
      const earlier = Object.keys(old.inputs).find(
        (name) => name !== "outlines" && old.inputs[name].includes(target),
      );
      const usual = Object.keys(PATCH_INPUTS).find((name) => PATCH_INPUTS[name].type.id === port.type.id);
      const inner = given && isExtra(given) ? given : isSetting ? undefined : latest.get(port.type.id);
      const outer = earlier ?? usual;
      if (stage.id === "domain" && usual === "ribbons" && plan.hasOutlines) inputs.outlines.push(target);
      else if (inner) wires[input] = inner;
      else if (outer) inputs[outer].push(target);
    }
    nodes[id] = { ...node, inputs: wires };
    for (const [name, port] of Object.entries(type.outputs)) latest.set(port.type.id, `${id}.${name}`);
  }

  const outputIn = (body: Graph["nodes"], wire: Wire): Port | undefined => {
    const { node, port } = splitWire(wire);
    return own(types.nodes.get(own(body, node)?.type ?? "")?.outputs ?? {}, port);
  };
  const survives = (wire: Wire): boolean => isExtra(wire) || !!outputIn(nodes, wire);
  for (const [id, extra] of Object.entries(extras))
    nodes[id] = { ...extra, inputs: filtered(extra.inputs, (_, wire) => survives(wire)) };
  const outputs = mapped(old.outputs, (wire) =>
    survives(wire) ? wire : (latest.get(outputIn(last.body.nodes, wire)?.type.id ?? "") ?? wire),
  );
  const isNew = played.size === 0;
  return {
    nodes,
    ports: {
      inputs,
      outputs: { surface: latest.get("surface")!, ...outputs },
      // A model's samples set its density.
      settings: isNew && !plan.hasOutlines ? { vertices: `${plan.prefix}mesh.vertices` } : old.settings,
    },
  };
}

/** A body that was put aside, with the ports of the present one, and its values of the settings that are shown. */
export function restoredBody(spare: Graph, present: Graph): Graph {
  const [then, now] = [boundaryOf(spare), boundaryOf(present)];
  const nodes = { ...spare.nodes };
  for (const { node: id, port: name } of Object.values(now.settings).map(splitWire)) {
    const [kept, live] = [own(nodes, id), own(present.nodes, id)];
    if (kept && kept.type === live?.type && Object.hasOwn(live.settings, name))
      nodes[id] = { ...kept, settings: { ...kept.settings, [name]: live.settings[name] } };
  }
  const ports = {
    inputs: { ...now.inputs, ...then.inputs },
    outputs: { ...now.outputs, ...then.outputs },
    settings: now.settings,
  };
  return { ...spare, nodes, ports };
}
