import "reflect-metadata";
import {
  GraphError,
  problemOf,
  suggest,
  token,
  type Catalog,
  type CatalogEntry,
  type InputFile,
  type NodeType,
  type Ports,
  type PortType,
  type Problem,
  type Token,
} from "@ribbonflow/engine";
import type { Layout } from "@ribbonflow/geometry/ribbons";
import { Container, ContainerModule, type Newable } from "inversify";
import type { JoiningStage } from "./declared";
import { parameterizationNode, readerNode, schemeNode, writerNode } from "./derived-nodes";
import { guardedNode, guardedReader } from "./faults/blame";
import { checkManifest, checkParameterization, checkScheme } from "./faults/manifest";
import { checkReferences } from "./faults/references";
import { formatsOf, type ContentKind, type Reader, type Writer } from "./formats";
import { groupTemplate } from "./group";
import type { Tuning } from "./patch-group";
import { declaredFormat } from "./reading/json";
import type { Parameterization } from "./parameterization";
import type { Plugin } from "./plugin";
import { isCoded, type AnyRecipe, type Input } from "./recipe";
import { refusalOf, type Scheme } from "./scheme";

export const REGISTRY = token<Registry>("registry");

type Load = (module: ContainerModule) => void;

interface Instances {
  readonly schemes: readonly Scheme[];
  readonly parameterizations: readonly Parameterization[];
}

/** A plugin's stage. One that follows another such stage has that one's `after`, and comes later in the list. */
export interface PluginStage extends JoiningStage {
  readonly plugin: string;
}

/** Everything that plugins have supplied. One that is at fault is left out whole, and the rest keep working. */
export class Registry implements Catalog {
  readonly nodes = new Map<string, CatalogEntry>();
  readonly schemes = new Map<string, Scheme>();
  readonly parameterizations = new Map<string, Parameterization>();
  readonly readers = new Map<string, Reader>();
  readonly writers = new Map<string, Writer>();
  readonly inputs = new Map<string, Input>();
  readonly recipes: AnyRecipe[] = [];
  readonly stages: PluginStage[] = [];
  /** By node type. */
  readonly tunings = new Map<string, Tuning>();
  /** The plugins that loaded, by id. */
  readonly plugins = new Map<string, Plugin>();
  /** Why each of the others did not, and the flaws of those that did. */
  readonly problems: Problem[] = [];

  private readonly container = new Container({ defaultScope: "Singleton" });

  /** The compiler has checked these plugins, so no run spends time on that. */
  constructor(
    builtIns: readonly Plugin[] = [],
    /** Changes each node of the plugins that are added later. */
    private readonly adapt = (node: CatalogEntry): CatalogEntry => node,
  ) {
    this.container.bind(REGISTRY).toConstantValue(this);
    const load: Load = (module) => this.container.load(module);
    for (const plugin of builtIns) this.register(plugin, this.instantiate(plugin, load));
  }

  use<T>(service: Token<T>): T {
    return this.container.get<T>(service);
  }

  /** Checks a plugin, and returns whether it loaded. `name` is how a problem refers to it. */
  add(plugin: Plugin, name = String(plugin?.id)): boolean {
    return this.attempt(name, (load) => {
      const flaws: Problem[] = [];
      const manifest = checkManifest(plugin, flaws);
      checkNew("plugin", this.plugins, plugin.id);
      const made = this.instantiate(plugin, load);
      const schemes = made.schemes.map((scheme) => checkScheme(manifest, scheme));
      for (const one of made.parameterizations) checkParameterization(manifest, one);
      this.register(plugin, made, true);
      checkReferences(manifest, schemes, this);
      for (const { message, hint } of flaws)
        this.problems.push({ message: `the plugin ${name} was loaded, but ${message}`, hint });
    });
  }

  refuse(name: string, error: unknown): void {
    const { message, hint = "Mend the plugin, or leave it out." } = problemOf(error);
    // Compilers and Node's own loader put the place, or a stack of modules, on further lines.
    const cause = message.split("\nRequire stack")[0].replace(/\s*\n\s*/g, " ");
    this.problems.push({ message: `the plugin ${name} was not loaded: ${cause}`, hint });
  }

