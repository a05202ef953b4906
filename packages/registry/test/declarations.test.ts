import { loadGraph, problemOf } from "@ribbonflow/engine";
import { expect, test } from "vitest";
import {
  countWriter,
  lift,
  polygon,
  sidesReader,
  sidesRecipe,
  twice,
} from "../../../test-support/plugin-parts";
import { BUILT_INS } from "../../runtime/src/built-ins";
import { Registry } from "../src";
import { checkManifest } from "../src/faults/manifest";
import * as rf from "../src/plugin.entry";

const { setting, surfaceType } = rf;
const contents = (one: Registry) =>
  [one.nodes, one.schemes, one.readers, one.writers, one.inputs, one.plugins].map((map) => [...map.keys()]);

const node = (changes) => ({ nodes: [{ ...lift, ...changes }] });
const input = (value) => node({ inputs: { value } });
const by = (declared) => node({ settings: { by: declared } });
const stage = (changes) => ({
  nodes: [lift],
  stages: [{ id: "up", type: lift.type, after: "surface", ...changes }],
});
const reader = (changes) => ({ readers: [{ ...sidesReader, content: "curves", ...changes }] });
const writer = (changes) => ({ writers: [{ ...countWriter, ...changes }] });
const group = (changes) => ({ nodes: [lift], groups: [{ ...twice, ...changes }] });
const member = (changes) =>
  group({ nodes: { ...twice.nodes, second: { ...twice.nodes.second, ...changes } } });
const ports = (changes) => group({ ports: { ...twice.ports, ...changes } });
const recipe = (changes) => ({
  nodes: [polygon, lift],
  readers: [sidesReader],
  recipes: [{ ...sidesRecipe, ...changes }],
});
const scheme = (changes) => ({
  schemes: [
    class Mine extends rf.PointScheme {
      id = "mine";
      help = "";
      constructor() {
        super();
        Object.assign(this, changes);
      }
      point = () => [0, 0, 0] as const;
    },
  ],
});

const IN = 'the input "value" of its node "lab.lift"';
const BY = 'the setting "by" of its node "lab.lift"';
const GROUP = 'in its group "lab.twice",';

