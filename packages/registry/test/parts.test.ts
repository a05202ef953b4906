import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { registry as others } from "../../../test-support/graphs";
import {
  BY,
  countWriter,
  lift,
  passing,
  polygon,
  sidesReader,
  sidesRecipe,
  textFile,
  twice,
} from "../../../test-support/plugin-parts";
import { createRegistry, defaultGraph } from "../../runtime/src";
import { checkParts } from "../src/conformance";
import * as rf from "../src/plugin.entry";

const examples = [
  ["five-sided.ribbons.json", "gbs"],
  ["sphere-octant.curves.json", "side-based"],
].map(([path, scheme]) => ({
  name: path,
  file: { path, bytes: new Uint8Array(readFileSync(`examples/${path}`)) },
  request: { scheme, vertices: 100 },
}));

/** What does not pass. `make` stands for loading the plugin's code. */
async function findings(make: () => object, samples = [textFile("a.sides", "5")]) {
  const load = () => createRegistry([{ id: "lab", api: 1, ...make() }]);
  const found: Record<string, string> = {};
  for await (const { kind, checks } of checkParts({
    plugin: "lab",
    others,
    load,
    examples,
    samples,
    defaultGraph,
  }))
    for (const { check, faults, skipped } of checks)
      if (faults.length > 0) found[`${kind}: ${check}`] = faults.join("\n");
      else if (skipped && check !== "no hidden state") found[`${kind}: ${check}`] = `skipped, as ${skipped}`;
  return found;
}

const node = (change, settings = BY) => ({ nodes: [passing("lab.mine", rf.surfaceType, change, settings)] });
const moved = (surface, by: number) => ({ ...surface, positions: surface.positions.map((x) => x + by) });
const withSides = (changes = {}) => ({
  nodes: [polygon],
  recipes: [sidesRecipe],
  readers: [{ ...sidesReader, ...changes }],
});
const writer = (changes) => ({ writers: [{ ...countWriter, ...changes }] });

const RUNS = "node: runs, with valid outputs";
const ALONE = "leaves its inputs alone";
const SAME = "same input, same output";
const HIDDEN = "no hidden state";

function refuse(): never {
  throw new rf.InputError("it is not for this", "Use another.");
}

