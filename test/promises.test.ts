// What a release has promised: its names keep working, and the files that it stored open and evaluate alike.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../packages/cli/src/commands";
import { formatJson, placesOf } from "../packages/engine/src";
import { boundingBox, distance, norm, times } from "../packages/geometry/src/basics";
import { triangleNormal } from "../packages/geometry/src/meshes";
import { evaluateOutcome, fileHost, openGraph, type Outcome } from "../packages/runtime/src";
import { fillFile, registry } from "../test-support/graphs";

const FOLDER = "test/fixtures";
const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));

function exportsOf(entry: string, path: string) {
  const source = readFileSync(path, "utf8");
  const listed = [...source.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, names]) =>
    names.match(/\w+(?=\s*(,|$))/g)!,
  );
  const declared = [...source.matchAll(/^export (?:async )?(?:class|const|function) (\w+)/gm)].map(
    ([, name]) => name,
  );
  return [...listed, ...declared].map((name) => `export ${entry}: ${name}`);
}

type Command = Awaited<ReturnType<NonNullable<ReturnType<typeof COMMANDS.get>>>>["command"];

const flagsOf = (command: Command, name = command.name()): string[] => [
  `command ${name}`,
  ...command.options.flatMap(({ short, long }) =>
    [short ?? [], long ?? []].flat().map((flag) => `command ${name}: ${flag}`),
  ),
  ...command.commands.flatMap((inner) => flagsOf(inner, `${name} ${inner.name()}`)),
];

const nodeNames = [...registry.nodes.values()].flatMap(({ type, inputs, outputs, settings }) =>
  [
    ...Object.entries(inputs).map(([name, port]) => `input ${name} (${port.type.id})`),
    ...Object.entries(outputs).map(([name, port]) => `output ${name} (${port.type.id})`),
    ...Object.entries(settings).flatMap(([name, { kind, options = [kind] }]) =>
      options.map((value) => `setting ${name} (${value})`),
    ),
  ].map((part) => `node ${type}: ${part}`),
);

test("every released name is still there; `npm run snapshots` adds new ones", async () => {
  const commands = await Promise.all([...COMMANDS.values()].map((load) => load()));
  const names = new Set([
    ...exportsOf("ribbonflow", "packages/runtime/src/library.entry.ts"),
    ...exportsOf("ribbonflow/browser", "packages/runtime/src/browser.entry.ts"),
    ...exportsOf("ribbonflow/plugin", "packages/registry/src/plugin.entry.ts"),
    ...commands.flatMap(({ command }) => flagsOf(command)),
    ...nodeNames,
  ]);
  expect(readJson(`${FOLDER}/api.json`).filter((name: string) => !names.has(name))).toEqual([]);
  await expect(formatJson([...names].sort())).toMatchFileSnapshot("fixtures/api.json");
});

/** Figures of the shape, which another mesher would leave nearly the same. */
function figuresOf({ surface, files }: Outcome) {
  const { positions, triangles, patches } = surface!;
  const { low, high } = boundingBox(positions);
  const areas = times(
    triangles.length / 3,
    (triangle) => norm(triangleNormal(positions, triangles, triangle)) / 2,
  );
  const area = areas.reduce((total, part) => total + part);
  const centroid = times(
    3,
    (axis) =>
      triangles.reduce(
        (total, vertex, corner) => total + positions[3 * vertex + axis] * areas[Math.floor(corner / 3)],
        0,
      ) /
      (3 * area),
  );
  const written = files.filter(({ bytes }) => bytes.length > 0).map(({ path }) => path);
  return {
    patches: patches.length,
    written,
    diagonal: distance(low, high),
    lengths: [Math.sqrt(area), ...centroid, ...low, ...high],
  };
}

async function expectAsFrozen(name: string, outcome: Outcome) {
  const figures = figuresOf(outcome);
  const path = `expected/${name}`;
  if (!existsSync(`${FOLDER}/${path}`))
    await expect(formatJson(figures)).toMatchFileSnapshot(`fixtures/${path}`);
  else {
    const { diagonal, lengths, ...rest } = readJson(`${FOLDER}/${path}`);
    expect(figures).toMatchObject(rest);
    const errors = figures.lengths.map((length, i) => Math.abs(length - lengths[i]) / diagonal);
    expect(Math.max(...errors)).toBeLessThan(5e-4);
  }
}

describe("frozen files", () => {
  const names = readdirSync(FOLDER);
  const graphs = names.filter((name) => name.endsWith(".graph.json"));

  test("every node type is in a frozen graph", () => {
    const frozen = [...graphs, "inputs/shape.graph.json"].flatMap((name) =>
      [...placesOf(readJson(`${FOLDER}/${name}`)).values()].map(({ node }) => node.type),
    );
    expect([...registry.nodes.keys()].filter((type) => !frozen.includes(type))).toEqual([]);
  });

  test.each(graphs)("%s opens whole and evaluates alike", async (name) => {
    const document = await openGraph(registry, `${FOLDER}/${name}`);
    expect(Object.keys(document.nodes)).toEqual(Object.keys(readJson(`${FOLDER}/${name}`).nodes));
    const outcome = await evaluateOutcome(document, registry, { host: fileHost(FOLDER) });
    expect(outcome.warnings.filter((warning) => warning.includes("is not one of its"))).toEqual([]);
    await expectAsFrozen(name, outcome);
  });

  test.each(names.filter((name) => /\.(ribbons|curves)\.json$/.test(name)))(
    "%s gives the same surface",
    async (name) => {
      await expectAsFrozen(name, await fillFile(`${FOLDER}/${name}`, { scheme: "gbs", vertices: 4000 }));
    },
  );
});
