import { resolve } from "node:path";
import { problemOf } from "@ribbonflow/engine";
import type { Assignments, Registry } from "@ribbonflow/registry";
import {
  configuredPlugins,
  createRegistry,
  flagAssignments,
  guideAssignments,
  kindAssignments,
} from "@ribbonflow/runtime";
import { Command, InvalidArgumentError, Option } from "commander";
import { tellProblem } from "./messages";

export interface PluginOptions {
  readonly plugin?: readonly string[];
}

export interface EvaluationOptions extends PluginOptions {
  /** With the flags that are short for settings. */
  readonly set?: Assignments;
  readonly json?: boolean;
}

export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** A command that takes `--plugin`, and whose wrong usage gives exit status 2. */
export function newCommand(name: string, summary: string): Command {
  return new Command(name)
    .description(summary)
    .option("--plugin <path>", "load a plugin: a file, a folder or a package (repeatable)", collect)
    .showHelpAfterError("Add --help to see how to use it.")
    .exitOverride();
}

/** Splits `NAME=VALUE` at its first equals sign. */
export function splitAssignment(text: string, form: string): [name: string, value: string] {
  const at = text.indexOf("=");
  if (at < 1) throw new InvalidArgumentError(`Write ${form}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1)];
}

/** A parser for an option whose value is a whole number. */
export const wholeNumber =
  (least: number, most = Infinity) =>
  (text: string): number => {
    const value = text.trim() ? Number(text) : NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `Give a whole number from ${least}${most < Infinity ? ` to ${most}` : ""}.`,
    );
  };

const setOption = (): Option =>
  new Option(
    "--set <node.setting=value>",
    "change a setting; `ribbonflow nodes` lists them (repeatable)",
  ).argParser((text, earlier: Assignments = {}) => {
    const [address, value] = splitAssignment(text, "NODE.SETTING=VALUE, as in mesh.vertices=5000");
    return { ...earlier, [address]: value };
  });

/** A list that is given twice is one longer list. */
const joined = (text: string, earlier?: string): string => (earlier ? `${earlier},${text}` : text);

function continuityLevel(text: string): string {
  if (/^(auto|G[012])$/i.test(text)) return text.toLowerCase().replace("g", "G");
  throw new InvalidArgumentError("Give G0, G1, G2 or auto.");
}

/** A command that evaluates. It takes `--set` and the flags that are short for it, and its action finds all in `set`. */
export function evaluatingCommand(name: string, summary: string): Command {
  return newCommand(name, summary)
    .option("--remove <face,…>", "take these faces out of a part, and fill the opening", joined)
    .option(
      "--loops <2,1+3>",
      "the loops of a part, a mesh or curves to fill, or all; + joins loops in one face (default: auto)",
      joined,
    )
    .option("--edges <2,8>", "the open edges of a part to use, with --close", joined)
    .option("--close", "complete open chains with free edges, and join separate ones")
    .option("--continuity <G0|G1|G2>", "how smoothly to meet the boundary (default: auto)", continuityLevel)
    .option("--guide <file>", "curves or points for the surface to pass through (repeatable)", collect)
    .addOption(
      new Option("--as <kind>", "read an OBJ file as a mesh with holes, or as a subdivision cage").choices([
        "mesh",
        "cage",
      ]),
    )
    .addOption(setOption())
    .hook("preAction", (command) => {
      const { remove, loops, edges, close, continuity, guide, as, set } = command.opts();
      // A setting's path is relative to a saved graph, and a flag's to where the user is.
      const all = {
        ...kindAssignments(as),
        ...flagAssignments({ remove, loops, edges, close, continuity }),
        ...guideAssignments(guide?.map((path: string) => resolve(path))),
        ...set,
      };
      if (Object.keys(all).length > 0) command.setOptionValue("set", all);
    });
}

export const jsonOption = (): Option => new Option("--json", "print one JSON report on standard output");

/** Gives `output`, a list of paths. */
export const outputOption = (help = "write this file; its extension picks the format (repeatable)"): Option =>
  new Option("-o, --output <file>", help).argParser(collect);

export const schemeOption = (): Option =>
  new Option(
    "--scheme <id>",
    "how to make the surface; `ribbonflow schemes` lists them (default: fair for curves, parts and meshes, else gbs)",
  );

export const verticesOption = (): Option =>
  new Option("--vertices <n>", "about how many vertices the mesh has (default: 10000)").argParser(
    wholeNumber(1),
  );

/** Those of the user's configuration, and then those of `--plugin`. */
export async function pluginsFor({ plugin = [] }: PluginOptions): Promise<string[]> {
  const configured = await configuredPlugins().catch((error) => tellProblem("warning", problemOf(error)));
  return [...(configured ?? []), ...plugin];
}

export function tellPluginProblems({ problems }: Registry): void {
  for (const problem of problems) tellProblem("warning", problem);
}

/** A plugin that fails to load is reported, and the others keep working. */
export async function registryFor(options: PluginOptions): Promise<Registry> {
  const registry = await createRegistry(await pluginsFor(options));
  tellPluginProblems(registry);
  return registry;
}
