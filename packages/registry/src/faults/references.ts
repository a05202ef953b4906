// The names by which the parts of a plugin refer to each other, and to what was there before.
import {
  isGroupType,
  named,
  parseSetting,
  placesOf,
  problemOf,
  suggest,
  type Catalog,
  type CatalogEntry,
} from "@ribbonflow/engine";
import type { JoiningStage, Stage } from "../declared";
import { Pipeline } from "../pipeline";
import { isCoded, productOf, type AnyRecipe, type Input, type InputRecipe } from "../recipe";
import type { Scheme } from "../scheme";
import type { Declaration } from "./declaration";
import { readersOf, recipesOf, writersOf } from "./manifest";
import { stagesOf } from "./node-parts";

/** What these checks ask of the registry, which holds the plugin already. */
interface Directory extends Catalog {
  readonly schemes: ReadonlyMap<string, Scheme>;
  readonly parameterizations: ReadonlyMap<string, unknown>;
  readonly inputs: ReadonlyMap<string, Input>;
  readonly recipes: readonly AnyRecipe[];
  readonly stages: readonly JoiningStage[];
}

const WITHIN_PATCH = ["domain", "mesh", "parameters", "blend", "edits"];
/** Those that all default graphs have or get on demand, the likeliest first. */
const PLACES = ["surface", "input", "ribbons", "patch", ...WITHIN_PATCH];
const RESERVED = ["report", "output", "elevation", "guides", "guide", "free-curves", "fit"];

const idsOfSchemes = ({ schemes }: Directory): string[] =>
  [...schemes.values()].flatMap(({ stages }) => stages ?? []).map(({ id }) => id);

function idsInDefaultGraphs(registry: Directory): string[] {
  const ofRecipes = registry.recipes.filter(isCoded).flatMap((recipe) => {
    const pipeline = new Pipeline(registry);
    recipe.build(pipeline, { set: {}, content: () => Promise.reject() });
    return [...placesOf(pipeline.document).values()].map(({ path }) => path.at(-1)!);
  });

  return [...new Set([...PLACES, ...ofRecipes, ...idsOfSchemes(registry)])];
}

/** A later plugin may supply the type of a scheme's or a writer's stage, so there its absence is only a flaw. */
function checkStageType(
  stage: Declaration,
  { nodes }: Directory,
  absence: "refuse" | "flaw",
): CatalogEntry | void {
  const { id, type: name, settings } = stage.fields as unknown as Stage;
  const type = nodes.get(name);
  if (!type)
    return stage[absence](
      `has the type "${name}", which no node has`,
      `${suggest(name, [...nodes.keys()].reverse())} Is it listed in the plugin's "nodes"?`,
    );
  try {
    for (const [setting, value] of Object.entries(settings ?? {}))
      parseSetting(named(type.settings, setting, `${name} has no setting`), value, `${id}.${setting}`);
  } catch (error) {
    const { message, hint } = problemOf(error);
    stage.refuse(`has a wrong setting: ${message}`, hint);
  }
  return type;
}

function checkFreeId(stage: Declaration, taken: readonly string[]): void {
  if ([...taken, ...RESERVED].includes(stage.fields.id as string))
    stage.refuse("has the id of another stage of default graphs", "Give it another id.");
}

function checkRecipe(declared: Declaration, registry: Directory, taken: readonly string[]): void {
  const recipe = declared.fields as unknown as InputRecipe;
  const made = new Set([recipe.type.id]);
  for (const stage of stagesOf(declared)) {
    checkFreeId(stage, taken);
    const { inputs, outputs } = checkStageType(stage, registry, "refuse")!;
    for (const [name, { type, optional }] of Object.entries(inputs))
      if (!optional && !made.has(type.id))
        stage.refuse(
          `gets nothing for its input "${name}": no stage before it gives ${type.id}`,
          `There it can read: ${[...made].join(", ")}.`,
        );
    for (const { type } of Object.values(outputs)) made.add(type.id);
  }
  if (!productOf(recipe, registry))
    declared.refuse(
      "ends in nothing that can be filled",
      "Let a stage that is not optional give looseRibbonsType, curvesType, cageType or surfaceType.",
    );
  if (recipe.scheme && !registry.schemes.has(recipe.scheme))
    declared.refuse(
      `has the scheme "${recipe.scheme}", which is not there`,
      suggest(recipe.scheme, registry.schemes.keys()),
    );
}

function checkJoiningStages(plugin: Declaration, registry: Directory, builtIn: readonly string[]): void {
  const stages = stagesOf(plugin);
  const ofRecipes = registry.recipes.flatMap((recipe) => (isCoded(recipe) ? [] : recipe.stages));
  const earlier = registry.stages.slice(0, registry.stages.length - stages.length);
  const known = [...builtIn, ...[...ofRecipes, ...earlier].map(({ id }) => id)];
  for (const stage of stages) {
    const { id, after } = stage.fields as Record<string, string>;
    const type = checkStageType(stage, registry, "refuse")!;
    checkFreeId(stage, known);
    const root = registry.stages.find((one) => one.id === id)!.after;
    // A change of scheme dissolves the groups in a Patch.
    if (isGroupType(type) && [...WITHIN_PATCH, ...idsOfSchemes(registry)].includes(root))
      stage.refuse(`is a group, and so cannot follow "${root}" within a Patch`, "List its nodes as stages.");
    if (!known.includes(after))
      stage.refuse(
        `is to follow "${after}", which is no stage that can be followed`,
        stages.some(({ fields }) => fields.id === after)
          ? `List "${after}" before it.`
          : suggest(after, known),
      );
    known.push(id);
  }
}

export function checkReferences(
  plugin: Declaration,
  schemes: readonly Declaration[],
  registry: Directory,
): void {
  for (const reader of readersOf(plugin)) {
    const content = reader.fields.content as string;
    if (!registry.inputs.has(content))
      reader.refuse(
        `gives "${content}", which is no kind of input`,
        `${suggest(content, registry.inputs.keys())} A new kind needs a recipe.`,
      );
  }
  for (const stage of writersOf(plugin).flatMap((writer) => stagesOf(writer)))
    checkStageType(stage, registry, "flaw");
  for (const scheme of schemes) {
    const { parameterization } = scheme.fields as unknown as Scheme;
    if (parameterization && !registry.parameterizations.has(parameterization))
      scheme.flaw(
        `has the parameterization "${parameterization}", which is not there`,
        suggest(parameterization, registry.parameterizations.keys()),
      );
    for (const stage of stagesOf(scheme)) {
      const type = checkStageType(stage, registry, "flaw");
      if (type && isGroupType(type)) stage.refuse("is a group", "List its nodes as stages.");
    }
  }
  if (stagesOf(plugin).length + recipesOf(plugin).length === 0) return;
  const builtIn = idsInDefaultGraphs(registry);
  const joined = registry.stages.map(({ id }) => id);
  for (const recipe of recipesOf(plugin)) checkRecipe(recipe, registry, [...builtIn, ...joined]);
  checkJoiningStages(plugin, registry, builtIn);
}
