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

/** The package installs nothing beside itself, so a user may lack RxJS. */
const optionalRxjs = {
  name: "optional-rxjs",
  renderChunk: (code) =>
    code.replace(/^import 'rxjs';\n/m, "").replace(/^import .* from 'rxjs';$/m, "// @ts-ignore\n$&"),
};

async function declare(input) {
  const bundle = await rollup({
    input,
    // The library's types name nothing of reflect-metadata, which would change a user's global `Reflect`.
    external: [/^node:/, "rxjs", ...(input.library ? ["reflect-metadata"] : [])],
    treeshake: { moduleSideEffects: false },
    plugins: [
      dts({
        tsconfig: "tsconfig.base.json",
        respectExternal: true,
        compilerOptions: { preserveSymlinks: false, stripInternal: true },
      }),
      nodeTypes,
      optionalRxjs,
    ],
    onwarn: (warning, warn) => warning.code !== "CIRCULAR_DEPENDENCY" && warn(warning),
  });
  await bundle.write({ dir: "dist", entryFileNames: "[name].d.ts", chunkFileNames: "shared-types.d.ts" });
}

await declare({
  library: "packages/runtime/src/library.entry.ts",
  browser: "packages/runtime/src/browser.entry.ts",
});
await declare({ plugin: "packages/registry/src/plugin.entry.ts" });
