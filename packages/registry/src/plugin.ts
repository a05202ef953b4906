import "reflect-metadata";
import type { NodeType } from "@ribbonflow/engine";
import type { ContainerModule, Newable } from "inversify";
import type { JoiningStage } from "./declared";
import type { Reader, Writer } from "./formats";
import type { Group } from "./group";
import type { Inspector } from "./inventory";
import type { Parameterization } from "./parameterization";
import type { Tuning } from "./patch-group";
import type { AnyRecipe, Input } from "./recipe";
import type { Scheme } from "./scheme";

export const API_VERSION = 1;

/** All that a plugin brings. */
export interface Plugin {
  /** Saved graphs name it, so that a missing plugin can be asked for. */
  readonly id: string;
  /** The version of the plugin API that it was written for. */
  readonly api: number;
  /** Injectable classes. */
  readonly schemes?: readonly Newable<Scheme>[];
  readonly parameterizations?: readonly Newable<Parameterization>[];
  readonly nodes?: readonly NodeType[];
  readonly groups?: readonly Group[];
  /** Nodes or groups that join `fill`, and every other default graph. */
  readonly stages?: readonly JoiningStage[];
  readonly readers?: readonly Reader[];
  readonly writers?: readonly Writer[];
  /** New kinds of input, for its readers to give. */
  readonly recipes?: readonly AnyRecipe[];
  /** @internal */
  readonly inputs?: readonly Input[];
  /** @internal */
  readonly tunings?: readonly Tuning[];
  /** @internal */
  readonly inspectors?: readonly Inspector[];
  /** Bindings of services, such as solvers, for this plugin and later ones to inject. */
  readonly services?: ContainerModule;
}

/** Makes a module's default export. */
export const definePlugin = (plugin: Plugin): Plugin => plugin;
