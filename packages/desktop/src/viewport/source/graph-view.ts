import {
  evaluationOrder,
  itemsAt,
  own,
  splitWire,
  type Port,
  type PortType,
  type Snapshot,
} from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";
import { succeeded } from "@ribbonflow/runtime";

/** Reads the values in a settled graph. */
export class GraphView {
  constructor(
    readonly registry: Registry,
    readonly snapshot: Snapshot,
  ) {}

  has(node: string | undefined): node is string {
    return node !== undefined && own(this.snapshot.flat.nodes, node) !== undefined;
  }

  typeOf(node: string): string {
    return this.snapshot.flat.nodes[node].type;
  }

  firstOfType(nodes: readonly string[], type: string): string | undefined {
    return nodes.find((node) => this.typeOf(node) === type);
  }

  /** The value of a setting, if the node has it and it is text. */
  text(node: string, setting: string): string | undefined {
    const value = this.snapshot.flat.nodes[node].settings[setting];
    return typeof value === "string" ? value : undefined;
  }

  /** The node and all that it depends on, last first; without a node, the whole graph. */
  upFrom(node?: string): string[] {
    return evaluationOrder(this.snapshot.flat, node === undefined ? undefined : [node]).toReversed();
  }

  outputs(node: string): [name: string, port: Port][] {
    return Object.entries(this.registry.nodes.get(this.typeOf(node))?.outputs ?? {});
  }

  gives(node: string, type: PortType): boolean {
    return this.outputs(node).some(([, port]) => port.type.id === type.id);
  }

  /** What the node has of a type: one value, the items of a list that did not fail, or nothing. */
  values<T>(node: string | undefined, type: PortType<T>): T[] {
    if (node === undefined) return [];
    const output = this.outputs(node).find(([, port]) => port.type.id === type.id);
    const state = this.snapshot.states.get(node);
    return output && state ? succeeded(itemsAt(state, ...output) as T[]) : [];
  }

  /** The node wired to this one's input of a type. */
  source(node: string, type: PortType): string | undefined {
    return Object.values(this.snapshot.flat.nodes[node].inputs)
      .map((wire) => splitWire(wire).node)
      .find((source) => this.gives(source, type));
  }

  /** Why a node has no value, in a line. */
  trouble(node: string): string {
    const culprit = this.snapshot.states.get(node)?.blockedBy ?? node;
    const problem = this.snapshot.states.get(culprit)?.problem;
    return problem ? `${culprit}: ${problem.message}` : `${node} has no result`;
  }
}
