import { GraphError, problemOf } from "./errors";
import { suggest } from "./suggest";

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

export type StoredSettings = Readonly<Record<string, Json>>;

export type SettingKind =
  | "number"
  | "integer"
  | "boolean"
  | "choice"
  | "text"
  | "vector"
  | "inputFile"
  | "outputFile"
  | "displacements"
  | "data";

/** Gives a `data` or `text` setting a control with one entry for each item. Text parts its items with commas. */
export interface ListForm {
  /**
   * `indices` and `numbers` are `[2, 5]` or `"2,5"`, `names` are `"1+2,3"`, `points` are `[[x, y, z]]`,
   * `vectors` are `{"2": [x, y, z]}`, and `continuities` are `"2:G1"`. Anything `drawn` is only counted and cleared.
   */
  readonly of: "indices" | "numbers" | "names" | "points" | "vectors" | "continuities" | "drawn";
  /** What one item is called, as in "side". */
  readonly item: string;
  /** Set if the stored indices count from 0. The editor always counts from 1, as messages do. */
  readonly fromZero?: boolean;
  /** Names that stand for a whole list, as "all" does. */
  readonly words?: readonly string[];
  /** @internal A number that a point may have beside it, as in `{"point": [x, y, z], "radius": 2}`. */
  readonly extra?: string;
}

/** All but `parse` is plain data, from which the editor, the command line and the docs are made. */
export interface Setting<T = unknown> {
  readonly kind: SettingKind;
  readonly default: T;
  readonly help: string;
  readonly unit?: string;
  /** What the editor calls it. Default: its name, in words. */
  readonly label?: string;
  /** The editor folds it away under "More settings". */
  readonly advanced?: boolean;
  /** What the editor calls each choice. */
  readonly optionLabels?: Readonly<Record<string, string>>;
  readonly list?: ListForm;
  readonly min?: number;
  readonly max?: number;
  /** The choices; for a file, its extensions. */
  readonly options?: readonly string[];
  /** @internal The node's two settings between whose values this one's slider runs. */
  readonly slider?: readonly [from: string, to: string];
  /** @internal It holds the id of a node type of this family, as `gbs` is that of `scheme.gbs`. */
  readonly family?: string;
  /** Returns the value if it is valid, and otherwise throws an error that says what is wanted. */
  parse(value: unknown): T;
}

export type Settings = Readonly<Record<string, Setting>>;
/** The values that declared settings have. */
export type SettingValues<S extends Settings> = { readonly [Name in keyof S]: S[Name]["default"] };

type Worded = Pick<Setting, "help" | "label" | "advanced">;
type Described<T> = Worded & Pick<Setting<T>, "default" | "unit">;
type Listed<T> = Described<T> & Pick<Setting, "list">;
type Ranged = Described<number> & Pick<Setting, "min" | "max">;
type Triple = readonly [number, number, number];

/** Moves of control points, by key. `range` spreads a move over that many steps of the net. */
export type Displacements = Readonly<Record<string, { readonly by: Triple; readonly range?: number }>>;

function checked<T>(
  declaration: Omit<Setting<T>, "parse">,
  wanted: string,
  accepts: (value: unknown) => boolean,
): Setting<T> {
  const parse = (value: unknown): T => {
    if (accepts(value)) return value as T;
    const shown = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing");
    const hint =
      declaration.kind === "choice" ? suggest(String(value), declaration.options!) : declaration.help;
    throw new GraphError(`must be ${wanted}, not ${shown.slice(0, 80)}`, hint);
  };
  return { ...declaration, parse };
}

function ranged(kind: "number" | "integer", declaration: Ranged): Setting<number> {
  const { min = -Infinity, max = Infinity } = declaration;
  const noun = kind === "integer" ? "a whole number" : "a number";
  const wanted = `${noun}${min > -Infinity ? ` from ${min}` : ""}${max < Infinity ? ` up to ${max}` : ""}`;
  const isOfKind = kind === "integer" ? Number.isInteger : Number.isFinite;
  const accepts = (value: unknown): boolean =>
    isOfKind(value) && Number(value) >= min && Number(value) <= max;
  return checked({ kind, ...declaration }, wanted, accepts);
}

const isText = (value: unknown): boolean => typeof value === "string";

const isTriple = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);

const isDisplacements = (value: unknown): boolean =>
  value instanceof Object &&
  !Array.isArray(value) &&
  Object.values(value).every(
    (move) =>
      isTriple(move?.by) && (move.range === undefined || (Number.isFinite(move.range) && move.range >= 0)),
  );

const file =
  (kind: "inputFile" | "outputFile") =>
  ({ extensions, ...words }: Worded & { extensions: readonly string[] }): Setting<string> =>
    checked({ kind, default: "", ...words, options: extensions }, "a path", isText);

/** Makers of setting declarations. */
export const setting = {
  number: (declaration: Ranged): Setting<number> => ranged("number", declaration),
  integer: (declaration: Ranged): Setting<number> => ranged("integer", declaration),
  boolean: (declaration: Described<boolean>): Setting<boolean> =>
    checked({ kind: "boolean", ...declaration }, "true or false", (value) => typeof value === "boolean"),
  text: (declaration: Listed<string>): Setting<string> =>
    checked({ kind: "text", ...declaration }, "text", isText),
  vector: (declaration: Described<Triple>): Setting<Triple> =>
    checked({ kind: "vector", ...declaration }, "three numbers, as [x, y, z]", isTriple),
  choice: <const T extends string>(
    declaration: Described<NoInfer<T>> & Pick<Setting, "optionLabels"> & { options: readonly T[] },
  ): Setting<T> =>
    checked<T>({ kind: "choice", ...declaration }, `one of ${declaration.options.join(", ")}`, (value) =>
      declaration.options.includes(value as T),
    ),
  /** A path relative to the graph. The engine reads the file, and passes it to the node in `files`. */
  inputFile: file("inputFile"),
  /** A path below the graph's folder, for the host to write to. */
  outputFile: file("outputFile"),
  /** The editor lets users drag the control points of this node's first output, and stores the moves here. */
  displacements: (words: Worded): Setting<Displacements> =>
    checked<Displacements>(
      { kind: "displacements", default: {}, ...words },
      'moves by key, as {"KEY": {"by": [x, y, z]}}',
      isDisplacements,
    ),
  /** Any JSON that `accepts` approves; `wanted` shows its form. */
  data: <T>({
    wanted,
    accepts,
    ...declaration
  }: Listed<T> & { wanted: string; accepts(value: unknown): boolean }): Setting<T> =>
    checked({ kind: "data", ...declaration }, wanted, accepts),
};

/** Checks a value, and names the setting if it is refused. */
export function parseSetting(declaration: Setting, value: unknown, name: string): Json {
  try {
    return declaration.parse(value) as Json;
  } catch (error) {
    const { message, hint } = problemOf(error);
    throw new GraphError(`${name} ${message}`, hint);
  }
}

const TEXT_KINDS: readonly SettingKind[] = ["text", "choice", "inputFile", "outputFile"];

/** What typed text means for a setting. Text that is not valid comes back as it is, for `parse` to refuse. */
export function settingFromText({ kind }: Setting, text: string): Json {
  if (TEXT_KINDS.includes(kind)) return text;
  if (text.trim() && Number.isFinite(Number(text))) return Number(text);
  try {
    return JSON.parse(kind === "vector" && !text.startsWith("[") ? `[${text}]` : text);
  } catch {
    return text;
  }
}