  scheme(id: string): Scheme {
    const scheme = this.schemes.get(id);
    if (!scheme) throw new GraphError(`there is no scheme "${id}"`, suggest(id, this.schemes.keys()));
    return scheme;
  }

  schemesFor(layout: Layout): Scheme[] {
    return [...this.schemes.values()].filter((scheme) => !refusalOf(scheme, layout));
  }

  /** The next step for someone whose scheme cannot take this input. */
  alternatives(layout: Layout): string {
    const ids = this.schemesFor(layout).map(({ id }) => id);
    return `These schemes take this input: ${ids.join(", ")}.`;
  }

  /** Why the scheme cannot take this input, if it cannot, and the ways out. */
  refusal(scheme: Scheme, layout: Layout): Problem | undefined {
    const refusal = refusalOf(scheme, layout);
    if (!refusal) return undefined;
    const takesBezier = !refusalOf({ ...scheme, accepts: { ...scheme.accepts, splines: true } }, layout);
    const approximate = takesBezier ? " Or approximate the sides, with elevation.form=bezier." : "";
    return { message: `the scheme ${scheme.id} ${refusal}`, hint: this.alternatives(layout) + approximate };
  }

  /** The scheme that a node of this type runs, if any. */
  schemeOfNode(type: string): Scheme | undefined {
    return type.startsWith("scheme.") ? this.schemes.get(type.slice("scheme.".length)) : undefined;
  }

  /** The first type of node that makes one kind of value from another alone, or from a list of those. */
  converter(from: PortType, to: PortType, { list = false } = {}): string | undefined {
    const isOnly = (ports: Ports, type: PortType): boolean =>
      Object.values(ports).filter(({ optional }, i) => i === 0 || !optional).length === 1 &&
      Object.values(ports)[0].type.id === type.id;
    return [...this.nodes.values()].find(
      ({ inputs, outputs }) =>
        isOnly(inputs, from) && isOnly(outputs, to) && !!Object.values(inputs)[0].list === list,
    )?.type;
  }

  /** Of the files that can be read: all, or those with one kind of content. */
  extensions(content?: ContentKind): string[] {
    return [...new Set(this.readersOf(content).flatMap(({ extensions }) => extensions))];
  }

  readerFor(file: InputFile, content?: ContentKind): Reader {
    const readers = formatsOf(file.path, this.readersOf(content));
    const declared = declaredFormat(file.bytes);
    const reader =
      (declared && this.readersOf(content).find(({ format }) => format === declared)) ||
      (readers.find(({ recognizes }) => readers.length === 1 || recognizes?.(file)) ??
        readers.find(({ recognizes }) => !recognizes) ??
        readers[0]);
    if (reader) return reader;
    const formats = this.readersOf(content).flatMap(({ format }) => format ?? []);
    if (/\.json$/i.test(file.path) && formats.length > 0)
      throw new GraphError(
        `${file.path}: it is no JSON object whose "format" names ${content ?? "an input"}`,
        `Give it one of: ${formats.join(", ")}.`,
      );
    throw new GraphError(
      `${file.path}: its extension names no format of ${content ?? "input"}`,
      `Use one of: ${this.extensions(content).join(", ")}.`,
    );
  }

  writerFor(path: string): Writer {
    const [writer] = formatsOf(path, this.writers.values());
    if (writer) return writer;
    throw new GraphError(
      `${path}: its extension names no format of output`,
      `Use one of: ${[...this.writers.values()].flatMap(({ extensions }) => extensions).join(", ")}.`,
    );
  }

  private readersOf(content?: ContentKind): Reader[] {
    return [...this.readers.values()].filter((reader) => !content || reader.content === content);
  }

  /** Takes all of a plugin, or none of it. */
  private attempt(name: string, register: (load: Load) => void): boolean {
    const modules: ContainerModule[] = [];
    const { nodes, schemes, parameterizations, readers, writers, inputs, tunings, plugins } = this;
    const undo = [
      ...[nodes, schemes, parameterizations, readers, writers, inputs, tunings, plugins].map(mapRestorer),
      ...[this.recipes, this.stages].map(listRestorer),
    ];
    try {
      register((module) => {
        modules.push(module);
        this.container.load(module);
      });
      return true;
    } catch (error) {
      this.container.unload(...modules);
      for (const restore of undo) restore();
      this.refuse(name, error);
      return false;
    }
  }

