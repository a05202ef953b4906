import {
  evaluationOrder,
  flatten,
  GraphError,
  own,
  splitWire,
  type GraphDocument,
  type GraphNode,
  type Json,
  type StoredSettings,
  type Wire,
} from "@ribbonflow/engine";
import { Pipeline, type Assignments, type Registry } from "@ribbonflow/registry";
import { withSettings } from "@ribbonflow/runtime";

/** A graph that a tool is changing. Its nodes are named as if its groups were dissolved. */
export class Workbench extends Pipeline {
  constructor(
    readonly registry: Registry,
    document: GraphDocument,
  ) {
    super(registry, document);
  }

  node(name: string): GraphNode {
    const node = own(flatten(this.document).nodes, name);
    if (node) return node;
    throw new GraphError(
      `there is no node "${name}" now`,
      "Wait for the viewport to catch up, and try again.",
    );
  }

  /** The node and all that it depends on, first to last. */
  chainTo(name: string): string[] {
    this.node(name);
    return evaluationOrder(flatten(this.document), [name]);
  }

  lastOfType(type: string, before: string): string | undefined {
    return this.chainTo(before).findLast((name) => this.node(name).type === type);
  }

  assign(set: Assignments): void {
    this.document = withSettings(this.registry, this.document, set);
  }

  store(node: string, setting: string, value: Json): void {
    this.edit({ kind: "set", node, setting, value });
  }

  /** The inputs that read a wire. */
  readersOf(wire: Wire): { node: string; input: string }[] {
    return Object.entries(flatten(this.document).nodes).flatMap(([node, { inputs }]) =>
      Object.keys(inputs).flatMap((input) => (inputs[input] === wire ? { node, input } : [])),
    );
  }

  /** Puts a new node into a wire, by its input and output of the name `port`. */
  insert(id: string, type: string, port: string, wire: Wire, settings?: StoredSettings): string {
    const [name, readers] = [this.freeId(id), this.readersOf(wire)];
    this.add(name, type, { [port]: wire }, settings);
    for (const { node, input } of readers) this.connect(`${name}.${port}`, node, input);
    return name;
  }

  /** The node of this type that feeds an input, which is made if there is none. */
  feeder(reader: string, port: string, id: string, type: string): string {
    const wire = own(this.node(reader).inputs, port);
    if (wire && this.node(splitWire(wire).node).type === type) return splitWire(wire).node;
    const name = this.freeId(id);
    this.add(name, type, wire ? { [port]: wire } : {});
    this.connect(`${name}.${port}`, reader, port);
    return name;
  }
}
