import { expect, test } from "vitest";
import type { CatalogEntry, Ports, Setting } from "../packages/engine/src";
import { registry } from "../test-support/graphs";

const table = (head: string[], rows: string[][]) =>
  rows.length === 0
    ? []
    : [
        [head, head.map(() => "---"), ...rows]
          .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
          .join("\n"),
      ];

const portRows = (side: string, ports: Ports) =>
  Object.entries(ports).map(([name, { type, list, optional, help }]) => [
    `${side} \`${name}\``,
    `${type.id}${list ? " list" : ""}${optional ? ", optional" : ""}`,
    help,
  ]);

function valuesOf({ kind, options, min, max, unit }: Setting) {
  if (options) return options.map((option) => `\`${option}\``).join(", ");
  return [kind, min !== undefined && `from ${min}`, max !== undefined && `to ${max}`, unit && `(${unit})`]
    .filter(Boolean)
    .join(" ");
}

const section = ({ type, label, help, inputs, outputs, settings }: CatalogEntry) => [
  `### ${label}`,
  `\`${type}\`: ${help}`,
  ...table(["Port", "Type", "Meaning"], [...portRows("in", inputs), ...portRows("out", outputs)]),
  ...table(
    ["Setting", "Default", "Values", "Meaning"],
    Object.entries(settings).map(([name, one]) => [
      `\`${name}\``,
      `\`${JSON.stringify(one.default)}\``,
      valuesOf(one),
      one.help,
    ]),
  ),
];

test("the node reference is that of the declarations; `npm run snapshots` rewrites it", async () => {
  const nodes = [...registry.nodes.values()];
  const categories = [...new Set(nodes.map(({ category }) => category))];
  const parts = [
    "# Node reference",
    "Generated from the nodes' declarations. `ribbonflow nodes WORD` prints the same, with the nodes of your plugins.\n" +
      "A list wired to a port for one item makes the node run once for each item.",
    categories.map((name) => `[${name}](#${name.toLowerCase().replaceAll(" ", "-")})`).join(" · "),
    ...categories.flatMap((name) => [
      `## ${name}`,
      ...nodes.filter(({ category }) => category === name).flatMap(section),
    ]),
  ];
  await expect(`${parts.join("\n\n")}\n`).toMatchFileSnapshot("../docs/nodes.md");
});
