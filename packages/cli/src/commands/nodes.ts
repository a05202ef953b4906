import { suggest, type CatalogEntry, type Ports, type Setting } from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";
import { formatTable, print, printJson, UsageError } from "../messages";
import { jsonOption, newCommand, registryFor, type EvaluationOptions } from "../options";

const HELP = `
In the graph that \`fill\` builds, --set addresses nodes by these ids:
  input, ribbons, domain, mesh, parameters, blend, edits, surface, report, output
A plugin's stages add their own.
--set NODE.type=TYPE swaps a node for another, as in parameters.type=wachspress.`;

const plainPorts = (ports: Ports): object =>
  Object.fromEntries(Object.entries(ports).map(([name, port]) => [name, { ...port, type: port.type.id }]));

function plainNode({
  type,
  version,
  plugin,
  label,
  category,
  help,
  settings,
  ...node
}: CatalogEntry): object {
  const [inputs, outputs] = [node.inputs, node.outputs].map(plainPorts);
  return { type, version, plugin, label, category, help, inputs, outputs, settings };
}

const listPorts = (ports: Ports): string =>
  Object.values(ports)
    .map(({ type, list, optional }) => `${type.id}${list ? "[]" : ""}${optional ? "?" : ""}`)
    .join(", ");

function valuesOf({ kind, options, min, max, unit }: Setting): string {
  if (options) return options.join(kind === "choice" ? " | " : " ");
  const range = min === undefined && max === undefined ? kind : `${min ?? ""}…${max ?? ""}`;
  return unit ? `${range} ${unit}` : range;
}

function describeNode({ type, inputs, outputs, help, settings }: CatalogEntry): string {
  const lines = Object.entries(settings).map(
    ([name, setting]) =>
      `      ${name} = ${JSON.stringify(setting.default)}  (${valuesOf(setting)})\n          ${setting.help}`,
  );
  return [
    `  ${type}: ${`${listPorts(inputs)} → ${listPorts(outputs)}`.trim()}`,
    `      ${help}`,
    ...lines,
  ].join("\n");
}

function matching({ nodes }: Registry, word = ""): CatalogEntry[] {
  const found = [...nodes.values()].filter(({ type }) => type.includes(word.toLowerCase()));
  if (found.length === 0)
    throw new UsageError(`there is no node type "${word}"`, suggest(word, nodes.keys()));
  return found;
}

async function listNodes(
  word: string | undefined,
  options: EvaluationOptions & { short?: boolean },
): Promise<void> {
  const nodes = matching(await registryFor(options), word);
  if (options.json) return printJson(nodes.map(plainNode));
  for (const category of new Set(nodes.map((node) => node.category))) {
    const members = nodes.filter((node) => node.category === category);
    const brief = members.map(({ type, label }) => [type, label]);
    print(
      `${category}\n${options.short ? formatTable(brief, "  ") : members.map(describeNode).join("\n")}\n`,
    );
  }
}

export const command = newCommand("nodes", "list the node types, with their ports and settings")
  .argument("[word]", "only the types that contain this")
  .option("--short", "names only")
  .addOption(jsonOption())
  .addHelpText("after", HELP)
  .action(listNodes);
