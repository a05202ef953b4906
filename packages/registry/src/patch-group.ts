import { token, type GraphDocument, type Json, type StoredSettings } from "@ribbonflow/engine";
import type { Scheme } from "./scheme";

/** The group from checked ribbons to a surface, whose setting `scheme` picks its body. */
export const PATCH_TYPE = "ribbonflow.patch";

/** The scheme of a new Patch, which takes any ribbons. */
export const DEFAULT_SCHEME = "gbs";

/** The default wherever Ribbonflow builds the ribbons itself, since their lengths are then only a guess. */
export const FAIR_SCHEME = "fair";

/** How a type of node gets on with schemes. With these, a Patch need know nothing of what surrounds it. */
export interface Tuning {
  readonly type: string;
  /** Its own settings that follow the scheme of a Patch that it feeds. Their defaults suit the default scheme. */
  follows?(scheme: Scheme, settings: StoredSettings): StoredSettings;
  /** The settings that it asks of that Patch's stages, by their types. An optional stage is then added. */
  asks?(scheme: Scheme): Readonly<Record<string, StoredSettings>>;
  /** The types that it asks for in the place of that Patch's stages, by their ids. One given as `undefined` is left out. */
  readonly swaps?: Readonly<Record<string, string | undefined>>;
  /** Whether giving this setting makes sense only with a scheme that blends ribbons. */
  needsRibbons?(setting: string, value: Json): boolean;
}

/** For a node that builds B-spline ribbons by no choice of the user's: a scheme that takes only Béziers gets a fit. */
export const fittedSides: Tuning["asks"] = ({ accepts }): Record<string, StoredSettings> =>
  accepts.splines ? {} : { "ribbonflow.elevation": { form: "bezier" } };

/** Changes to the stages of a scheme, whether they stand in a Patch or loose in a graph. */
export interface StageEditor {
  /** With another scheme at this scheme's node, and the domain, parameters and stages that it needs. */
  withScheme(document: GraphDocument, blend: string, scheme: string): GraphDocument;
  /** With the optional stage of this id, if a scheme in the graph has one. */
  withStage(document: GraphDocument, id: string): GraphDocument;
}

export const STAGE_EDITOR = token<StageEditor>("stage-editor");