test.each<[string, () => object, Record<string, string>]>([
  [
    "one right part of each kind",
    () => ({
      ...withSides(),
      ...writer({}),
      nodes: [polygon, lift],
      groups: [twice],
      stages: [{ id: "up", type: twice.type, after: "surface" }],
    }),
    {},
  ],
  [
    "a node that refuses some inputs",
    () => node((surface) => (surface.patches[0].ribbons.loops[0].length === 3 ? refuse() : surface)),
    {},
  ],
  [
    "a cache by identity",
    () => {
      const cache = new WeakMap();
      return node((surface, { by }) =>
        moved(cache.get(surface) ?? cache.set(surface, surface).get(surface), by),
      );
    },
    {},
  ],
  ["a node that refuses all", () => node(refuse), { [RUNS]: "it is not for this" }],
  [
    "a slip",
    () => node((surface) => surface.vertices.map(Number)),
    { [RUNS]: "lab.mine failed: Cannot read" },
  ],
  ["no output", () => node(() => undefined), { [RUNS]: 'did not return its output "value"' }],
  [
    "a bare mesh",
    () => node(({ positions }) => ({ positions })),
    { [RUNS]: "value.triangles is undefined, not a list" },
  ],
  [
    "NaN at another setting",
    () => node((surface, { by }) => moved(surface, Math.sqrt(-by))),
    { [RUNS]: "by=0.125: lab.mine returned a wrong value: value.positions[0] is NaN" },
  ],
  [
    "single precision",
    () => node((surface) => ({ ...surface, normals: Float32Array.from(surface.normals) })),
    { [RUNS]: "value.normals is no Float64Array" },
  ],
  [
    "a change in place",
    () => node((surface, { by }) => ((surface.positions[2] += by), surface)),
    { [`node: ${ALONE}`]: "by=0.125: inputs.value.positions[2] is" },
  ],
  [
    "a change deep within",
    () => node((surface) => (surface.patches[0].ribbons.loops[0].reverse(), surface)),
    { [`node: ${ALONE}`]: "inputs.value.patches[0].ribbons.loops[0][0]" },
  ],
  [
    "a change to a setting",
    () =>
      node((surface, { by }) => ((by[0] += 1), surface), {
        by: rf.setting.vector({ default: [0, 0, 0], help: "" }),
      } as never),
    { [`node: ${ALONE}`]: "settings.by[0] is 0, and then 1" },
  ],
  [
    "chance",
    () => node((surface) => moved(surface, Math.random())),
    { [`node: ${SAME}`]: "outputs.value.positions[0]" },
  ],
  [
    "a counter",
    () => {
      let runs = 0;
      return node((surface) => moved(surface, runs++));
    },
    { [`node: ${SAME}`]: "positions[0]" },
  ],
  [
    "a warning that is given once",
    () => {
      let runs = 0;
      return node((surface, _, { warn }) => (runs++ || warn("Once."), surface));
    },
    { [`node: ${SAME}`]: "warnings has 1 entries, and then 0" },
  ],
  [
    "a cache that ignores its input",
    () => {
      let first;
      return node((surface) => (first ??= moved(surface, 1)));
    },
    // The patches of its first result are not those of a later input, so the run drops them.
    { [`node: ${SAME}`]: "outputs.value" },
  ],
  [
    "a size that is kept from the first input",
    () => {
      let size;
      return node((surface) => moved(surface, (size ??= surface.positions.length)));
    },
    { [`node: ${HIDDEN}`]: "earlier runs" },
  ],
  [
    "patches without normals",
    () => node((surface) => ({ ...surface, normals: undefined })),
    { [RUNS]: "value.normals is undefined, not a list" },
  ],
  [
    "chance at the load",
    () => {
      const by = Math.random();
      return node((surface) => moved(surface, by));
    },
    { [`node: ${HIDDEN}`]: "the load" },
  ],
  [
    "one array for all results",
    () => {
      const memory = new Float64Array(10_000);
      return node(
        (surface) => (
          memory.set(surface.positions),
          { ...surface, positions: memory.subarray(0, surface.positions.length) }
        ),
      );
    },
    { [`node: ${HIDDEN}`]: "a later run overwrote its result" },
  ],
  [
    "a missing migration",
    () => ({ nodes: [{ ...lift, version: 3, migrations: { 2: (old) => old } }] }),
    { "node: migrations": "none from version 1" },
  ],
  [
    "a migration that returns nothing",
    () => ({ nodes: [{ ...lift, version: 2, migrations: { 1() {} } }] }),
    { "node: migrations": "returned undefined" },
  ],
  [
    "a node that nothing can feed",
    () => ({ nodes: [polygon] }),
    { [RUNS]: "skipped, as no example or sample gives it lab.sides" },
  ],
  [
    "a group with an impure node",
    () => ({
      nodes: [passing("lab.lift", rf.surfaceType, (surface) => moved(surface, Math.random()), BY)],
      groups: [twice],
    }),
    { [`node: ${SAME}`]: "positions", [`group: ${SAME}`]: "outputs.surface.positions" },
  ],
  [
    "a stage with no place",
    () => ({ nodes: [lift], stages: [{ id: "up", type: lift.type, after: "input" }] }),
    { "stage: joins fill": "nothing there gives surface" },
  ],
  [
    "a stage that the next one cannot take",
    () => ({
      nodes: [passing("lab.cut", rf.ribbonsType, ({ loops }) => ({ loops: [loops[0].slice(1)] }))],
      stages: [{ id: "cut", type: "lab.cut", after: "edits" }],
    }),
    { "stage: joins fill": 'node "surface"' },
  ],
  [
    "a writer of the date",
    () => writer({ write: () => new TextEncoder().encode(new Date().toDateString()) }),
    { [`writer: ${HIDDEN}`]: "the date" },
  ],
  [
    "a writer that sorts in place",
    () => writer({ write: ({ inputs }) => new Uint8Array(inputs.surface.positions.sort().buffer) }),
    { [`writer: ${ALONE}`]: "inputs.surface.positions" },
  ],
  [
    "a writer of nothing",
    () => writer({ write() {} }),
    { "writer: runs, with valid outputs": "returned undefined, not a Uint8Array" },
  ],
  [
    "a writer of a taken extension",
    () => writer({ extensions: [".obj"] }),
    { "writer: owns its extensions": "goes to the writer obj" },
  ],
  [
    "a reader that trusts its file",
    () => withSides({ read: ({ bytes }) => Number(/^\d$/.exec(new TextDecoder().decode(bytes))![0]) }),
    { "reader: refuses broken files clearly": "an empty file: the reader sides failed: Cannot read" },
  ],
  [
    "a reader that wipes its file",
    () => withSides({ read: (file) => [sidesReader.read(file, undefined!), file.bytes.fill(53 - 1)][0] }),
    { [`reader: ${ALONE}`]: "inputs.file.bytes[0]" },
  ],
  [
    "a reader of the wrong shape",
    () => ({
      readers: [
        {
          ...sidesReader,
          content: "curves",
          read: () => ({
            curves: [
              {
                degree: 1,
                knots: [0, 1],
                points: [
                  [0, 0, 0],
                  [1, 0, 0],
                ],
              },
            ],
          }),
        },
      ],
    }),
    {
      "reader: reads its samples": "content.curves[0].knots has 2 entries, not 4",
      "reader: refuses broken files clearly": "knots",
    },
  ],
  [
    "a recipe without a reader",
    () => ({ ...withSides(), readers: [] }),
    { [RUNS]: "skipped", "recipe: has a reader": "no reader", "recipe: fills its samples": "skipped" },
  ],
  [
    "a recipe whose curves do not close",
    () => ({
      ...withSides(),
      nodes: [
        {
          ...polygon,
          compute: (context) => ({ curves: { curves: polygon.compute(context).curves.curves.slice(0, 2) } }),
        },
      ],
    }),
    { "reader: fills its samples": "a.sides", "recipe: fills its samples": "a.sides" },
  ],
])("%s fails just the checks that it should", async (_, make, expected) => {
  const matchers = Object.entries(expected).map(([check, text]) => [check, expect.stringContaining(text)]);
  expect(await findings(make)).toEqual(Object.fromEntries(matchers));
});

test("a reader whose files another one takes is told so", async () => {
  const make = () => withSides({ extensions: [".csv"] });
  expect(await findings(make, [textFile("a.csv", "5")])).toMatchObject({
    "reader: owns its samples": expect.stringContaining("a.csv goes to the reader"),
  });
});

test("a scheme that changes its mesh is found out", async () => {
  class Mine extends rf.PointScheme {
    id = "mine";
    help = "";
    override accepts = { holes: false, splines: false, minSides: 5, maxSides: 5 };
    override continuity = 0 as const;
    point = (sides) =>
      rf.weightedMean(
        sides.map(({ s, ribbon }) => ribbon(s, 0)),
        sides.map(({ h }) => h ** -2),
      );
    override blend(context) {
      context.mesh.isSeen = true;
      return super.blend(context);
    }
  }
  expect(await findings(() => ({ schemes: [Mine] }))).toMatchObject({
    [`scheme: ${ALONE}`]: expect.stringContaining("mesh.isSeen is undefined, and then true"),
  });
});
