import { EMPTY_GRAPH, GraphError, problemOf } from "@ribbonflow/engine";
import { checkSparesInputs, isGraphPath, pathsOf, storedPath, writeFiles } from "@ribbonflow/runtime";
import type { Answers } from "../protocol/calls";
import { typesFrom } from "../protocol/catalog";
import {
  GRAPH_EXTENSION,
  type FileChoice,
  type HostMessage,
  type HostMethods,
  type StudioInfo,
} from "../protocol/messages";
import { Access } from "./access";
import { Autosave, type Work } from "./autosave";
import { dataPath, keepReceived, recall, remember } from "./data-folder";
import { Evaluation } from "./evaluation";
import { examplePath, listExamples } from "./gallery";
import { borrowedWork, isReceived } from "./graph-places";
import { OpenGraph } from "./open-graph";
import { Plugins } from "./plugins";
import { starterGraph } from "./starters";
import { WorkReader } from "./work-reader";

/** What a native window adds to the host. */
export interface Shell {
  choose(choice: FileChoice, folder: string): Promise<string | undefined>;
  /** The graph's name, its file or its saved state has changed, or the recent files. */
  changed(): void;
}

export interface StudioOptions {
  /** Where graphs that are not yet saved belong. */
  readonly folder: string;
  readonly plugins: readonly string[];
  readonly shell?: Shell;
}

const MAX_RECENT = 8;

/** One user's session: the open graph, the plugins, and what a page may ask about them. */
export class Studio {
  /** To the page, if one is connected. */
  send: (message: HostMessage | Uint8Array) => void = () => undefined;

  readonly evaluation = new Evaluation((message) => this.send(message));
  readonly autosave = new Autosave((error) => this.complain(error));
  readonly graph = new OpenGraph(this.evaluation, this.autosave, {
    ofFile: () => this.tellOutside(),
    ofInputs: () => this.send({ kind: "inputs" }),
  });
  readonly access = new Access(() => [this.folder, this.options.folder, dataPath("received")]);
  private readonly plugins = new Plugins(this.evaluation, (offer) => {
    this.graph.types = typesFrom(offer.nodes);
    this.announce({ offer });
  });
  private readonly reader = new WorkReader(this.evaluation.worker, this.plugins);
  private pluginPaths: readonly string[];
  private hasPage = false;
  /** A file that waits for a page to offer it to. */
  private offered?: string;

  constructor(private readonly options: StudioOptions) {
    const { plugins, recent } = recall();
    for (const path of recent) this.access.choose(path);
    this.pluginPaths = [...options.plugins, ...plugins];
    this.plugins.load(this.pluginPaths).catch((error) => this.complain(error));
  }

  readonly methods: Answers<HostMethods> = {
    edit: (change) => {
      const wasUnsaved = this.graph.isUnsaved;
      this.graph.edit(change);
      if (wasUnsaved !== this.graph.isUnsaved) this.options.shell?.changed();
    },
    view: ({ request, wanted }) => this.evaluation.update({ view: request, wanted }),
    stop: () => this.evaluation.stop(),
    resume: () => this.evaluation.resume(),
    inspect: (query) => this.evaluation.worker.call("inspect", query),
    changeScheme: (request) => this.evaluation.worker.call("changeScheme", request),
    design: (request) => this.evaluation.worker.call("design", request),
    completeGroups: (request) =>
      this.evaluation.worker.call("completeGroups", { ...request, ...this.graph.place }),
    carryMoves: (request) => this.evaluation.worker.call("carryMoves", { ...request, folder: this.folder }),
    migrate: (request) => this.evaluation.worker.call("migrate", request),

    create: async ({ starter }) => {
      const document = starter ? await starterGraph(starter) : EMPTY_GRAPH;
      this.begin({ name: starter ?? "untitled", folder: this.options.folder, document });
    },
    open: ({ path }) => this.open(this.access.check(path)),
    openExample: ({ name }) => this.open(examplePath(name), true),
    restore: async ({ id }) => {
      if (this.evaluation.isBusy) this.evaluation.stop();
      this.begin(await this.reader.migrated(this.autosave.read(id)), true);
      this.autosave.flush();
      await this.methods.discard({ id });
    },
    discard: ({ id }) => {
      this.autosave.discard(id);
      this.announce({ recovered: this.autosave.recovered() });
    },
    save: async ({ document, path, over }) => {
      const target = this.graphPath(path);
      const conflict = this.graph.conflictAt(target);
      if (conflict && conflict !== over) return { conflict };
      const saved = { moved: [...this.graph.save(target, document)], graph: this.graph.info! };
      this.tellOutside();
      await this.noteRecent(target);
      return saved;
    },
    saveGroup: ({ document, path }) => {
      const target = this.graphPath(path);
      this.graph.saveGroup(target, document);
      return storedPath(this.folder, target);
    },
    reread: async () => {
      const { file } = this.graph.work;
      if (!file) throw new GraphError("the graph has no file yet");
      const { document, stamp } = await this.reader.read(file);
      return { document, stamp: stamp! };
    },
    adopt: ({ graph, stamp }) => {
      this.graph.adopt(graph, stamp);
      this.tellOutside();
    },
    export: async ({ path, source, write }) => {
      const target = write ? this.access.check(path) : path;
      if (write) checkSparesInputs([target], [...this.graph.sources, ...[this.graph.work.file ?? []].flat()]);
      const { document, folder } = this.graph.work;
      const { bytes, warnings } = await this.evaluation.worker.call("export", {
        document,
        folder,
        path: target,
        source,
      });
      if (write) await writeFiles([{ path: target, bytes }]);
      return { size: bytes.length, bytes: write ? undefined : bytes, warnings };
    },
    writeOutputs: async () => {
      const { document, folder, file, name } = this.graph.work;
      const files = await this.evaluation.worker.call("outputs", { document, folder, source: file ?? name });
      await writeFiles(files);
      return pathsOf(files);
    },

    receive: ({ files }) => keepReceived(files),
    choose: async (choice) => {
      const path = await this.options.shell?.choose(choice, this.folder);
      return path && this.access.choose(path);
    },
    list: ({ folder }) => this.access.list(folder),
    locate: ({ folder, name }) => this.access.locate(folder, name),
    declare: ({ path }) => {
      const allowed = this.access.check(path);
      return isReceived(allowed) ? allowed : storedPath(this.folder, allowed);
    },

    addPlugin: async ({ path }) => {
      const allowed = this.access.check(path);
      if (isReceived(allowed))
        throw new GraphError("a dropped file cannot be a plugin", "Choose the plugin's own file or folder.");
      await this.setPlugins((paths) => [...paths.filter((other) => other !== allowed), allowed]);
    },
    removePlugin: ({ path }) => this.setPlugins((paths) => paths.filter((other) => other !== path)),
    prefer: (changes) => remember({ preferences: { ...recall().preferences, ...changes } }),
  };

