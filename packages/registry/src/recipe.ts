import { setting, type NodeType, type NodeTypes, type PortType, type Settings } from "@ribbonflow/engine";
import type { Stage } from "./declared";
import type { Content, ContentKind } from "./formats";
import type { Assignments, Pipeline } from "./pipeline";
import { surfaceType } from "./surface";

/** A kind of input. It becomes the node type `read.KIND`, for all of its formats. */
export interface Input<K extends ContentKind = ContentKind> extends Partial<
  Pick<NodeType, "version" | "migrations">
> {
  readonly kind: K;
  readonly type: PortType<Content<K>>;
  /** What its node is said to read, and what its files are said to hold. Default: the kind. */
  readonly nouns?: readonly [string, string];
  /** The plugin whose recipe brought it. */
  readonly plugin?: string;
  /** They reach its readers. */
  readonly settings?: Settings;
  /**
   * @internal For content that holds more than a boundary: what recipes are to see, and the settings for the rest.
   * A file's bytes are given for where reading it would cost much.
   */
  sift?(order: Order<K>, bytes?: Uint8Array): Promise<{ content?: Content<K>; implies: Assignments }>;
}

/** For a kind of input whose files could be meant as another. */
export const GUESS_SETTINGS = {
  guessed: setting.boolean({
    default: false,
    help: "Nobody chose between a mesh and a cage, so the run names the other where a file could be either.",
  }),
};

export interface Order<K extends ContentKind> {
  readonly vertices?: number;
  /** Applied afterwards; a recipe reads them only to tell which stages are wanted. */
  readonly set: Assignments;
  /** Reads the input now, for a graph whose shape depends on it. */
  content(): Promise<Content<K>>;
}

/** The default graph of a kind of input. It runs no node, and leaves the choice of scheme to its Patch. */
export interface Recipe<K extends ContentKind = ContentKind> {
  readonly content: K;
  /** Tells recipes for one kind apart. A recipe without it takes what the others leave. */
  takes?(order: Order<K>, pipeline: Pipeline): Promise<boolean>;
  /** Its defaults, best first. The first that heeds all of the user's settings is taken. */
  schemes(order: Order<K>): readonly string[] | Promise<readonly string[]>;
  /** Settings that the user's own call for, which those may overrule. */
  implies?(order: Order<K>): Assignments;
  /** Adds the stages from the node `input` to a surface, with a Patch whose id is `patch`. */
  build(pipeline: Pipeline, order: Order<K>): void;
}

/** A new kind of input, with the stages that make ribbons, curves, a cage or a surface of it. */
export interface InputRecipe {
  /** The kind's name, which its readers give as their `content`. It becomes the node type `read.CONTENT`. */
  readonly content: string;
  /** Of what those readers return. */
  readonly type: PortType;
  /** They follow the node `input`. The default graph of what they make follows them. */
  readonly stages: readonly Stage[];
  /** Default: that graph's own. */
  readonly scheme?: string;
}

interface Recipes {
  declared: InputRecipe;
  /** @internal */
  coded: Recipe;
}

export type AnyRecipe = Recipes[keyof Recipes];

/** @internal */
export const isCoded = (recipe: AnyRecipe): recipe is Recipe => "build" in recipe && "schemes" in recipe;

/** @internal The last thing that a recipe's stages make: a surface, or a kind of input with a graph of its own. */
export function productOf(
  { stages }: InputRecipe,
  known: NodeTypes & { inputs: ReadonlyMap<string, Input>; recipes: readonly AnyRecipe[] },
): Input | "surface" | undefined {
  const kinds = known.recipes.filter(isCoded).map(({ content }) => known.inputs.get(content));
  return stages
    .filter(({ optional }) => !optional)
    .flatMap(({ type }) => Object.values(known.nodes.get(type)?.outputs ?? {}))
    .filter(({ list }) => !list)
    .map(({ type }) =>
      type.id === surfaceType.id ? "surface" : kinds.find((kind) => kind?.type.id === type.id),
    )
    .findLast(Boolean);
}

export const defineInput = <K extends ContentKind>(input: Input<K>): Input => input as unknown as Input;

export const defineRecipe = <K extends ContentKind>(recipe: Recipe<K>): Recipe => recipe as unknown as Recipe;
