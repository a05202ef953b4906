// Writes the type declarations of the public entries, with all that they refer to. Only RxJS stays outside, so that
// `results$` has the type that a user's own operators take.
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { nodeTypeMembers } from "./node-types.mjs";

const nodeTypes = {
  name: "node-types",
  renderChunk: (code) =>
    code.replace(/interface NodeTypes \{\s*\}/, () => `interface NodeTypes {\n${nodeTypeMembers()}}`),
};

const bundle = await rollup({
  input: {
    library: "packages/runtime/src/library.entry.ts",
    browser: "packages/runtime/src/browser.entry.ts",
    plugin: "packages/registry/src/plugin.entry.ts",
  },
  external: [/^node:/, "rxjs"],
  treeshake: { moduleSideEffects: false },
  plugins: [
    dts({
      tsconfig: "tsconfig.base.json",
      respectExternal: true,
      compilerOptions: { preserveSymlinks: false, stripInternal: true },
    }),
    nodeTypes,
  ],
  onwarn: (warning, warn) => warning.code !== "CIRCULAR_DEPENDENCY" && warn(warning),
});
await bundle.write({ dir: "dist", entryFileNames: "[name].d.ts", chunkFileNames: "types-[hash].d.ts" });
