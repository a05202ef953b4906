// The command is one script with a V8 code cache, which starts sooner than ES modules do.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { NODE_BUNDLE } from "./esbuild-options.mjs";

/** Large and seldom needed, so each is a file of its own, which Node loads in the usual way. */
const APART = /^(jiti\/static|bullmq|piscina|ioredis|ws|@compai\/font-inter\/.*)$/;

const COMMON_JS = {
  ...NODE_BUNDLE,
  format: "cjs",
  splitting: false,
  minifyWhitespace: true,
  minifySyntax: true,
  define: { "import.meta.url": "__url" },
  banner: {},
};

const librariesApart = {
  name: "libraries-apart",
  setup({ onResolve }) {
    onResolve({ filter: APART }, async ({ path, resolveDir }) => {
      const name = `${path.match(/\w+/)}.cjs`;
      await build({
        ...COMMON_JS,
        stdin: { contents: `module.exports = require("${path}");`, resolveDir },
        conditions: path.startsWith("jiti") ? ["import"] : [],
        banner: { js: 'const __url = require("node:url").pathToFileURL(__filename).href;' },
        outfile: `dist/${name}`,
      });
      return { path: `./${name}`, external: true };
    });
  },
};

export async function bundleCommand(launcher) {
  await build({
    ...NODE_BUNDLE,
    banner: {},
    entryPoints: [launcher],
    outfile: "dist/cli.js",
    splitting: false,
  });
  const { outputFiles } = await build({
    ...COMMON_JS,
    entryPoints: ["packages/cli/src/main.ts"],
    plugins: [librariesApart],
    write: false,
  });
  // A cached script cannot call import() itself, so the launcher lends it its own.
  const body = outputFiles[0].text.replace(/(?<![.\w$])import\(/g, "__import(");
  // Pure ASCII, which the launcher reads without decoding it.
  const ascii = body.replace(
    /[^\0-\x7f]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  writeFileSync("dist/command.js", `(function(module,require,__import,__url){${ascii}\n})`);

  // The cache holds whatever one real run has compiled.
  const scratch = mkdtempSync(join(tmpdir(), "ribbonflow-build-"));
  const outputs = ["obj", "glb", "stl"].flatMap((format) => ["-o", join(scratch, `patch.${format}`)]);
  execFileSync(process.execPath, ["dist/cli.js", "fill", "examples/five-sided.ribbons.json", ...outputs], {
    env: { ...process.env, RIBBONFLOW_WRITE_CODE_CACHE: "1", RIBBONFLOW_CONFIG: join(scratch, "none.json") },
    stdio: "pipe",
  });
  rmSync(scratch, { recursive: true });
}
