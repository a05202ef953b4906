import type { NodeType, Settings, StoredSettings } from "@ribbonflow/engine";

/** What a scheme, a parameterization or a writer states in order to become a node type. */
export interface Declared<S extends Settings = Settings> extends Partial<
  Pick<NodeType, "label" | "version" | "migrations">
> {
  /** Lower-case words joined by hyphens. */
  readonly id: string;
  readonly help: string;
  readonly settings?: S;
}

/** A node that default graphs add. Each of its inputs is wired to the latest output of the same type. */
export interface Stage {
  /** The node's id, as `--set` addresses it. */
  readonly id: string;
  readonly type: string;
  readonly settings?: StoredSettings;
  /** Added only when the user gives one of its settings. */
  readonly optional?: boolean;
}

/** A stage that joins the default graph of every input. Whatever comes later reads its outputs. */
export interface JoiningStage extends Stage {
  /**
   * The id of the stage that it follows. `surface` is the finished surface of any input, and `ribbons` is what
   * goes into each Patch.
   */
  readonly after: string;
}
