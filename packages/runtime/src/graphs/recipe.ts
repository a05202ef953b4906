import type { Content, ContentKind, Scheme } from "@ribbonflow/registry";
import type { Pipeline } from "./pipeline";
import type { Assignments } from "./settings";

export interface Order<K extends ContentKind> {
  readonly scheme: Scheme;
  /** Whether the user named the scheme. */
  readonly isChosen: boolean;
  /** What fills ribbons that the recipe builds: the user's scheme, or `fair`. Absent if the settings ask for a ribbon scheme. */
  readonly forBuilt?: Scheme;
  readonly vertices?: number;
  /** Applied afterwards; a recipe reads them only to tell which stages are wanted. */
  readonly set: Assignments;
  /** Reads the input now, for a graph whose shape or settings depend on it. */
  content(): Promise<Content<K>>;
}

/** Adds the stages from the node `input` to a surface. */
export type Recipe<K extends ContentKind> = (pipeline: Pipeline, order: Order<K>) => void | Promise<void>;
