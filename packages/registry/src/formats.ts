import type { InputFile, NodeContext, Ports, Settings, Task } from "@ribbonflow/engine";
import { definePortType } from "@ribbonflow/engine";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import type { Curves } from "@ribbonflow/geometry/splines";
import type { CadFile } from "./cad";
import type { Declared, Stage } from "./declared";
import type { MeshFile } from "./mesh-file";

/** What an input file can hold, by the name of its kind. */
export interface Contents {
  ribbons: Ribbons;
  curves: Curves;
  cage: PolygonMesh;
  cad: CadFile;
  /** @internal */
  mesh: MeshFile;
}

export type ContentKind = keyof Contents;
export type Content<K extends ContentKind> = Contents[K];

interface Format {
  /** In lower case, each with its dot. */
  readonly extensions: readonly string[];
}

/** With the settings of the node that reads the file. */
export type Reading = Task & { readonly settings?: Readonly<Record<string, unknown>> };

export interface Reader<K extends ContentKind = ContentKind> extends Format {
  readonly id: string;
  readonly help: string;
  readonly content: K;
  /** The `format` field of a JSON file that it reads, whatever that file is called. */
  readonly format?: string;
  /** Tells formats that share an extension apart. A reader without it takes the files that others leave. */
  recognizes?(file: InputFile): boolean;
  /** @internal What a file that it recognizes is taken for instead, if the user's settings suit only that. */
  readonly otherwise?: ContentKind;
  /** Its errors name the line or the entry; the file's name is added to them. */
  read(file: InputFile, task: Reading): Content<K> | Promise<Content<K>>;
}

/** It becomes the node type `write.ID`, with a setting `path`. */
export interface Writer<I extends Ports = Ports, S extends Settings = Settings> extends Declared<S>, Format {
  readonly inputs: I;
  /** Nodes that must come before it. */
  readonly stages?: readonly Stage[];
  write(context: NodeContext<I, S>): Uint8Array | Promise<Uint8Array>;
}

/** A reader of a kind of input that a recipe has brought. */
interface OwnKindReader<K extends string> extends Omit<Reader, "content" | "read"> {
  readonly content: K & (K extends ContentKind ? never : unknown);
  read(file: InputFile, task: Reading): unknown;
}

export function defineReader<K extends string>(reader: OwnKindReader<K>): Reader;
export function defineReader<K extends ContentKind>(reader: Reader<K>): Reader;
export function defineReader(reader: object): Reader {
  return reader as Reader;
}

/** Declares an output format. */
export const defineWriter = <const I extends Ports, S extends Settings = Record<never, never>>(
  writer: Writer<I, S>,
): Writer => writer as Writer;

/** The formats whose extension the path has, whatever its case. */
export const formatsOf = <T extends Format>(path: string, formats: Iterable<T>): T[] =>
  [...formats].filter(({ extensions }) => extensions.some((ending) => path.toLowerCase().endsWith(ending)));

/** Bytes for the host to write. */
export interface OutputFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

export const fileType = definePortType<OutputFile>({
  id: "file",
  color: "#7d8794",
  describe: ({ path, bytes }) => `${path}, ${bytes.length} bytes`,
});
