import { formatJson } from "@ribbonflow/engine";
import { defaultGraph } from "@ribbonflow/runtime";
import { registry } from "../../../test-support/graphs";
import { SAMPLES } from "../../../test-support/sample-files";

export const HOLE = SAMPLES["hole.gbs"];
export const BROKEN = HOLE.split("\n").with(8, "1 oops 3").join("\n");

/** A node that lifts a surface, or misbehaves as its setting or the variable MISCHIEF asks. */
export const liftPlugin = (height = 0) => `
  import { defineNode, definePlugin, setting, surfaceType } from "ribbonflow/plugin";
  const surface = { type: surfaceType, help: "" };
  const lift = defineNode({
    type: "test.lift", label: "Lift", category: "Test", help: "",
    inputs: { surface }, outputs: { surface },
    settings: { mode: setting.text({ default: "pass", help: "" }) },
    compute({ inputs: { surface }, settings: { mode } }) {
      while (mode === "spin" || mode === process.env.MISCHIEF);
      if (mode === "stall") return new Promise(() => {});
      if (mode === "exit") process.exit(3);
      for (const heap = []; mode === "hoard"; ) heap.push({ more: [heap.length] });
      if (mode === "allocate") new ArrayBuffer(2 ** 52);
      if (mode === "killed") process.kill(process.pid, "SIGKILL");
      if (mode === "throw") throw new Error("thrown on purpose");
      return { surface: { ...surface, positions: surface.positions.map((x, i) => x + (i % 3 === 2 ? ${height} : 0)) } };
    },
  });
  export default definePlugin({ id: "test", api: 1, nodes: [lift] });`;

/** A small saved graph from hole.gbs to `output`. */
export async function holeGraph(output = "patch.obj", { lifted = false } = {}) {
  const file = { path: "hole.gbs", bytes: new TextEncoder().encode(HOLE) };
  const document = await defaultGraph(registry, file, { vertices: 300, outputs: [output] });
  if (!lifted) return formatJson(document);
  const lift = {
    type: "test.lift",
    version: 1,
    plugin: "test",
    settings: {},
    inputs: { surface: "surface.surface" },
  };
  const writer = { ...document.nodes.output, inputs: { surface: "lift.surface" } };
  return formatJson({ ...document, nodes: { ...document.nodes, output: writer, lift } });
}
