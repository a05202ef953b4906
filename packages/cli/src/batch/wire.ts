// Tasks and results as they travel through Redis. Neither end trusts what arrives.
import { GraphError } from "@ribbonflow/engine";
import * as z from "zod/mini";
import { version } from "../version";
import type { Parcel } from "./parcel";
import type { Task, TaskResult } from "./task";

/** Rises whenever what travels changes its form. */
const WIRE_VERSION = 2;

/** Each release has a queue of its own, so a worker never takes a job that it would do otherwise. */
export const queueName = (): string => `ribbonflow-${version()}-wire-${WIRE_VERSION}`;

export const orderKey = (id: string): string => `ribbonflow:order:${id}`;

/** A worker that lost its lease may still be sending, so each attempt has its own. */
export const resultKey = (id: string, attempt: string): string => `ribbonflow:result:${id}:${attempt}`;

const orderSchema = z.object({
  seconds: z.number().check(z.positive()),
  /** Of the source, and then of the inputs. */
  paths: z.array(z.string()).check(z.minLength(1)),
  task: z.object({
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
      intersections: z.number(),
      area: z.number(),
      volume: z.optional(z.number()),
    }),
  ),
  warnings: z.array(z.string()),
  notes: z.optional(z.array(z.string())),
});

const RUN_AGAIN = "Run the batch again.";

export function packOrder({ source, inputs, ...task }: Task, seconds: number): Parcel {
  const files = [source, ...inputs];
  return {
    label: { seconds, task, paths: files.map(({ path }) => path) },
    files: files.map(({ bytes }) => bytes),
  };
}

export function unpackOrder(parcel: Parcel | undefined): { task: Task; seconds: number } {
  const order = orderSchema.safeParse(parcel?.label).data;
  if (!order || order.paths.length !== parcel!.files.length)
    throw new GraphError("the job has expired in the queue, or cannot be read", RUN_AGAIN);
  const [source, ...inputs] = order.paths.map((path, i) => ({ path, bytes: parcel!.files[i] }));
  return { task: { ...order.task, source, inputs }, seconds: order.seconds };
}

export const packResult = ({ files, ...label }: TaskResult): Parcel => ({ label, files });

export function unpackResult(parcel: Parcel | undefined, { formats }: Task): TaskResult {
  const isWhole = (count: number): boolean =>
    count === formats.length || (count > 0 && count % formats.length === 0);
  const result = resultSchema.safeParse(parcel?.label).data;
  if (result && (result.problem || isWhole(parcel!.files.length))) return { ...result, files: parcel!.files };
  throw new GraphError("the worker's result has expired in the queue, or cannot be read", RUN_AGAIN);
}
