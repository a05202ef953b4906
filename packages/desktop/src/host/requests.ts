import { GraphError, graphSchema, own } from "@ribbonflow/engine";
import * as z from "zod/mini";
import type { Answers, Call } from "../protocol/calls";
import { STARTERS } from "../protocol/commands";
import type { HostMethods } from "../protocol/messages";
import { preferencesSchema } from "./data-folder";

const text = z.string();
const texts = z.array(text);
const document = graphSchema();
const nothing = z.object({});
const withPath = z.object({ path: text });

const PARAMETERS: Record<keyof HostMethods, z.ZodMiniType> = {
  edit: z.object({
    graph: z.int(),
    document,
    isUnsaved: z.boolean(),
    drag: z.boolean(),
    step: z.optional(z.int()),
  }),
  view: z.object({ request: z.looseObject({ node: z.optional(text) }), wanted: texts }),
  stop: nothing,
  resume: nothing,
  inspect: z.object({ wire: text, path: texts, count: z.int() }),
  changeScheme: z.object({ document, node: text, scheme: text }),
  design: z.object({ document, step: z.looseObject({ kind: text }) }),
  completeGroups: z.object({ document }),
  carryMoves: z.object({ document, node: text, was: z.record(text, z.unknown()) }),
  migrate: z.object({ json: z.unknown() }),
  create: z.object({ starter: z.optional(z.enum(STARTERS)) }),
  open: withPath,
  openExample: z.object({ name: text }),
  restore: z.object({ id: text }),
  discard: z.object({ id: text }),
  save: z.object({ document, path: text, over: z.optional(text) }),
  saveGroup: z.object({ document, path: text }),
  reread: nothing,
  adopt: z.object({ graph: z.int(), stamp: text }),
  export: z.object({ path: text, source: z.optional(text), write: z.boolean() }),
  writeOutputs: nothing,
  receive: z.object({ files: z.array(z.object({ name: text, bytes: z.instanceof(Uint8Array) })) }),
  choose: z.object({
    purpose: z.enum(["open", "save", "plugin"]),
    title: text,
    extensions: texts,
    name: z.optional(text),
  }),
  list: z.object({ folder: z.optional(text) }),
  locate: z.object({ folder: text, name: text }),
  declare: withPath,
  addPlugin: withPath,
  removePlugin: withPath,
  prefer: preferencesSchema,
};

/** Checks the form of what a page sent, and then calls the method with it as it came. */
export function dispatch(methods: Answers<HostMethods>, { method, params }: Call): unknown {
  const schema = own(PARAMETERS, method);
  if (!schema) throw new GraphError(`the host has no method "${method}"`);
  const [issue] = schema.safeParse(params).error?.issues ?? [];
  if (issue) throw new GraphError(`${method}: ${issue.path.join(".")} ${issue.message}`);
  return methods[method as keyof HostMethods](params as never);
}
