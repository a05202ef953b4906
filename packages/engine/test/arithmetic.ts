import {
  defineNode,
  definePortType,
  FailedItem,
  GraphBuilder,
  groupNode,
  numberType,
  setting,
  type Catalog,
} from "../src";

const one = { type: numberType, help: "" };
const many = { type: numberType, help: "", list: true } as const;
const value = setting.integer({ default: 0, min: -1000, max: 100_000, help: "A whole number." });

/** A small catalog. Every computation is logged by its label, and first waits for `gate`. */
export function arithmetic(gate: (label: string, signal: AbortSignal) => unknown = () => undefined) {
  const log: string[] = [];
  const common = (name: string) => ({ type: `test.${name}`, label: name, category: "Test", help: "" });
  const nodes = [
    defineNode({
      ...common("constant"),
      outputs: { out: one },
      settings: { value },
      compute: ({ settings }) => ({ out: settings.value }),
    }),
    defineNode({
      ...common("add"),
      inputs: { a: one, b: { ...one, optional: true } },
      outputs: { out: one },
      settings: { value },
      compute: ({ inputs, settings }) => ({ out: inputs.a + (inputs.b ?? 0) + settings.value }),
    }),
    defineNode({
      ...common("parity"),
      inputs: { a: one },
      outputs: { out: one },
      compute: ({ inputs }) => ({ out: Math.abs(inputs.a) % 2 }),
    }),
    defineNode({
      ...common("picky"),
      inputs: { a: one },
      outputs: { out: one },
      compute({ inputs, warn }) {
        if (inputs.a % 3 === 0)
          throw Object.assign(new Error(`${inputs.a} is a multiple of 3`), { hint: "Add 1." });
        if (inputs.a < 0) warn("negative");
        return { out: inputs.a };
      },
    }),
    defineNode({
      ...common("digits"),
      inputs: { a: one },
      outputs: { out: many },
      compute: ({ inputs }) => ({ out: [...String(Math.abs(inputs.a))].map(Number) }),
    }),
    defineNode({
      ...common("variants"),
      inputs: { a: one },
      outputs: { out: { ...many, family: true } },
      compute: ({ inputs }) => ({ out: [inputs.a, inputs.a + 1] }),
    }),
    defineNode({
      ...common("sum"),
      inputs: { a: many },
      outputs: { out: one },
      compute: ({ inputs }) => ({ out: inputs.a.reduce((a, b) => a + b, 0) }),
    }),
    defineNode({
      ...common("survivors"),
      inputs: { a: { ...many, partial: true } },
      outputs: { out: one },
      compute: ({ inputs }) => ({ out: inputs.a.filter((item) => !(item instanceof FailedItem)).length }),
    }),
    defineNode({
      ...common("size"),
      outputs: { out: one },
      settings: { path: setting.inputFile({ help: "", extensions: [] }) },
      compute: ({ files }) => ({ out: files.path.bytes.length }),
    }),
    defineNode({
      ...common("word"),
      outputs: { out: { type: definePortType<string>({ id: "text" }), help: "" } },
      compute: () => ({ out: "word" }),
    }),
  ];
  const entries = nodes.map((node) => ({
    ...node,
    plugin: "test",
    async compute(context: Parameters<typeof node.compute>[0]) {
      const label = `${node.label}(${Object.values(context.inputs).join()})`;
      log.push(label);
      await gate(label, context.signal);
      return node.compute(context);
    },
  }));
  const catalog: Catalog = {
    nodes: new Map([...entries, { ...groupNode, plugin: "test" }].map((entry) => [entry.type, entry])),
    use: () => {
      throw new Error("no services");
    },
  };
  return { catalog, log };
}

/** Each node is `ID TYPE` and then the nodes that feed a and b, or `=VALUE`. */
export function graphOf(catalog: Catalog, ...nodes: string[]) {
  const builder = new GraphBuilder(catalog);
  for (const [id, type, ...rest] of nodes.map((node) => node.split(" "))) {
    const sources = rest.filter((word) => !word.startsWith("="));
    const value = rest.find((word) => word.startsWith("="));
    const inputs = Object.fromEntries(sources.map((source, i) => ["ab"[i], `${source}.out`]));
    builder.add(id, `test.${type}`, inputs, value ? { value: Number(value.slice(1)) } : {});
  }
  return builder.document;
}

export const set = (node: string, value: number) => ({ kind: "set", node, setting: "value", value }) as const;

export const tick = () => new Promise((resume) => setImmediate(resume));
