// Each part of a plugin, taken by itself.
import { GraphError, suggest, type Problem } from "@ribbonflow/engine";
import { CONDITIONS } from "../conditions";
import { API_VERSION } from "../plugin";
import { PointScheme } from "../point-scheme";
import { isCoded } from "../recipe";
import {
  COUNT,
  Declaration,
  FUNCTION,
  isRecord,
  LIST,
  matching,
  oneOf,
  PLUGIN,
  shown,
  TABLE,
  TEXT,
  TRUTH,
  type Rule,
} from "./declaration";
import { checkPorts, checkSettings, checkStages, DESCRIPTION, PORT_TYPE, TEXTS } from "./node-parts";

export const SCHEME_ID = /^[\p{L}\d][\p{L}\p{M}\d._-]*$/u;

const NAME = matching("text that is not empty", /\S/);
const PARTS = ["schemes", "parameterizations", "nodes", "groups", "stages", "readers", "writers", "recipes"];

const likeNew = (kind: string): string =>
  `Compare it with the ${kind} that \`ribbonflow plugin new DIR --kind ${kind}\` writes.`;

const GROUP_HINT =
  "Write a group as { type, help, nodes, ports }, with the nodes and ports of a saved group.";
const RECIPE_HINT = 'Write a recipe as { content: "star", type: starType, stages: [{ id, type }] }.';

export const nodesOf = (plugin: Declaration): Declaration[] =>
  plugin.items("nodes", "node", "type", likeNew("node"));
export const readersOf = (plugin: Declaration): Declaration[] =>
  plugin.items("readers", "reader", "id", likeNew("reader"));
export const writersOf = (plugin: Declaration): Declaration[] =>
  plugin.items("writers", "writer", "id", likeNew("writer"));
export const groupsOf = (plugin: Declaration): Declaration[] =>
  plugin.items("groups", "group", "type", GROUP_HINT);
export const recipesOf = (plugin: Declaration): Declaration[] =>
  plugin.items("recipes", "recipe", "content", RECIPE_HINT).filter(({ fields }) => !isCoded(fields as never));

const typeName = (plugin: Declaration): Rule =>
  matching(`a name with a namespace, such as "${plugin.fields.id}.name"`, /^[^.\s]+\.\S+$/);

function checkNode(node: Declaration, plugin: Declaration): void {
  if (node.fields.write ?? node.fields.read)
    if (!node.fields.compute) node.refuse("is a reader or a writer", 'List it in "readers" or "writers".');
  node.check(
    { type: typeName(plugin), outputs: TABLE, compute: FUNCTION },
    { ...DESCRIPTION, category: TEXT, inputs: TABLE },
  );
  checkPorts(node, "inputs");
  checkPorts(node, "outputs");
  checkSettings(node);
  for (const field of ["after", "stage", "stages"].filter((name) => name in node.fields))
    node.flaw(
      `has "${field}", which is ignored`,
      `To join fill, give the plugin stages: [{ id, type: "${node.fields.type}", after: "surface" }].`,
    );
}

function checkExtensions(format: Declaration): void {
  for (const extension of format.fields.extensions as string[]) {
    const wanted = `.${extension.toLowerCase().replace(/^[*.]+/, "")}`;
    if (wanted === ".") format.refuse(`has the extension "${extension}", which is empty`);
    if (extension !== wanted)
      format.flaw(
        `has the extension "${extension}", which is not a dot and lower case`,
        `Write "${wanted}".`,
      );
  }
}

function checkReader(reader: Declaration): void {
  reader.check(
    {
      id: NAME,
      content: ['the kind of input that it gives, such as "curves"', TEXT[1]],
      extensions: reader.fields.format ? LIST : TEXTS,
      read: FUNCTION,
    },
    { help: TEXT, format: TEXT, recognizes: FUNCTION },
  );
  checkExtensions(reader);
}

function checkWriter(writer: Declaration): void {
  writer.check(
    { id: NAME, extensions: TEXTS, inputs: TABLE, write: FUNCTION },
    { ...DESCRIPTION, stages: LIST },
  );
  checkExtensions(writer);
  checkPorts(writer, "inputs");
  checkSettings(writer);
  checkStages(writer);
}

function checkRecipe(recipe: Declaration): void {
  const stages: Rule = ["a list of one or more stages", (list) => Array.isArray(list) && list.length > 0];
  const content = matching("a name of lower-case letters, digits and -", /^[a-z][a-z\d-]*$/);
  recipe.check({ content, type: PORT_TYPE, stages }, { scheme: TEXT });
  checkStages(recipe);
}

