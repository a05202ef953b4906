import { fill } from "ribbonflow/browser";
import { definePlugin, defineWriter, surfaceType } from "ribbonflow/plugin";

const counter = defineWriter({
  id: "count",
  help: "The number of patches.",
  extensions: [".count"],
  inputs: { surface: { type: surfaceType, help: "Any." } },
  write: ({ inputs }) => new TextEncoder().encode(String(inputs.surface.patches.length)),
});
const plugins = [definePlugin({ id: "counter", api: 1, writers: [counter] })];

self.onmessage = ({ data: { format, ...input } }) =>
  fill(input.bytes.length > 0 ? input : input.name, {
    vertices: 500,
    outputs: [`out.${format}`],
    plugins,
  }).then(
    ({ files, report, mesh }) =>
      self.postMessage({ report, text: new TextDecoder().decode(files[`out.${format}`]) }, [
        mesh.positions.buffer,
      ]),
    ({ message }) => self.postMessage({ message }),
  );
