// Writes the type declarations of the two public entries, with all that they refer to: users install no other
// package.
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";

const bundle = await rollup({
  input: {
    library: "packages/runtime/src/library.entry.ts",
    plugin: "packages/registry/src/plugin.entry.ts",
  },
  external: [/^node:/],
  treeshake: { moduleSideEffects: false },
  plugins: [
    dts({
      tsconfig: "tsconfig.base.json",
      respectExternal: true,
      compilerOptions: { preserveSymlinks: false, stripInternal: true },
    }),
  ],
  onwarn: (warning, warn) => warning.code !== "CIRCULAR_DEPENDENCY" && warn(warning),
});
await bundle.write({ dir: "dist", entryFileNames: "[name].d.ts", chunkFileNames: "shared-types.d.ts" });