function checkClasses(plugin: Declaration, field: string): void {
  for (const [index, value] of ((plugin.fields[field] ?? []) as unknown[]).entries())
    if (typeof value !== "function" || !value.prototype)
      throw new GraphError(
        `number ${index + 1} of its ${field} must be a class, not ${shown(value)}`,
        `List the class itself, without \`new\`, as in ${field}: [Mine].`,
      );
}

const otherExport = (given: Record<string, unknown>): string =>
  "compute" in given ? ", but a node" : "id" in given ? `, but something without "api"` : "";

/** All that can be checked before its classes are made. */
export function checkManifest(given: unknown, flaws: Problem[]): Declaration {
  if (!isRecord(given) || !["api", ...PARTS].some((field) => field in given))
    throw new GraphError(
      `it exports no plugin${isRecord(given) ? otherExport(given) : `, but ${shown(given)}`}`,
      "End it with `export default definePlugin({ id, api, … })`.",
    );
  if (typeof given.api === "number" && given.api !== API_VERSION)
    throw new GraphError(
      `it wants version ${given.api} of the plugin API, and this Ribbonflow has version ${API_VERSION}`,
      "Use a release of the plugin and one of Ribbonflow that match.",
    );
  const hint = `Write it as definePlugin({ id: "lab", api: ${API_VERSION}, nodes: [mine] }).`;
  const plugin = new Declaration(PLUGIN, given, hint, flaws).check(
    { id: NAME, api: [`the number ${API_VERSION}`, (api) => api === API_VERSION] },
    {
      ...Object.fromEntries(PARTS.map((field) => [field, LIST])),
      services: ["a ContainerModule", (module) => isRecord(module) && FUNCTION[1](module.load)],
    },
  );
  checkClasses(plugin, "schemes");
  checkClasses(plugin, "parameterizations");
  for (const node of nodesOf(plugin)) checkNode(node, plugin);
  readersOf(plugin).forEach(checkReader);
  writersOf(plugin).forEach(checkWriter);
  recipesOf(plugin).forEach(checkRecipe);
  for (const group of groupsOf(plugin))
    group.check(
      { type: typeName(plugin), nodes: TABLE, ports: TABLE },
      { label: TEXT, help: TEXT, category: TEXT },
    );
  checkStages(plugin, ['the id of the stage that it follows, such as "surface"', TEXT[1]]);
  return plugin;
}

function checkConditions(owner: Declaration, field: string): void {
  for (const name of (owner.fields[field] ?? []) as unknown[])
    if (!Object.hasOwn(CONDITIONS, String(name)))
      owner.flaw(
        `has ${shown(name)} in "${field}", which is no condition`,
        suggest(String(name), Object.keys(CONDITIONS)),
      );
}

export function checkScheme(plugin: Declaration, made: object): Declaration {
  const scheme = plugin.part(`its scheme ${made.constructor.name}`, made, likeNew("scheme")).check(
    {
      id: matching("letters, digits, dots, - and _", SCHEME_ID),
      help: TEXT,
      accepts: ["{ holes, splines }", isRecord],
      continuity: oneOf(0, 1, 2),
      invariance: oneOf("affine", "rigid"),
      domain: oneOf("curved", "auto", "regular", "angular", "circular"),
      blend: FUNCTION,
    },
    { ...DESCRIPTION, inputs: TABLE, stages: LIST, needs: LIST, parameterization: TEXT },
  );
  const sides: Rule = [COUNT[0], (count) => typeof count === "number" && count >= 0];
  scheme
    .part(`"accepts" of ${scheme.place}`, scheme.fields.accepts, scheme.hint)
    .check({}, { holes: TRUTH, splines: TRUTH, minSides: sides, maxSides: sides });
  if (scheme.fields.blend === PointScheme.prototype.blend) scheme.check({ point: FUNCTION });
  checkConditions(scheme, "needs");
  checkPorts(scheme, "inputs");
  checkSettings(scheme);
  checkStages(scheme, oneOf("ribbons", "parameters", "blend", "edits"));
  return scheme;
}

export function checkParameterization(plugin: Declaration, made: object): void {
  const hint = "Give it an id, a help, conditions and a method fields(mesh).";
  const one = plugin
    .part(`its parameterization ${made.constructor.name}`, made, hint)
    .check({ id: NAME, conditions: LIST, fields: FUNCTION }, DESCRIPTION);
  checkConditions(one, "conditions");
  checkSettings(one);
}
