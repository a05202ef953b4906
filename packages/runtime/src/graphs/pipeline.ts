import {
  evaluationOrder,
  GraphBuilder,
  nodeTypeOf,
  own,
  type Edit,
  type GraphDocument,
  type PortType,
  type Wire,
} from "@ribbonflow/engine";
import type { Registry, Stage } from "@ribbonflow/registry";

/** Builds a graph stage by stage, wiring each input to the latest output of its type. */
export class Pipeline extends GraphBuilder {
  private readonly wires = new Map<string, Wire>();

  constructor(
    readonly registry: Registry,
    document?: GraphDocument,
    /** The ids of the optional stages to add. */
    private readonly wanted: ReadonlySet<string> = new Set(),
  ) {
    super(registry, document);
  }

  latest(type: PortType): Wire | undefined {
    return this.wires.get(type.id);
  }

  /** Makes the outputs of these nodes, and of all before them, the latest. */
  follow(...ids: string[]): void {
    for (const id of evaluationOrder(this.document, ids)) this.offer(id);
  }

  /** Adds the stage, or brings the node with its id into line. `inputs` overrides the wiring by type. */
  put({ id, type, settings = {}, optional }: Stage, inputs: Readonly<Record<string, Wire>> = {}): void {
    const existing = own(this.document.nodes, id);
    if (optional && !existing && !this.wanted.has(id)) return;
    const wires = Object.entries(nodeTypeOf(this.registry, type).inputs).flatMap(([input, port]): Edit[] => {
      const from = own(inputs, input) ?? this.latest(port.type);
      return from ? [{ kind: "connect", node: id, input, from }] : [];
    });
    this.edit(
      { kind: existing ? "retype" : "add", node: id, type },
      ...Object.entries(settings).map(([setting, value]): Edit => ({
        kind: "set",
        node: id,
        setting,
        value,
      })),
      ...wires,
    );
    this.offer(id);
  }

  private offer(id: string): void {
    const outputs = this.registry.nodes.get(this.document.nodes[id].type)?.outputs ?? {};
    for (const [name, port] of Object.entries(outputs)) this.wires.set(port.type.id, `${id}.${name}`);
  }
}