  /** Loads its services, and makes its classes. */
  private instantiate({ services, schemes, parameterizations }: Plugin, load: Load): Instances {
    if (services) load(services);
    const made = <T>(classes?: readonly Newable<T>[]): T[] =>
      (classes ?? []).map((injectable) => {
        try {
          return this.container.get(injectable);
        } catch (error) {
          throw new GraphError(
            `its class ${injectable.name} could not be made: ${problemOf(error).message}`,
            "Mark it @injectable(), and each parameter of its constructor @inject(TOKEN).",
          );
        }
      });
    const classes = new Set<Newable<unknown>>([...(schemes ?? []), ...(parameterizations ?? [])]);
    if (classes.size > 0)
      load(new ContainerModule(({ bind }) => classes.forEach((one) => bind(one).toSelf())));
    return { schemes: made(schemes), parameterizations: made(parameterizations) };
  }

  private register(plugin: Plugin, { schemes, parameterizations }: Instances, isGuarded = false): void {
    const { id } = plugin;
    const addNode = (node: NodeType): void =>
      addNew(
        "node type",
        this.nodes,
        node.type,
        isGuarded ? this.adapt({ ...guardedNode(node, id), plugin: id }) : { ...node, plugin: id },
      );
    const typeOf = (kind: string): string => this.inputs.get(kind)!.type.id;
    for (const scheme of schemes) addNew("scheme", this.schemes, scheme.id, scheme);
    for (const one of parameterizations) addNew("parameterization", this.parameterizations, one.id, one);
    for (const writer of plugin.writers ?? []) addNew("writer", this.writers, writer.id, writer);
    for (const reader of plugin.readers ?? [])
      addNew("reader", this.readers, reader.id, isGuarded ? guardedReader(reader, id, typeOf) : reader);
    for (const scheme of schemes) addNode(schemeNode(scheme, this));
    parameterizations.map(parameterizationNode).forEach(addNode);
    plugin.writers?.map(writerNode).forEach(addNode);
    plugin.nodes?.forEach(addNode);
    for (const group of plugin.groups ?? []) addNode(groupTemplate(group, this));
    for (const tuning of plugin.tunings ?? []) this.tunings.set(tuning.type, tuning);
    for (const stage of plugin.stages ?? []) {
      const followed = this.stages.find((other) => other.id === stage.after);
      this.stages.push({ ...stage, after: followed?.after ?? stage.after, plugin: id });
    }
    this.recipes.push(...(plugin.recipes ?? []));
    const brought = (plugin.recipes ?? []).flatMap((recipe) =>
      isCoded(recipe) ? [] : ({ kind: recipe.content, type: recipe.type, plugin: id } as Input),
    );
    const inputs = [...(plugin.inputs ?? []), ...brought];
    for (const input of inputs) addNew("kind of input", this.inputs, input.kind, input);
    if (plugin.readers?.length || inputs.length > 0) this.declareInputs();
    this.plugins.set(id, plugin);
  }

  /** These nodes list the extensions of all readers so far. */
  private declareInputs(): void {
    for (const input of this.inputs.values())
      this.nodes.set(`read.${input.kind}`, {
        ...readerNode(input, this),
        plugin: input.plugin ?? "ribbonflow.input",
      });
  }
}

function checkNew(kind: string, known: ReadonlyMap<string, unknown>, id: string): void {
  if (known.has(id)) throw new GraphError(`there is already a ${kind} "${id}"`, "Give it another id.");
}

function addNew<T>(kind: string, known: Map<string, T>, id: string, value: T): void {
  checkNew(kind, known, id);
  known.set(id, value);
}

function mapRestorer(map: Map<string, unknown>): () => void {
  const entries = [...map];
  return () => {
    map.clear();
    for (const [key, value] of entries) map.set(key, value);
  };
}

function listRestorer(list: unknown[]): () => void {
  const { length } = list;
  return () => void list.splice(length);
}
