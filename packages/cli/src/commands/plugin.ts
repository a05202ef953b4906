import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { GraphError } from "@ribbonflow/engine";
import { checkConformance, type CheckResult } from "@ribbonflow/registry/conformance";
import { loadPlugin } from "@ribbonflow/registry/loader";
import { SCHEME_ID } from "@ribbonflow/registry";
import { createRegistry, writeFiles } from "@ribbonflow/runtime";
import { formatTable, print, printJson, ReportedFailure, showStatus, tell, UsageError } from "../messages";
import { jsonOption, newCommand, pluginsFor, tellPluginProblems, type EvaluationOptions } from "../options";
import { pluginFiles } from "../plugin-template";

async function newPlugin(folder: string): Promise<void> {
  const id = basename(resolve(folder));
  if (!SCHEME_ID.test(id))
    throw new UsageError(`"${id}" cannot be a scheme's id`, "Name the folder with letters, digits, - and _.");
  if ((await createRegistry()).schemes.has(id))
    throw new UsageError(`there is already a scheme "${id}"`, "Give the folder another name.");
  const files = Object.entries(pluginFiles(id)).map(([name, text]) => ({
    path: join(folder, name),
    bytes: Buffer.from(text),
  }));
  const taken = files.find(({ path }) => existsSync(path));
  if (taken) throw new GraphError(`${taken.path} already exists`, "Choose a new or empty folder.");
  await writeFiles(files);
  tell(`Wrote the scheme ${id} to ${files[0].path}. Its README.md has the next steps.`);
}

const rowsOf = ({ check, faults }: CheckResult): string[][] =>
  faults.length === 0
    ? [["pass", check, ""]]
    : faults.map((fault, i) => (i > 0 ? ["", "", fault] : ["FAIL", check, fault]));

async function checkPlugin(name: string, options: EvaluationOptions): Promise<void> {
  const others = (await pluginsFor(options)).filter((other) => resolve(other) !== resolve(name));
  const registry = await createRegistry(others);
  tellPluginProblems(registry);
  const plugin = await loadPlugin(registry, name);
  if (!plugin) throw new ReportedFailure(registry.problems.at(-1)!, {});

  const schemes: { id: string; checks: CheckResult[] }[] = [];
  for (const [id, scheme] of registry.schemes) {
    if (registry.nodes.get(`scheme.${id}`)!.plugin !== plugin.id) continue;
    showStatus(`checking ${id}`);
    const checks = await checkConformance(scheme, registry);
    schemes.push({ id, checks });
    if (!options.json) print(`${id}\n${formatTable(checks.flatMap(rowsOf), "  ")}`);
  }
  const failed = schemes.flatMap(({ id, checks }) =>
    checks.filter(({ faults }) => faults.length > 0).map(({ check }) => `${id} fails "${check}"`),
  );
  if (failed.length > 0)
    throw new ReportedFailure(
      { message: failed.join("; "), hint: "Mend the scheme, or what it claims." },
      { schemes },
    );
  if (options.json) printJson({ ok: true, schemes });
  else if (schemes.length === 0) print(`${plugin.id} loads, and has no scheme to check.`);
}

export const command = newCommand("plugin", "start a scheme of your own, or check one")
  .addCommand(
    newCommand("new", "write a small working scheme in TypeScript")
      .argument("<dir>", "its folder, whose last name becomes the scheme's id")
      .action(newPlugin),
  )
  .addCommand(
    newCommand("check", "run the conformance checks on a plugin's schemes")
      .argument("<dir>", "the plugin's folder, file or package")
      .addOption(jsonOption())
      .action((name: string, _, self) => checkPlugin(name, self.optsWithGlobals())),
  );