const REFUSED: [object, string][] = [
  [{ id: undefined }, 'the plugin needs "id"'],
  [{ api: "1" }, '"api" of the plugin must be the number 1, not "1"'],
  [{ api: undefined, nodes: [] }, 'the plugin needs "api"'],
  [{ id: "ribbonflow.patch" }, 'already a plugin "ribbonflow.patch"'],
  [{ nodes: lift }, '"nodes" of the plugin must be a list, in brackets, not an object'],
  [{ nodes: [undefined] }, "its node number 1 must be an object, not undefined"],
  [{ nodes: [() => lift] }, "its node number 1 must be an object, not a function"],
  [{ nodes: [lift, lift] }, 'already a node type "lab.lift"'],
  [{ nodes: [countWriter] }, "its node number 1 is a reader or a writer"],
  [{ services: {} }, '"services" of the plugin must be a ContainerModule'],
  [node({ type: "lift" }), 'must be a name with a namespace, such as "lab.name", not "lift"'],
  [node({ type: "ribbonflow.mesh" }), 'already a node type "ribbonflow.mesh"'],
  [
    node({ outputs: undefined, output: {} }),
    'needs "outputs": an object with entries by name Is "output" meant',
  ],
  [node({ compute: undefined, run() {} }), 'its node "lab.lift" needs "compute"'],
  [
    node({ inputs: [surfaceType] }),
    '"inputs" of its node "lab.lift" must be an object with entries by name, not a list',
  ],
  [node({ label: 3 }), '"label" of its node "lab.lift" must be text, not 3'],
  [input(surfaceType), `${IN} is a port type, not a port`],
  [input("surface"), `${IN} must be an object, not "surface"`],
  [input(null), `${IN} must be an object, not null`],
  [input({ type: "surface" }), `"type" of ${IN} must be a port type`],
  [input({ type: undefined }), `${IN} needs "type"`],
  [input({ type: rf.definePortType("surface" as never) }), `"type" of ${IN} must be a port type`],
  [input({ type: surfaceType, list: "yes" }), `"list" of ${IN} must be true or false`],
  [node({ outputs: { value: surfaceType } }), 'the output "value" of its node "lab.lift" is a port type'],
  [by(3), `${BY} must be an object, not 3`],
  [by(setting.number), `${BY} must be an object, not a function`],
  [by({ type: "number", default: 1 }), `${BY} was not made by a function of \`setting\``],
  [by(setting.number({ value: 1 } as never)), `${BY} needs "default"`],
  [by(setting.number({ default: "1" } as never)), `${BY} refuses its own default: must be a number, not "1"`],
  [by(setting.integer({ default: 9, max: 5 } as never)), "must be a whole number up to 5, not 9"],
  [by(setting.number({ default: 1, min: 2, max: 0 } as never)), `${BY} has min 2, which is above its max 0`],
  [by(setting.number({ default: 1, min: "0" } as never)), `"min" of ${BY} must be a number`],
  [by(setting.choice({ default: "c", options: ["a", "b"] } as never)), "must be one of a, b"],
  [
    by(setting.choice({ default: 1, options: [1, 2] } as never)),
    `"options" of ${BY} must be a list of one or more texts`,
  ],
  [by(setting.vector({ default: [0, 0] } as never)), "must be three numbers"],
  [
    by(setting.data({ default: new Map(), accepts: () => true } as never)),
    "must be a value that JSON can hold",
  ],
  [by(setting.data({ default: [] } as never)), `${BY} refuses its own default`],
  [node({ version: "1.0.0" }), '"version" of its node "lab.lift" must be a whole number from 1, not "1.0.0"'],
  [node({ version: 0 }), "must be a whole number from 1, not 0"],
  [node({ version: 2, migrations: () => ({}) }), '"migrations" of its node "lab.lift" must be an object'],
  [
    node({ version: 2, migrations: { 1: { by: 0 } } }),
    'has a migration "1" that is an object, not a function',
  ],
  [stage({ id: "my.stage" }), '"id" of its stage "my.stage" must be a letter'],
  [stage({ id: "mesh" }), 'its stage "mesh" has the id of another stage'],
  [stage({ id: "weld" }), 'its stage "weld" has the id of another stage'],
  [stage({ type: lift }), '"type" of its stage "up" must be the name of a node type'],
  [stage({ type: "lift" }), 'has the type "lift", which no node has Did you mean "lab.lift"?'],
  [stage({ after: undefined, before: "report" }), 'its stage "up" needs "after"'],
  [
    stage({ after: "surfce" }),
    'is to follow "surfce", which is no stage that can be followed Did you mean "surface"?',
  ],
  [stage({ after: "up" }), 'is to follow "up"'],
  [stage({ after: "output" }), 'is to follow "output"'],
  [stage({ settings: { buy: 1 } }), 'lab.lift has no setting "buy" Did you mean "by"?'],
  [stage({ settings: { by: "far" } }), 'up.by must be a number, not "far"'],
  [{ nodes: [lift], stages: [lift] }, 'its stage number 1 needs "id"'],
  [
    { ...stage({ type: twice.type, after: "mesh" }), groups: [twice] },
    'is a group, and so cannot follow "mesh"',
  ],
  [reader({ extensions: ".abc" }), '"extensions" of its reader "sides" must be a list'],
  [reader({ extensions: [""] }), "which is empty"],
  [reader({ content: "curve" }), 'gives "curve", which is no kind of input Did you mean "curves"?'],
  [reader({ content: rf.curvesType }), '"content" of its reader "sides" must be the kind of input'],
  [reader({ read: undefined }), 'its reader "sides" needs "read"'],
  [reader({ recognizes: true }), '"recognizes" of its reader "sides" must be a function'],
  [writer({ inputs: undefined }), 'its writer "count" needs "inputs"'],
  [writer({ id: "obj" }), 'already a writer "obj"'],
  [writer({ inputs: { surface: surfaceType } }), 'the input "surface" of its writer "count" is a port type'],
  [writer({ stages: ["ribbonflow.fit"] }), 'the stage number 1 of its writer "count" must be an object'],
  [group({ ports: undefined }), 'its group "lab.twice" needs "ports"'],
  [group({ nodes: [lift] }), '"nodes" of its group "lab.twice" must be an object'],
  [group({ nodes: { first: "lab.lift" } }), `${GROUP} node "first" needs "type"`],
  [member({ type: "lab.lifts" }), `${GROUP} there is no node type "lab.lifts"`],
  [member({ type: "lab.twice" }), `${GROUP} there is no node type "lab.twice"`],
  [member({ version: 4 }), `${GROUP} node "second" is of version 4`],
  [member({ settings: { by: [] } }), `${GROUP} second.by must be a number`],
  [member({ inputs: {} }), `${GROUP} nothing feeds the input "value" of node "second"`],
  [member({ inputs: { value: "first.out" } }), `${GROUP} first.out cannot feed second.value`],
  [member({ inputs: { value: "second.value" } }), `${GROUP} the wires form a cycle`],
  [member({ inputs: { valeu: "first.value" } }), `${GROUP} node "second" has no input "valeu"`],
  [ports({ inputs: { surface: "first.value" } }), `${GROUP} ports.inputs.surface must be a list`],
  [
    ports({ outputs: { surface: "third.value" } }),
    `${GROUP} its ports name "third.value", and there is no node`,
  ],
  [ports({ settings: { height: "second.far" } }), 'node "second" has no setting "far"'],
  [recipe({ content: "curves" }), 'already a kind of input "curves"'],
  [recipe({ type: undefined }), 'its recipe "sides" needs "type"'],
  [recipe({ stages: [] }), '"stages" of its recipe "sides" must be a list of one or more stages'],
  [recipe({ stages: [{ id: "up", type: lift.type }] }), 'gets nothing for its input "value"'],
  [recipe({ stages: [{ id: "ribbons", type: polygon.type }] }), "has the id of another stage"],
  [recipe({ stages: [{ id: "n", type: "ribbonflow.number" }] }), "ends in nothing that can be filled"],
  [recipe({ scheme: "fare" }), 'has the scheme "fare", which is not there Did you mean "fair"?'],
  [{ schemes: [{ id: "mine" }] }, "number 1 of its schemes must be a class, not an object"],
  [scheme({ point: undefined }), 'its scheme Mine needs "point"'],
  [scheme({ settings: { power: 2 } }), 'the setting "power" of its scheme Mine must be an object'],
  [scheme({ inputs: { curves: rf.curvesType } }), 'the input "curves" of its scheme Mine is a port type'],
  [
    scheme({ stages: [{ id: "up", type: "ribbonflow.edits", after: "surface" }] }),
    "must be ribbons, parameters, blend or edits",
  ],
  [scheme({ accepts: { holes: "no" } }), '"holes" of "accepts" of its scheme Mine must be true or false'],
  [
    {
      parameterizations: [
        class Flat {
          id = "flat";
        },
      ],
    },
    'its parameterization Flat needs "conditions"',
  ],
  [
    {
      schemes: [
        class Fails {
          constructor() {
            throw new Error("no luck");
          }
        },
      ],
    },
    "its class Fails could not be made: no luck",
  ],
];

