import { GraphError } from "@ribbonflow/engine";
import { API_VERSION, type Plugin } from "./plugin";
import type { Scheme } from "./scheme";

// Plugins are loaded without a type check, so what the types promise is checked here.

export function checkManifest(plugin: Plugin | undefined): void {
  if (typeof plugin?.id !== "string" || !plugin.id)
    throw new GraphError(
      "it exports no plugin",
      "End it with `export default definePlugin({ id, api, … })`.",
    );
  if (plugin.api !== API_VERSION)
    throw new GraphError(
      `it wants version ${plugin.api} of the plugin API, and this Ribbonflow has version ${API_VERSION}`,
      "Use a release of the plugin and one of Ribbonflow that match.",
    );
  for (const node of plugin.nodes ?? [])
    if (!/^[^.\s]+\.\S+$/.test(node?.type ?? "") || typeof node.compute !== "function" || !node.outputs)
      throw new GraphError(
        `its node "${node?.type}" needs a type such as "${plugin.id}.name", outputs and a compute function`,
        "Declare it with defineNode.",
      );
}

export const SCHEME_ID = /^[\p{L}\d][\p{L}\p{M}\d._-]*$/u;

const SCHEME_FIELDS: Partial<Record<keyof Scheme, [wanted: string, accepts: (value: unknown) => boolean]>> = {
  id: ["letters, digits, dots, - and _", (id) => typeof id === "string" && SCHEME_ID.test(id)],
  help: ["text", (help) => typeof help === "string"],
  accepts: ["{ holes, splines }", (accepts) => accepts instanceof Object],
  continuity: ["0, 1 or 2", (order) => [0, 1, 2].includes(order as number)],
  invariance: ["affine or rigid", (kind) => kind === "affine" || kind === "rigid"],
  domain: [
    "curved, auto, regular, angular or circular",
    (shape) => ["curved", "auto", "regular", "angular", "circular"].includes(shape as string),
  ],
  blend: ["a method", (blend) => typeof blend === "function"],
};

export function checkScheme(scheme: Scheme): void {
  for (const [field, [wanted, accepts]] of Object.entries(SCHEME_FIELDS))
    if (!accepts(scheme[field as keyof Scheme]))
      throw new GraphError(
        `"${field}" of its scheme ${scheme.constructor.name} must be ${wanted}`,
        "Compare it with the scheme that `ribbonflow plugin new` writes.",
      );
}
