import {
  defineNode,
  GraphError,
  problemOf,
  setting,
  type InputFile,
  type NodeType,
  type Problem,
} from "@ribbonflow/engine";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import type { Layout } from "@ribbonflow/geometry/ribbons";
import { blendType, type Blend, type Blending } from "./blend";
import { CONDITIONS } from "./conditions";
import type { Declared } from "./declared";
import { BLAME } from "./faults/blame";
import { shown } from "./faults/declaration";
import { fileType, type Content, type ContentKind, type Reader, type Reading, type Writer } from "./formats";
import { parametersType, type Parameterization, type Parameters } from "./parameterization";
import { layoutType, meshType } from "./port-types";
import type { Input } from "./recipe";
import type { Scheme } from "./scheme";

/** What these nodes ask of the registry. */
interface Directory {
  readonly parameterizations: ReadonlyMap<string, Parameterization>;
  refusal(scheme: Scheme, layout: Layout): Problem | undefined;
  extensions(content?: ContentKind): string[];
  readerFor(file: InputFile, content?: ContentKind): Reader;
}

type Header = Omit<NodeType, "inputs" | "outputs" | "compute">;

const header = (kind: string, category: string, declared: Declared): Header => ({
  type: `${kind}.${declared.id}`,
  version: declared.version ?? 1,
  label: declared.label ?? declared.id,
  category,
  help: declared.help,
  settings: declared.settings ?? {},
  migrations: declared.migrations,
});

function checkConditions(scheme: Scheme, { kind, conditions }: Parameters, registry: Directory): void {
  const { needs = [] } = scheme;
  const broken = needs.find((need) => !conditions.includes(need));
  if (!broken) return;
  const fitting = [...registry.parameterizations.values()].filter((other) =>
    needs.every((need) => other.conditions.includes(need)),
  );
  throw new GraphError(
    `${scheme.id} needs a parameterization in which ${CONDITIONS[broken]}, and ${kind} is not one`,
    `Use one of: ${fitting.map(({ id }) => id).join(", ")}.`,
  );
}

/** Methods are bound, so that a scheme may return an instance of a class. */
const plainBlending = (blending: Blending): Blending => ({
  ...blending,
  evaluate: blending.evaluate.bind(blending),
  steer: blending.steer?.bind(blending),
  weightOf: blending.weightOf?.bind(blending),
  deficiency: blending.deficiency?.bind(blending),
  byteLength: blending.byteLength,
});

export const schemeNode = (scheme: Scheme, registry: Directory): NodeType => ({
  ...header("scheme", "Schemes", scheme),
  inputs: {
    ...(scheme.parameterization
      ? { parameters: { type: parametersType, help: "Each side's s and h on the mesh." } }
      : { mesh: { type: meshType, help: "The triangulated domain." } }),
    layout: { type: layoutType, help: "The ribbons' degrees and knots." },
    ...scheme.inputs,
  },
  outputs: { blend: { type: blendType, help: "What turns control points into a surface." } },
  async compute(context) {
    const inputs = context.inputs as { parameters?: Parameters; mesh: DomainMesh; layout: Layout };
    const { parameters, layout } = inputs;
    const refusal = registry.refusal(scheme, layout);
    if (refusal) throw new GraphError(refusal.message, refusal.hint);
    if (parameters) checkConditions(scheme, parameters, registry);
    const { mesh, fields } = parameters ?? { mesh: inputs.mesh, fields: [] };
    if (String(mesh.loops.map((loop) => loop.length)) !== String(layout.map((loop) => loop.length)))
      throw new GraphError(
        "the mesh and the layout have different sides",
        "Make both from the same ribbons.",
      );
    const blending = plainBlending(await scheme.blend({ ...context, mesh, fields, layout }));
    const blend: Blend = { scheme: scheme.id, continuity: scheme.continuity, mesh, fields, ...blending };
    return { blend };
  },
});

export const parameterizationNode = (parameterization: Parameterization): NodeType =>
  defineNode({
    ...header("parameterization", "Parameterizations", parameterization),
    inputs: { mesh: { type: meshType, help: "The triangulated domain." } },
    outputs: { parameters: { type: parametersType, help: "Each side's s and h on the mesh." } },
    async compute(context) {
      const { id: kind, conditions } = parameterization;
      const { mesh } = context.inputs;
      const fields = await parameterization.fields(mesh, context.settings, context);
      return { parameters: { kind, conditions, mesh, fields } };
    },
  });

function bytesOf(written: unknown, { id }: Writer): Uint8Array {
  if (written instanceof Uint8Array) return written;
  if (typeof written === "string") return new TextEncoder().encode(written);
  if (ArrayBuffer.isView(written))
    return new Uint8Array(written.buffer, written.byteOffset, written.byteLength);
  throw new GraphError(
    `the writer ${id} returned ${shown(written)}, not a Uint8Array`,
    `${BLAME} that supplied it.`,
  );
}

export const writerNode = (writer: Writer): NodeType => ({
  ...header("write", "Output", writer),
  inputs: writer.inputs,
  outputs: { file: { type: fileType, help: "The bytes, which a run or an export writes." } },
  settings: {
    path: setting.outputFile({
      help: "Where it goes, below the graph's folder.",
      extensions: writer.extensions,
    }),
    ...writer.settings,
  },
  compute: async (context) => ({
    file: { path: context.settings.path, bytes: bytesOf(await writer.write(context), writer) },
  }),
});

export const readerNode = (
  { kind, type, nouns = [kind, kind], version = 1, migrations, settings }: Input,
  registry: Directory,
): NodeType => ({
  type: `read.${kind}`,
  version,
  migrations,
  label: `Read ${nouns[0]}`,
  category: "Input",
  help: `Reads a file of ${nouns[1]}. Its extension tells the format, or in JSON its \`format\` field.`,
  inputs: {},
  outputs: { [kind]: { type, help: "What the file holds." } },
  settings: {
    path: setting.inputFile({
      help: "The file, relative to the graph.",
      extensions: registry.extensions(kind),
    }),
    ...settings,
  },
  compute: async (context) => ({ [kind]: await readContent(registry, context.files.path, kind, context) }),
});

/** What a file holds, or an error that names it. */
export async function readContent(
  registry: Directory,
  file: InputFile,
  kind: ContentKind,
  task: Reading,
): Promise<Content<ContentKind>> {
  try {
    return await registry.readerFor(file, kind).read(file, task);
  } catch (error) {
    const { message, hint } = problemOf(error);
    throw new GraphError(message.startsWith(`${file.path}: `) ? message : `${file.path}: ${message}`, hint);
  }
}
