// An input in memory goes through the same reader, and so the same checks, as a file.
import { EMPTY_GRAPH, GraphError, type Host, type InputFile } from "@ribbonflow/engine";
import { pathFrom } from "../files/read";
import { normalize, readInput } from "../files/system";
import { isBytes, isRecord } from "./options";
import type { Graph } from "./types";
import type { GraphOptions, NamedBytes, NativeInput } from "./types/options";

export type Input = string | NativeInput | NamedBytes | Graph;

/** Nodes take their files to be immutable, and the user may reuse the buffer. */
const copyOf = (bytes: NamedBytes["bytes"]): Uint8Array =>
  new Uint8Array(ArrayBuffer.isView(bytes) ? bytes : bytes.slice(0));

/** A typed array, which JSON would write as an object, stands for a list. */
const jsonText = (value: unknown): string =>
  JSON.stringify(value, (_, part) => (ArrayBuffer.isView(part) ? Array.from(part as Float64Array) : part));

export async function fileOf(input: Input): Promise<InputFile> {
  if (typeof input === "string") return { path: input, bytes: await readInput(input) };
  const { name, bytes, format } = Object(input);
  if (typeof name === "string" && isBytes(bytes)) return { path: name, bytes: copyOf(bytes) };
  if (!isRecord(input) || bytes !== undefined)
    throw new GraphError(
      "the input is no path, no { name, bytes } and no object with a format",
      'Give bytes as a Uint8Array, with a name whose extension tells the format: { name: "part.step", bytes }.',
    );
  const kind =
    format === "ribbonflow.curves" ? "curves" : format === EMPTY_GRAPH.format ? "graph" : "ribbons";
  return { path: `(memory).${kind}.json`, bytes: new TextEncoder().encode(jsonText(input)) };
}

/** The files of one graph. Any other is read from the disk once, so that a later change there goes unseen. */
export class Files {
  private constructor(private readonly known: Map<string, Uint8Array>) {}

  static of({ path, bytes }: InputFile): Files {
    return new Files(new Map([[normalize(path), bytes]]));
  }

  /** The user's, whose paths are relative to a folder. */
  static given(files: GraphOptions["files"], folder = "."): Files {
    const entries = Object.entries(files ?? {});
    return new Files(
      new Map(entries.map(([path, bytes]) => [normalize(pathFrom(folder, path)), copyOf(bytes)])),
    );
  }

  /** The others take the place of any with the same path. */
  and(others: Files): Files {
    return others.known.size === 0 ? this : new Files(new Map([...this.known, ...others.known]));
  }

  hostIn(folder: string): Host {
    return {
      readFile: async (given) => {
        const path = pathFrom(folder, given);
        if (!this.known.has(normalize(path))) this.known.set(normalize(path), await readInput(path));
        return this.known.get(normalize(path))!;
      },
    };
  }
}
