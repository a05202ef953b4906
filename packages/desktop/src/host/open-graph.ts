import { basename } from "node:path";
import { GraphError, type GraphDocument, type NodeTypes } from "@ribbonflow/engine";
import { checkSparesInputs, pathFrom, realTarget, watchLatest } from "@ribbonflow/runtime";
import { BehaviorSubject } from "rxjs";
import { inputPaths, withInputPaths } from "../protocol/input-paths";
import type { GraphChange, GraphInfo } from "../protocol/messages";
import type { Autosave, Work } from "./autosave";
import type { Evaluation } from "./evaluation";
import { saveWork, stampOf } from "./graph-places";
import { Trail } from "./trail";

/** The host's copy of the graph that the page edits. It is kept evaluated and autosaved, and its files watched. */
export class OpenGraph {
  isUnsaved = false;
  types: NodeTypes = { nodes: new Map() };

  private current?: Work;
  private trail!: Trail;
  private id = 0;
  /** Every input path that it has held. */
  private inputs = new Set<string>();
  private readonly watchedInputs = new BehaviorSubject<readonly string[]>([]);
  private readonly watchedFile = new BehaviorSubject<readonly string[]>([]);

  constructor(
    private readonly evaluation: Evaluation,
    private readonly autosave: Autosave,
    onChange: { readonly ofFile: () => void; readonly ofInputs: () => void },
  ) {
    watchLatest(this.watchedFile).subscribe(onChange.ofFile);
    watchLatest(this.watchedInputs).subscribe(() => {
      evaluation.worker.tell("refresh", {});
      onChange.ofInputs();
    });
  }

  get info(): GraphInfo | undefined {
    return (
      this.current && { id: this.id, name: this.work.name, folder: this.work.folder, file: this.work.file }
    );
  }

  get work(): Work {
    if (this.current) return this.current;
    throw new GraphError("no graph is open", "Open one, or start a new one.");
  }

  /** Where its paths lead from, and what it is called there. */
  get place(): { folder: string; name?: string } {
    const { folder, file } = this.work;
    return { folder, name: file && basename(file) };
  }

  /** The files that it reads. */
  get sources(): readonly string[] {
    return this.watchedInputs.value;
  }

  /** The stamp of what another program has put in its file, if any has. A file that is gone holds nothing to lose. */
  get outside(): string | undefined {
    const found = this.current?.file && stampOf(this.current.file);
    return found === this.current?.stamp ? undefined : found;
  }

  /** Returns the documents that undo leads back through. */
  begin(work: Work, isUnsaved: boolean): GraphDocument[] {
    this.trail = new Trail(work.document, work.steps);
    const { past } = this.trail;
    this.inputs = new Set(past.flatMap((document) => inputPaths(document, this.types)));
    this.evaluation.begin(
      { graph: ++this.id, document: work.document, folder: work.folder },
      work === this.current,
    );
    this.take(work, isUnsaved);
    return past;
  }

  edit({ graph, document, isUnsaved, drag, step }: GraphChange): void {
    if (graph !== this.info?.id) return;
    this.evaluation.edit(document, drag);
    if (!drag) this.trail.follow(document, step);
    this.take({ ...this.work, document }, isUnsaved);
  }

  /** The page has loaded what the file held under this stamp. */
  adopt(graph: number, stamp: string): void {
    if (graph === this.info?.id) this.take({ ...this.work, stamp }, this.isUnsaved);
  }

  /** The stamp of the outside change that saving here would replace. */
  conflictAt(path: string): string | undefined {
    const { outside, work } = this;
    return outside && realTarget(path) === realTarget(work.file!) ? outside : undefined;
  }

  /** Returns the new form of each input path. */
  save(path: string, document = this.work.document): Map<string, string> {
    const { work, moved } = saveWork({ ...this.work, document }, path, this.types, this.inputs);
    this.inputs = new Set(moved.values());
    this.trail.map((step) => withInputPaths(step, this.types, (input) => moved.get(input) ?? input));
    this.evaluation.update({ document: work.document, folder: work.folder });
    this.take(work, false);
    return moved;
  }

  /** Writes a group's body as a graph of its own, over nothing that this graph is or that the group reads. */
  saveGroup(path: string, document: GraphDocument): void {
    const { folder, file } = this.work;
    const inputs = inputPaths(document, this.types).map((input) => pathFrom(folder, input));
    checkSparesInputs([path], file ? [file, ...inputs] : inputs);
    saveWork({ ...this.work, document }, path, this.types, []);
  }

  close(): void {
    this.current = undefined;
    this.isUnsaved = false;
    this.watchedInputs.next([]);
    this.watchedFile.next([]);
  }

  private take(work: Work, isUnsaved: boolean): void {
    this.current = { ...work, steps: this.trail.steps };
    this.isUnsaved = isUnsaved;
    this.autosave.keep(this.current, isUnsaved);
    const declared = inputPaths(work.document, this.types);
    for (const path of declared) this.inputs.add(path);
    this.watchedInputs.next(declared.map((path) => pathFrom(work.folder, path)));
    this.watchedFile.next(work.file ? [work.file] : []);
  }
}
