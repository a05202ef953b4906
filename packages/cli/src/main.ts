import { GraphError, problemOf } from "@ribbonflow/engine";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { plainIfMemory } from "@ribbonflow/runtime";
import { Command, CommanderError } from "commander";
import { COMMANDS } from "./commands";
import { failureReport, printJson, tellProblem, UsageError } from "./messages";
import { isSupervised, joinSupervisor, needsSupervisor, supervise } from "./supervisor";
import { version } from "./version";

const EXAMPLES = `
Examples:
  ribbonflow fill hole.ribbons.json -o patch.glb
  ribbonflow fill hole.ribbons.json -o patch.obj --save-graph hole.graph.json
  ribbonflow run hole.graph.json --set mesh.vertices=50000

Exit status: 0 done, 1 the input or the graph failed, 2 wrong usage.
Sample inputs are in ${installedFile("examples")}.`;

async function createProgram(args: readonly string[]): Promise<Command> {
  const program = new Command("ribbonflow")
    .description("Builds smooth surfaces with any number of sides, and with holes, from their boundaries.")
    .exitOverride()
    .enablePositionalOptions()
    .showHelpAfterError("Run `ribbonflow --help` for the commands.");
  const named = COMMANDS.get(args[0]);
  if (named) return program.addCommand((await named()).command);
  for (const load of COMMANDS.values()) program.addCommand((await load()).command);
  return program.version(version()).addHelpText("after", EXAMPLES);
}

/** Commands take `--plugin` after their name, but people also put it in front. */
function commandFirst(args: readonly string[]): string[] {
  let first = 0;
  while (args[first]?.startsWith("--plugin")) first += args[first].includes("=") ? 1 : 2;
  return [...args.slice(first), ...args.slice(0, first)];
}

function fail(error: unknown, args: readonly string[]): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const problem = plainIfMemory(problemOf(error));
  tellProblem("error", problem);
  if (args.includes("--json")) printJson({ ...failureReport(error), error: problem });
  return error instanceof UsageError ? 2 : 1;
}

/** Runs one command, and returns its exit status. Whatever it throws becomes one message. */
export async function main(given: readonly string[]): Promise<number> {
  const args = commandFirst(given);
  if (isSupervised) joinSupervisor();
  // A reader that has seen enough, such as `head`, is no fault of ours.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exitCode = 1;
  });
  // Plugins can also fail outside any call of ours, or never answer.
  process.on("uncaughtException", (error) => process.exit(fail(error, args)));
  const stalled = (): void => {
    process.exitCode = fail(
      new GraphError("a node never finished", "Look for a plugin's promise that does not settle."),
      args,
    );
  };
  process.once("beforeExit", stalled);
  try {
    if (needsSupervisor(args)) return await supervise(args);
    await (await createProgram(args)).parseAsync(args, { from: "user" });
    return Number(process.exitCode ?? 0);
  } catch (error) {
    return fail(error, args);
  } finally {
    process.off("beforeExit", stalled);
  }
}
