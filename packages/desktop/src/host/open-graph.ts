import { deepEqual, GraphError, type GraphDocument } from "@ribbonflow/engine";
import { pathFrom, watchFiles } from "@ribbonflow/runtime";
import type { Subscription } from "rxjs";
import type { NodeTypes } from "../protocol/catalog";
import { inputPaths } from "../protocol/input-paths";
import type { GraphInfo } from "../protocol/messages";
import type { Autosave, Work } from "./autosave";
import type { Evaluation } from "./evaluation";
import { saveWork } from "./graph-places";

/** The host's copy of the graph that the page edits. It is kept evaluated, autosaved, and its inputs watched. */
export class OpenGraph {
  isUnsaved = false;
  types: NodeTypes = { nodes: new Map() };

  private current?: Work;
  private id = 0;
  /** Every input path that it has held. */
  private inputs = new Set<string>();
  private watched: { paths: string[]; subscription?: Subscription } = { paths: [] };

  constructor(
    private readonly evaluation: Evaluation,
    private readonly autosave: Autosave,
  ) {}

  get info(): GraphInfo | undefined {
    return (
      this.current && { id: this.id, name: this.work.name, folder: this.work.folder, file: this.work.file }
    );
  }

  get work(): Work {
    if (this.current) return this.current;
    throw new GraphError("no graph is open", "Open one, or start a new one.");
  }

  /** The files that it reads. */
  get sources(): string[] {
    return this.watched.paths;
  }

  begin(work: Work, isUnsaved: boolean): void {
    this.inputs = new Set();
    this.evaluation.begin(
      { graph: ++this.id, document: work.document, folder: work.folder },
      work === this.current,
    );
    this.take(work, isUnsaved);
  }

  edit({
    graph,
    document,
    isUnsaved,
    drag,
  }: {
    graph: number;
    document: GraphDocument;
    isUnsaved: boolean;
    drag: boolean;
  }): void {
    if (graph !== this.id) return;
    this.evaluation.edit(document, drag);
    this.take({ ...this.work, document }, isUnsaved);
  }

  /** Returns the new form of each input path. */
  async save(path: string, document = this.work.document): Promise<Map<string, string>> {
    const { work, moved } = await saveWork({ ...this.work, document }, path, this.types, this.inputs);
    this.inputs = new Set(moved.values());
    this.evaluation.update({ document: work.document, folder: work.folder });
    this.take(work, false);
    return moved;
  }

  close(): void {
    this.watched.subscription?.unsubscribe();
  }

  private take(work: Work, isUnsaved: boolean): void {
    this.current = work;
    this.isUnsaved = isUnsaved;
    if (isUnsaved) this.autosave.keep(work);
    else this.autosave.clear();
    const declared = inputPaths(work.document, this.types);
    for (const path of declared) this.inputs.add(path);
    const paths = declared.map((path) => pathFrom(work.folder, path));
    if (deepEqual(paths, this.watched.paths)) return;
    this.close();
    this.watched = {
      paths,
      subscription: watchFiles(paths).subscribe(() => this.evaluation.worker.tell("refresh", {})),
    };
  }
}
