import { defineConfig } from "vite";

/** The page, and with `--mode preload` Electron's preload script, which the sandbox takes only as CommonJS. */
export default defineConfig(({ mode }) =>
  mode === "preload"
    ? {
        logLevel: "warn",
        build: {
          outDir: "dist/assets",
          emptyOutDir: false,
          lib: { entry: "src/shell/preload.ts", formats: ["cjs"], fileName: () => "studio-preload.cjs" },
          rolldownOptions: { external: ["electron"] },
        },
      }
    : {
        root: "src/page",
        // The page lives below the token, and its policy allows no inlined data.
        base: "./",
        logLevel: "warn",
        build: {
          outDir: "../../dist/assets/studio",
          emptyOutDir: true,
          assetsDir: "",
          assetsInlineLimit: 0,
          chunkSizeWarningLimit: 2000,
          modulePreload: { polyfill: false },
          license: { fileName: "licenses.txt" },
        },
      },
);
