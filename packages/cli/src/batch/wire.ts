// Tasks and results as they travel through Redis. Neither end trusts what arrives.
import { GraphError, type InputFile } from "@ribbonflow/engine";
import * as z from "zod/mini";
import { version } from "../version";
import type { Task, TaskResult } from "./task";

export const QUEUE_NAME = "ribbonflow";

/** BullMQ copies return values into its event stream, so meshes travel under keys of their own. */
export const resultKey = (id: string): string => `ribbonflow:result:${id}`;

/** How long a result waits for an interrupted batch to come back. */
export const KEEP_SECONDS = 7 * 24 * 3600;

const packBytes = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");
const packFile = ({ path, bytes }: InputFile): object => ({ path, bytes: packBytes(bytes) });

const bytes = z.pipe(
  z.string(),
  z.transform((text) => new Uint8Array(Buffer.from(text, "base64"))),
);
const file = z.object({ path: z.string(), bytes });

const orderSchema = z.object({
  seconds: z.number().check(z.positive()),
  task: z.object({
    source: file,
    inputs: z.array(file),
    scheme: z.optional(z.string()),
    vertices: z.optional(z.number()),
    set: z.record(z.string(), z.unknown()),
    formats: z.array(z.string()),
  }),
});

const resultSchema = z.object({
  problem: z.optional(z.object({ message: z.string(), hint: z.optional(z.string()) })),
  figures: z.optional(
    z.object({
      vertices: z.number(),
      triangles: z.number(),
      patches: z.number(),
      gap: z.number(),
      tangent: z.number(),
      curvature: z.optional(z.number()),
      folds: z.number(),
    }),
  ),
  warnings: z.array(z.string()),
  files: z.array(bytes),
});

const SAME_RELEASE = "Use one release of Ribbonflow on every machine.";

export const packOrder = (task: Task, seconds: number): object => ({
  version: version(),
  seconds,
  task: { ...task, source: packFile(task.source), inputs: task.inputs.map(packFile) },
});

export function unpackOrder(data: unknown): { task: Task; seconds: number } {
  const order = orderSchema.safeParse(data).data;
  if (order && Object(data).version === version()) return order;
  throw new GraphError(`the worker runs Ribbonflow ${version()}, and cannot read this job`, SAME_RELEASE);
}

export const packResult = (result: TaskResult): string =>
  JSON.stringify({ ...result, files: result.files.map(packBytes) });

export function unpackResult(text: string, { formats }: Task): TaskResult {
  const result = resultSchema.safeParse(JSON.parse(text)).data;
  if (result && (result.problem || result.files.length === formats.length)) return result;
  throw new GraphError("the worker's result cannot be read", SAME_RELEASE);
}
