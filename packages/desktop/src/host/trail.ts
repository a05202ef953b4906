import { deepEqual, type GraphDocument } from "@ribbonflow/engine";

/** The autosave is written several times a second, and holds all of these. */
const MAX_CHARACTERS = 2e6;

/** The host's copy of the steps that undo leads back through, so that they outlive the page and the host. */
export class Trail {
  /** Documents as JSON, from the oldest to the one after the last finished step. */
  steps: readonly string[];
  /** As the page counts: from 0 when it is handed the graph, up for an edit and down for an undo. */
  private step = 0;

  constructor(document: GraphDocument, earlier: readonly string[] = []) {
    const text = JSON.stringify(document);
    // Reading an autosave may put a document's fields in another order.
    const isLast = deepEqual(JSON.parse(earlier.at(-1) ?? "null"), JSON.parse(text));
    this.steps = [...(isLast ? earlier.slice(0, -1) : earlier), text];
  }

  get past(): GraphDocument[] {
    return this.steps.slice(0, -1).map((text) => JSON.parse(text));
  }

  follow(document: GraphDocument, step = this.step): void {
    const kept = this.steps.slice(0, Math.max(0, this.steps.length - 1 + step - this.step));
    let excess = kept.reduce((total, { length }) => total + length, -MAX_CHARACTERS);
    while (excess > 0) excess -= kept.shift()!.length;
    this.steps = [...kept, JSON.stringify(document)];
    this.step = step;
  }

  map(change: (document: GraphDocument) => GraphDocument): void {
    this.steps = this.steps.map((text) => JSON.stringify(change(JSON.parse(text))));
  }
}
