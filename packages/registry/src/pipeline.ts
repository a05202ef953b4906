import {
  evaluationOrder,
  flatten,
  GraphBuilder,
  GraphError,
  leavesOf,
  nodeTypeOf,
  own,
  placeAt,
  suggest,
  type Catalog,
  type GraphDocument,
  type NodeTypes,
  type PortType,
  type Wire,
} from "@ribbonflow/engine";
import type { Stage } from "./declared";
import { PATCH_TYPE } from "./patch-group";

/** Values by `NODE.SETTING`. Text is read as its setting's kind asks, and `NODE.type` swaps the node itself. */
export type Assignments = Readonly<Record<string, unknown>>;

/** Stands for the node in a flag's address. No node can have this id. */
export const FLAG = "(flag)";

export function splitAddress(address: string): { node: string; setting: string } {
  const [, node, setting] = /^([^.]+)\.(.+)$/.exec(address) ?? [];
  if (!node)
    throw new GraphError(`"${address}" names no setting`, "Write NODE.SETTING, as in mesh.vertices.");
  return { node, setting };
}

/** The type that a node is to be swapped for, which may be named without its namespace. */
export function swappedType({ nodes }: NodeTypes, old: string, name: string): string {
  const [namespace] = old.split(".");
  const type = [name, `${namespace}.${name}`].find((candidate) => nodes.has(candidate));
  if (type) return type;
  const alike = [...nodes.keys()].filter((other) => other.startsWith(`${namespace}.`));
  throw new GraphError(`there is no node type "${name}"`, suggest(name, alike));
}

/** Builds a graph stage by stage, wiring each input to the latest output of its type. */
export class Pipeline extends GraphBuilder {
  private readonly wires = new Map<string, Wire>();

  constructor(
    override readonly catalog: Catalog,
    document?: GraphDocument,
    /** Their swaps of type are made at once, since later stages may depend on them. */
    private readonly set: Assignments = {},
  ) {
    super(catalog, document);
  }

  latest(type: PortType): Wire | undefined {
    return this.wires.get(type.id);
  }

  /** Makes the outputs of these nodes, and of all before them, the latest. */
  follow(...names: string[]): void {
    for (const name of evaluationOrder(flatten(this.document), names)) this.offer(name);
  }

  /** `inputs` overrides the wiring by type. One that it gives as `undefined` stays unwired. */
  put({ id, settings, ...stage }: Stage, inputs: Readonly<Record<string, Wire | undefined>> = {}): void {
    const swap = own(this.set, `${id}.type`);
    const type = swap === undefined ? stage.type : swappedType(this.catalog, stage.type, String(swap));
    const wires = Object.entries(nodeTypeOf(this.catalog, type).inputs).flatMap(([input, port]) => {
      const from = Object.hasOwn(inputs, input) ? inputs[input] : this.latest(port.type);
      return from ? [[input, from]] : [];
    });
    this.add(id, type, Object.fromEntries(wires), type === stage.type ? settings : {});
    for (const name of leavesOf(this.document, placeAt(this.document, id).path)) this.offer(name);
  }

  /** The Patch of one boundary, or of each in a list. */
  putPatch(vertices?: number, scheme?: string): void {
    this.put(
      { id: "patch", type: PATCH_TYPE, settings: scheme ? { scheme } : undefined },
      { outlines: undefined },
    );
    if (vertices !== undefined)
      this.edit({ kind: "set", node: "mesh", setting: "vertices", value: vertices });
  }

  private offer(name: string): void {
    const outputs = this.catalog.nodes.get(flatten(this.document).nodes[name].type)?.outputs ?? {};
    for (const [port, { type }] of Object.entries(outputs)) this.wires.set(type.id, `${name}.${port}`);
  }
}
