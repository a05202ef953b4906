import { EMPTY_GRAPH, own, type GraphDocument, type Wire } from "./document";
import { applyEdits, type Edit } from "./edits";
import type { Catalog, StoredSettings } from "./node-type";

/** Collects edits into a document, checking each as it comes. */
export class GraphBuilder {
  constructor(
    private readonly catalog: Pick<Catalog, "nodes">,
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
    for (let count = 1; ; count++) {
      const id = count > 1 ? `${name}${count}` : name;
      if (!own(this.document.nodes, id)) return id;
    }
  }
}