test.each(REFUSED.map(([parts, message], i) => [i, message, parts] as const))(
  "refuses %i: %s",
  (_, message, parts) => {
    const registry = new Registry(BUILT_INS);
    const before = contents(registry);
    expect(registry.add({ id: "lab", api: 1, ...parts })).toBe(false);
    expect(Object.values(registry.problems.at(-1)!).join(" ")).toContain(message);
    expect(contents(registry)).toEqual(before);
    expect(registry.stages).toEqual([]);
  },
);

test.each([
  [{ node: [lift] }, 'the plugin has "node", which is ignored Did you mean "nodes"?'],
  [node({ settings: undefined, setting: {} }), 'has "setting", which is ignored'],
  [node({ after: "surface" }), 'has "after", which is ignored To join fill'],
  [node({ version: 2, migrations: { 2: (old) => old } }), 'its migration "2" never runs'],
  [node({ settings: { type: setting.text({ default: "", help: "" }) } }), "is out of the reach of --set"],
  [by(setting.number({ default: 1, maximum: 2 } as never)), 'has "maximum", which is ignored'],
  [reader({ extensions: ["*.ABC"] }), 'Write ".abc".'],
  [scheme({ parameterization: "harmonik" }), 'Did you mean "harmonic"?'],
  [scheme({ needs: ["far-side"] }), 'Did you mean "far-sides"?'],
])("loads with a warning, as it did before: %#", (parts, message) => {
  const own = new Registry(BUILT_INS);
  expect(own.add({ id: "lab", api: 1, ...parts })).toBe(true);
  expect(own.problems.map((problem) => Object.values(problem).join(" "))).toEqual([
    expect.stringContaining(message),
  ]);
});

