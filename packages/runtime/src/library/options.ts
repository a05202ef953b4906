// Plain JavaScript has no compiler to catch a wrong option.
import { GraphError, suggest } from "@ribbonflow/engine";

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]";

export const isBytes = (value: unknown): value is Uint8Array | ArrayBuffer =>
  /^\[object (Uint8Array|ArrayBuffer)\]$/.test(Object.prototype.toString.call(value));

/** What each option must be, an example, and the test. The nodes check the scheme and the vertices. */
const OPTIONS = {
  signal: [
    "an AbortSignal",
    "controller.signal",
    (value) => typeof Object(value).throwIfAborted === "function",
  ],
  onProgress: [
    "a function",
    "({ fraction }) => console.log(fraction)",
    (value) => typeof value === "function",
  ],
  set: [
    "an object of settings",
    '{ "mesh.vertices": 5000 }',
    (value) => typeof value === "object" && !Array.isArray(value) && !(value instanceof Map),
  ],
  plugins: ["a list", "[plugin]", Array.isArray],
  outputs: [
    "a list",
    '["patch.glb"]',
    (value) => Array.isArray(value) && value.every((path) => typeof path === "string"),
  ],
  files: [
    "an object of bytes by path",
    '{ "guide.xyz": bytes }',
    (value) => isRecord(value) && Object.values(value).every(isBytes),
  ],
  scheme: ["a scheme's id", "id", (value) => typeof value === "string"],
  vertices: ["a number", "5000", (value) => typeof value === "number" || typeof value === "string"],
  saveGraph: ["a path", '"patch.graph.json"', (value) => !value || typeof value === "string"],
  from: ["a graph", "model.graph", isRecord],
  drag: ["true or false", "true", (value) => typeof value === "boolean"],
  member: ["a whole number", "0", Number.isInteger],
} satisfies Record<string, [wanted: string, example: string, accepts: (value: unknown) => boolean]>;

export type OptionName = keyof typeof OPTIONS;

export const TASK_OPTIONS = ["signal", "onProgress"] as const;
const GRAPH_OPTIONS = [...TASK_OPTIONS, "set", "plugins", "files"] as const;
export const OPEN_OPTIONS = [...GRAPH_OPTIONS, "scheme", "vertices"] as const;
export const RUN_OPTIONS = [...GRAPH_OPTIONS, "outputs"] as const;
export const FILL_OPTIONS = [...OPEN_OPTIONS, "outputs"] as const;

export function checkOptions(options: unknown, known: readonly OptionName[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw new GraphError("the options must be an object", `Choose from: ${known.join(", ")}.`);
  for (const [name, value] of Object.entries(options)) {
    if (!known.includes(name as OptionName))
      throw new GraphError(`there is no option "${name}"`, suggest(name, known));
    const [wanted, example, accepts] = OPTIONS[name as OptionName];
    if (value !== undefined && value !== null && !accepts(value))
      throw new GraphError(`"${name}" must be ${wanted}`, `Write it as in { ${name}: ${example} }.`);
  }
  (options as { signal?: AbortSignal }).signal?.throwIfAborted();
}
