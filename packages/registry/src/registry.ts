import "reflect-metadata";
import {
  GraphError,
  problemOf,
  suggest,
  token,
  type Catalog,
  type CatalogEntry,
  type InputFile,
  type Ports,
  type PortType,
  type Problem,
  type Token,
} from "@ribbonflow/engine";
import type { Layout } from "@ribbonflow/geometry/ribbons";
import { Container, ContainerModule, type Newable } from "inversify";
import { parameterizationNode, readerNode, schemeNode, writerNode } from "./derived-nodes";
import { formatsOf, type ContentKind, type Reader, type Writer } from "./formats";
import type { Tuning } from "./patch-group";
import { declaredFormat } from "./reading/json";
import type { Parameterization } from "./parameterization";
import type { Plugin } from "./plugin";
import { checkManifest, checkScheme } from "./plugin-faults";
import type { Input, Recipe } from "./recipe";
import { refusalOf, type Scheme } from "./scheme";

export const REGISTRY = token<Registry>("registry");

/** The node types of each plugin, named by its id. */
const NODES = token<readonly CatalogEntry[]>("nodes");

/** Everything that plugins have supplied. One that is at fault is left out whole, and the rest keep working. */
export class Registry implements Catalog {
  readonly nodes = new Map<string, CatalogEntry>();
  readonly schemes = new Map<string, Scheme>();
  readonly parameterizations = new Map<string, Parameterization>();
  readonly readers = new Map<string, Reader>();
  readonly writers = new Map<string, Writer>();
  readonly inputs = new Map<string, Input>();
  readonly recipes: Recipe[] = [];
  /** By node type. */
  readonly tunings = new Map<string, Tuning>();
  /** The plugins that loaded, by id. */
  readonly plugins = new Map<string, Plugin>();
  /** Why each of the others did not. */
  readonly problems: Problem[] = [];

  private readonly container = new Container({ defaultScope: "Singleton" });

  constructor(plugins: readonly Plugin[] = []) {
    this.container.bind(REGISTRY).toConstantValue(this);
    for (const plugin of plugins) this.add(plugin);
  }

  use<T>(service: Token<T>): T {
    return this.container.get<T>(service);
  }

  /** Returns whether it loaded. `name` is how a problem refers to it. */
  add(plugin: Plugin, name = plugin?.id): boolean {
    const modules: ContainerModule[] = [];
    try {
      this.register(plugin, (module) => {
        modules.push(module);
        this.container.load(module);
      });
      return true;
    } catch (error) {
      this.container.unload(...modules);
      this.refuse(name, error);
      return false;
    }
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

  private register(plugin: Plugin, load: (module: ContainerModule) => void): void {
    checkManifest(plugin);
    const { id, services, readers = [], writers = [], inputs = [] } = plugin;
    const classes: Newable<unknown>[] = [...(plugin.schemes ?? []), ...(plugin.parameterizations ?? [])];
    checkNew("plugin", [id], this.plugins);
    if (services) load(services);
    if (classes.length > 0)
      load(new ContainerModule(({ bind }) => classes.forEach((injectable) => bind(injectable).toSelf())));
    const schemes = (plugin.schemes ?? []).map((injectable) => this.container.get(injectable));
    const parameterizations = (plugin.parameterizations ?? []).map((one) => this.container.get(one));
    schemes.forEach(checkScheme);
    const nodes = [
      ...schemes.map((scheme) => schemeNode(scheme, this)),
      ...parameterizations.map(parameterizationNode),
      ...writers.map(writerNode),
      ...(plugin.nodes ?? []),
    ].map((node) => ({ ...node, plugin: id }));
    checkNew("scheme", schemes.map(idOf), this.schemes);
    checkNew("reader", readers.map(idOf), this.readers);
    checkNew(
      "kind of input",
      inputs.map(({ kind }) => kind),
      this.inputs,
    );
    checkNew("node type", nodes.map(typeOf), this.nodes);
    this.container.bind(NODES).toConstantValue(nodes).whenNamed(id);

    this.plugins.set(id, plugin);
    for (const scheme of schemes) this.schemes.set(scheme.id, scheme);
    for (const one of parameterizations) this.parameterizations.set(one.id, one);
    for (const reader of readers) this.readers.set(reader.id, reader);
    for (const writer of writers) this.writers.set(writer.id, writer);
    for (const node of this.container.get<CatalogEntry[]>(NODES, { name: id }))
      this.nodes.set(node.type, node);
    for (const input of inputs) this.inputs.set(input.kind, input);
    for (const tuning of plugin.tunings ?? []) this.tunings.set(tuning.type, tuning);
    this.recipes.push(...(plugin.recipes ?? []));
    if (readers.length + inputs.length > 0) this.declareInputs();
  }

  /** These nodes list the extensions of all readers so far. */
  private declareInputs(): void {
    for (const input of this.inputs.values())
      this.nodes.set(`read.${input.kind}`, { ...readerNode(input, this), plugin: "ribbonflow.input" });
  }
}

const idOf = ({ id }: { id: string }): string => id;
const typeOf = ({ type }: { type: string }): string => type;

function checkNew(kind: string, ids: readonly string[], known: ReadonlyMap<string, unknown>): void {
  const repeated = ids.find((id, index) => known.has(id) || ids.indexOf(id) < index);
  if (repeated !== undefined)
    throw new GraphError(`there is already a ${kind} "${repeated}"`, "Give it another id.");
}