test("a node may leave out all that only describes it", () => {
  const own = new Registry(BUILT_INS);
  const bare = { type: "lab.bare", outputs: { surface: { type: surfaceType } }, compute() {} };
  own.add({ id: "lab", api: 1, nodes: [bare as never], ...scheme({ state: 0, helper: 1 }) } as never);
  expect(own.problems).toEqual([]);
  expect(own.nodes.get("lab.bare")).toMatchObject({
    version: 1,
    label: "lab.bare",
    category: "lab",
    inputs: {},
  });
});

test("the built-in plugins, which no run checks, would pass", () => {
  const flaws = [];
  for (const plugin of BUILT_INS) checkManifest(plugin, flaws);
  expect(flaws).toEqual([]);
});

test("a maker of settings says what it lacks", () => {
  expect(() => setting.number(3 as never)).toThrow("setting.number needs an object, not 3");
  expect(() => setting.choice({ default: "a" } as never)).toThrow('setting.choice needs "options"');
});

test.each([
  [() => undefined, "the migration of lab.lift from version 1 returned undefined, not the settings"],
  [(old) => old.moves.map(Number), "the migration of lab.lift from version 1 failed: Cannot read"],
])("a migration that goes wrong is named", (step, message) => {
  const own = new Registry(BUILT_INS);
  own.add({ id: "lab", api: 1, ...node({ version: 2, migrations: { 1: step } }) });
  const saved = {
    format: "ribbonflow.graph",
    version: 2,
    nodes: { up: { type: "lab.lift", version: 1, plugin: "lab" } },
  };
  expect(() => loadGraph(saved, own)).toThrow(message);
});

test("no value in any field of any part gets past as a crash", () => {
  const whole = () => ({
    id: "lab",
    api: 1,
    ...recipe({}),
    ...writer({}),
    groups: [twice],
    stages: stage({ settings: { by: 1 } }).stages,
  });
  const pathsIn = (value, depth: number): string[][] =>
    value instanceof Object && depth > 0
      ? Object.keys(value).flatMap((key) => [
          [key],
          ...pathsIn(value[key], depth - 1).map((path) => [key, ...path]),
        ])
      : [];
  const withAt = (value, [key, ...rest]: string[], wrong) =>
    Object.assign(Array.isArray(value) ? [] : {}, value, {
      [key]: rest.length > 0 ? withAt(value[key], rest, wrong) : wrong,
    });
  const WRONG = [undefined, null, 7, "x", [], [null], {}, () => {}];
  const crashes: string[] = [];
  let own = new Registry(BUILT_INS);
  for (const path of pathsIn(whole(), 6))
    for (const wrong of WRONG) {
      // Only plugins with stages or recipes pay for a look at the default graphs, so each trial keeps one part.
      const { stages, recipes, readers, ...rest } = withAt(whole(), path, wrong);
      const kept = { stages: { stages }, recipes: { recipes, readers }, readers: { recipes, readers } }[
        path[0]
      ];
      if (own.add({ ...rest, ...kept })) own = new Registry(BUILT_INS);
      else if (
        /Cannot (read|convert|destr)|is not (a function|iterable)$/.test(
          problemOf(own.problems.at(-1)).message,
        )
      )
        crashes.push(`${path.join(".")} = ${JSON.stringify(wrong)}: ${own.problems.at(-1)!.message}`);
    }
  expect(crashes).toEqual([]);
});
