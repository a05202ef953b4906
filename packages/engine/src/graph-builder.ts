import { EMPTY_GRAPH, type GraphDocument, type Wire } from "./document";
import { applyEdits, type Edit } from "./edits";
import { freeId } from "./groups/places";
import type { NodeTypes } from "./node-type";
import type { StoredSettings } from "./setting";

/** Collects edits into a document, checking each as it comes. */
export class GraphBuilder {
  constructor(
    readonly catalog: NodeTypes,
    public document: GraphDocument = EMPTY_GRAPH,
  ) {}

  edit(...edits: Edit[]): void {
    this.document = applyEdits(this.document, edits, this.catalog);
  }

  add(node: string, type: string, inputs: Record<string, Wire> = {}, settings: StoredSettings = {}): void {
    this.edit({ kind: "add", node, type, inputs, settings });
  }

  connect(from: Wire, node: string, input: string): void {
    this.edit({ kind: "connect", node, input, from });
  }

  /** The first of `name`, `name2`, `name3`, … that no node has. */
  freeId(name: string): string {
    return freeId(this.document, name);
  }
}
