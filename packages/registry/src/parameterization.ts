import { definePortType, type Settings, type SettingValues, type Task } from "@ribbonflow/engine";
import type { DomainMesh, SideFields } from "@ribbonflow/geometry/domains";
import type { Condition } from "./conditions";
import type { Declared } from "./declared";

/** `fields[loop][side]` */
export type Fields = readonly (readonly SideFields[])[];

export interface Parameters {
  /** The id of the parameterization. */
  readonly kind: string;
  readonly conditions: readonly Condition[];
  readonly mesh: DomainMesh;
  readonly fields: Fields;
}

/** Gives each side its local parameters s and h. It becomes the node type `parameterization.ID`. */
export interface Parameterization<S extends Settings = Settings> extends Declared<S> {
  readonly conditions: readonly Condition[];
  fields(mesh: DomainMesh, settings: SettingValues<S>, task: Task): Fields | Promise<Fields>;
}

/** Carries each side's s and h on a mesh. */
export const parametersType = definePortType<Parameters>({
  id: "parameters",
  color: "#9b7fe0",
  describe: ({ kind, fields }) => `${kind} s and h for ${fields.flat().length} sides`,
});
