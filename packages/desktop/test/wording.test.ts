import { defineNode, groupNode, setting, typeOf, type Json, type ListForm } from "@ribbonflow/engine";
import { describe, expect, it } from "vitest";
import { registry } from "../../../test-support/graphs";
import { itemsOf, storedOf } from "../src/page/controls/list-items";
import { NODE_WORDS } from "../src/page/wording/node-words";
import { worded } from "../src/page/wording/worded";
import { labelOf } from "../src/page/words";
import { declarationsOf, typesFrom } from "../src/protocol/catalog";

const nodes = declarationsOf(registry).map(worded);

describe("the built-in nodes", () => {
  it("have no word for a node, a setting or a choice that is not there", () => {
    const stale = Object.entries(NODE_WORDS).flatMap(([type, { common = [], settings = {} }]) => {
      const declared = registry.nodes.get(type)?.settings;
      if (!declared) return type;
      const choices = Object.entries(settings).flatMap(([name, words]) =>
        Object.keys(Object(words).optionLabels ?? {}).filter((one) => !declared[name].options!.includes(one)),
      );
      return [...[...common, ...Object.keys(settings)].filter((name) => !declared[name]), ...choices];
    });
    expect(stale).toEqual([]);
  });

  it("have labels that tell them apart, as do the settings and ports of each", () => {
    const repeated = (labels: string[]) => labels.filter((label, i) => labels.indexOf(label) < i);
    expect(repeated(nodes.map(({ label }) => label))).toEqual([]);
    for (const { type, inputs, outputs, settings } of nodes)
      for (const parts of [inputs, outputs, settings])
        expect(repeated(Object.entries(parts).map(([name, one]) => labelOf(name, one))), type).toEqual([]);
  });

  it("have no setting that is typed as JSON", () => {
    const typed = nodes.flatMap(({ type, settings }) =>
      Object.entries(settings).flatMap(([name, { kind, list, default: usual }]) =>
        (list ? !itemsOf(list, usual as Json) : kind === "data") ? `${type} ${name}` : [],
      ),
    );
    expect(typed).toEqual([]);
  });
});

it("a plugin's own words reach the page, with its common settings first, and a group unfolds what it shows", () => {
  const node = defineNode({
    type: "mine.ribs",
    label: "Ribs",
    category: "Mine",
    help: "",
    outputs: {},
    settings: {
      eps: setting.number({ default: 0, help: "", label: "Slack", advanced: true }),
      tolerance: setting.text({ default: "", help: "", list: { of: "indices", item: "rib" } }),
    },
    compute: () => ({}),
  });
  const entries = [node, groupNode].map((one) => [one.type, { ...one, plugin: "mine" }] as const);
  const types = typesFrom(declarationsOf({ nodes: new Map(entries) }).map(worded));
  const told = (settings: typeof node.settings) =>
    Object.entries(settings).map(([name, one]) => [labelOf(name, one), !!one.advanced, one.list?.item]);
  expect(told(types.nodes.get(node.type)!.settings)).toEqual([
    ["Tolerance", false, "rib"],
    ["Slack", true, undefined],
  ]);
  const ribs = { type: node.type, version: 1, plugin: "mine", settings: {}, inputs: {} };
  const graph = { nodes: { ribs }, ports: { settings: { eps: "ribs.eps", play: "ribs.eps" } } };
  expect(told(typeOf({ ...ribs, type: groupNode.type, graph }, types)!.settings).slice(1)).toEqual([
    ["Slack", false, undefined],
    ["Play", false, undefined],
  ]);
});

describe("a list", () => {
  const form = (of: ListForm["of"], fromZero = false): ListForm => ({ of, item: "side", fromZero });
  const pinned = { point: [1, 2, 3], at: [0, 0] };

  it.each<[ListForm, Json, object[], Json?]>([
    [form("indices"), "12, 3", [{ index: 12 }, { index: 3 }], "12,3"],
    [form("indices", true), [0, 2], [{ index: 1 }, { index: 3 }]],
    [form("numbers"), [0.25], [{ value: 0.25 }]],
    [form("names"), "1 + 2,auto", [{ value: "1+2" }, { value: "auto" }], "1+2,auto"],
    [form("points"), [[0, 0, 1], pinned], [{ value: [0, 0, 1] }, { value: pinned }]],
    [form("vectors", true), { 2: [0, 0, 1] }, [{ index: 3, value: [0, 0, 1] }]],
    [
      form("continuities", true),
      "0=g2, 0:G0",
      [
        { index: 1, value: "G2" },
        { index: 1, value: "G0" },
      ],
      "0:G0",
    ],
    [form("continuities"), "", []],
  ])(
    "%j shows %j counted from 1, and stores it as its node reads it",
    (list, stored, items, again = stored) => {
      expect(itemsOf(list, stored)).toEqual(items);
      expect(storedOf({ kind: typeof stored === "string" ? "text" : "data", list }, items)).toEqual(again);
    },
  );

  it.each<[ListForm, Json]>([
    [form("indices"), "0"],
    [form("continuities"), "3:G5"],
    [form("points"), [[1, 2]]],
    [form("vectors"), { top: [1, 2, 3] }],
  ])("%j has no items for %j, which stays text to be mended", (list, stored) => {
    expect(itemsOf(list, stored)).toBeUndefined();
  });
});