  get folder(): string {
    return this.graph.info?.folder ?? this.options.folder;
  }

  /** Brings a page that has just connected up to date. */
  async greet(): Promise<void> {
    const offer = await this.plugins.offer;
    const { preferences, recent } = recall();
    const examples = listExamples(offer.inputExtensions);
    const recovered = this.autosave.recovered();
    const [isNative, showsGallery] = [!!this.options.shell, !this.graph.info];
    this.announce({ offer, examples, recovered, recent, preferences, isNative, showsGallery });
    if (this.graph.info) this.begin(this.graph.work, this.graph.isUnsaved);
    this.hasPage = true;
    if (this.offered) this.offer(this.offered);
  }

  dismiss(): void {
    this.hasPage = false;
  }

  /** Asks the page, as soon as there is one, to open a file that the user chose elsewhere. */
  offer(path: string): void {
    this.offered = this.hasPage ? undefined : path;
    if (this.hasPage) this.send({ kind: "offered", path: this.access.choose(path) });
  }

  /** After a crash of the page, unsaved work is offered rather than opened, since it may be what crashed it. */
  setAside(): void {
    this.dismiss();
    if (!this.graph.isUnsaved) return;
    this.autosave.release();
    this.graph.close();
    this.options.shell?.changed();
  }

  /** For this run only. */
  async usePlugins(paths: readonly string[]): Promise<void> {
    const added = paths.filter((path) => !this.pluginPaths.includes(path));
    if (added.length > 0) await this.plugins.load((this.pluginPaths = [...this.pluginPaths, ...added]));
  }

  async open(path: string, isBorrowed = isReceived(path)): Promise<void> {
    if (this.evaluation.isBusy) this.evaluation.stop();
    const work = await this.reader.read(path);
    if (isBorrowed)
      return this.begin(borrowedWork(path, work.document, this.options.folder, this.graph.types));
    this.begin(await this.reader.migrated({ ...work, steps: this.autosave.stepsOf(path) }));
    await this.noteRecent(path);
  }

  complain(error: unknown): void {
    this.send({ kind: "problem", problem: problemOf(error) });
  }

  /** Unsaved work stays in the autosave. */
  close(): void {
    this.plugins.close();
    this.graph.close();
    this.evaluation.end();
    this.evaluation.worker.close();
    this.autosave.close();
  }

  private graphPath(path: string): string {
    if (!isGraphPath(path)) throw new GraphError(`${path}: a graph's name must end in ${GRAPH_EXTENSION}`);
    return this.access.check(path);
  }

  private announce(changes: Partial<StudioInfo>): void {
    this.send({ kind: "studio", changes });
  }

  private tellOutside(): void {
    const { info, outside } = this.graph;
    if (info) this.send({ kind: "outside", graph: info.id, stamp: outside });
  }

  private begin(work: Work, isUnsaved = false): void {
    const past = this.graph.begin(work, isUnsaved);
    this.send({ kind: "opened", graph: this.graph.info!, document: work.document, past, isUnsaved });
    this.tellOutside();
    this.options.shell?.changed();
  }

  private async noteRecent(path: string): Promise<void> {
    const recent = [...new Set([this.access.choose(path), ...recall().recent])].slice(0, MAX_RECENT);
    // The file itself is open or saved, which a data folder that cannot be written must not undo.
    await remember({ recent }).catch((error) => this.complain(error));
    this.announce({ recent });
    this.options.shell?.changed();
  }

  private async setPlugins(change: (paths: readonly string[]) => string[]): Promise<void> {
    this.pluginPaths = change(this.pluginPaths);
    await this.plugins.load(this.pluginPaths);
    await remember({ plugins: change(recall().plugins) });
  }
}
