import { readdirSync, statSync, existsSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { InputFile } from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";
import {
  checkParts,
  type CheckResult,
  type Example,
  type PartResult,
} from "@ribbonflow/registry/conformance";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { loadPlugin, locatePlugin } from "@ribbonflow/registry/loader";
import { createRegistry, defaultGraph, readInput } from "@ribbonflow/runtime";
import { formatTable, print, printJson, ReportedFailure, showStatus } from "../messages";
import { pluginsFor, tellPluginProblems, type EvaluationOptions } from "../options";

export interface CheckOptions extends EvaluationOptions {
  readonly sample?: readonly string[];
}

const VERTICES = 500;

const EXAMPLES: readonly [name: string, file: string, scheme?: string][] = [
  ["ribbons", "five-sided.ribbons.json"],
  ["curves", "sphere-octant.curves.json", "composite-ribbon"],
  ["a network", "three-circles.curves.json"],
  ["a cage", "drum.obj"],
  ["a mesh", "broken-egg.ply"],
  ["a part", "open-corner.step"],
];

const fileAt = async (path: string, name = path): Promise<InputFile> => ({
  path: name,
  bytes: await readInput(path),
});

const examples = (): Promise<Example[]> =>
  Promise.all(
    EXAMPLES.map(async ([name, file, scheme]) => ({
      name,
      file: await fileAt(installedFile(`examples/${file}`), file),
      request: { scheme, vertices: VERTICES },
    })),
  );

/** The files in the folder `samples`, within the plugin's folder or beside its entry file. */
function samplePaths(name: string): string[] {
  const folder = [name, dirname(locatePlugin(name))].map((home) => join(home, "samples")).find(existsSync);
  if (!folder || !statSync(folder).isDirectory()) return [];
  return readdirSync(folder)
    .sort()
    .map((file) => relative(".", join(folder, file)))
    .filter((path) => !basename(path).startsWith(".") && statSync(path).isFile());
}

function rowsOf({ check, faults, skipped, notes = [] }: CheckResult): string[][] {
  const [first = "", ...rest] = [
    ...faults,
    ...(skipped ? [skipped] : []),
    ...notes.map((note) => `(${note})`),
  ];
  return [
    [faults.length > 0 ? "FAIL" : skipped ? "skip" : "pass", check, first],
    ...rest.map((line) => ["", "", line]),
  ];
}

export async function checkPlugin(name: string, options: CheckOptions): Promise<void> {
  const names = (await pluginsFor(options)).filter((other) => resolve(other) !== resolve(name));
  const others = await createRegistry(names);
  tellPluginProblems(others);
  async function load(): Promise<Registry> {
    const registry = await createRegistry(names);
    if (await loadPlugin(registry, name)) return registry;
    throw new ReportedFailure(registry.problems.at(-1)!, {});
  }
  const registry = await load();
  const plugin = [...registry.plugins.keys()].at(-1)!;
  const flaws = registry.problems
    .slice(others.problems.length)
    .map(({ message, hint }) => `${message.replace(/^.*? was loaded, but /, "")}. ${hint}`);
  const samples = await Promise.all(
    [...samplePaths(name), ...(options.sample ?? [])].map((path) => fileAt(path)),
  );

  const results: (Omit<PartResult, "kind"> & { kind: string })[] = [];
  function add(result: (typeof results)[number]): void {
    results.push(result);
    if (!options.json)
      print(`${result.kind} ${result.id}\n${formatTable(result.checks.flatMap(rowsOf), "  ")}`);
    showStatus(`checking ${plugin}`);
  }
  add({ kind: "plugin", id: plugin, checks: [{ check: "declarations", faults: flaws }] });
  for await (const result of checkParts({
    plugin,
    others,
    load,
    samples,
    defaultGraph,
    examples: await examples(),
  }))
    add(result);
  showStatus("");

  const report: Record<string, object[]> = { schemes: [] };
  for (const { kind, id, checks } of results) (report[`${kind}s`] ??= []).push({ id, checks });
  const failed = results.flatMap(({ id, checks }) =>
    checks.filter(({ faults }) => faults.length > 0).map(({ check }) => `${id} fails "${check}"`),
  );
  if (failed.length > 0)
    throw new ReportedFailure(
      { message: failed.join("; "), hint: "Mend the plugin, or what it claims." },
      report,
    );
  if (options.json) printJson({ ok: true, ...report });
}
