import { API_VERSION } from "@ribbonflow/registry";
import { EXAMPLE, testHead, type Template } from "./template";

const source = (
  id: string,
  extension: string,
): string => `import { definePlugin, defineWriter, setting, surfaceType } from "ribbonflow/plugin";

const writer = defineWriter({
  id: "${id}",
  help: "A cloud of points: the position and the normal of one vertex a line.",
  extensions: ["${extension}"],
  inputs: { surface: { type: surfaceType, help: "What to write." } },
  settings: {
    digits: setting.integer({ default: 12, min: 1, max: 17, help: "Significant digits of each number." }),
  },
  // The same surface must give the same bytes, so it writes no date.
  write({ inputs: { surface }, settings: { digits } }) {
    let text = "";
    for (let i = 0; i < surface.positions.length; i += 3) {
      const numbers = [...surface.positions.subarray(i, i + 3), ...surface.normals.subarray(i, i + 3)];
      text += \`\${numbers.map((x) => x.toPrecision(digits)).join(" ")}\\n\`;
    }
    return new TextEncoder().encode(text);
  },
});

export default definePlugin({ id: "${id}", api: ${API_VERSION}, writers: [writer] });
`;

const IMPORTS = [
  'import { mkdtemp, readFile, rm } from "node:fs/promises";',
  'import { tmpdir } from "node:os";',
  'import { join } from "node:path";',
];

const test = (extension: string): string => `${testHead(...IMPORTS)}${EXAMPLE}
test("each vertex gets a line that starts with its position", async (t) => {
  const folder = await mkdtemp(join(tmpdir(), "writer-"));
  t.after(() => rm(folder, { recursive: true }));
  const path = join(folder, "patch${extension}");
  const { mesh } = await fill(example, { plugins, vertices: 500, outputs: [path] });
  const lines = (await readFile(path, "utf8")).trim().split("\\n");
  const written = lines.flatMap((line) => line.split(" ").slice(0, 3).map(Number));
  assert.equal(written.length, mesh.positions.length);
  assert.ok(written.every((x, i) => Math.abs(x - mesh.positions[i]) < 1e-9));
});
`;

export function writerTemplate(id: string): Template {
  const extension = `.${id.toLowerCase()}`;
  return {
    entry: ["index.js", source(id, extension)],
    test: test(extension),
    summary: `A writer of \`${extension}\` files for Ribbonflow. Its work is \`write\` in \`index.js\`.`,
    commands: [`ribbonflow fill INPUT --plugin . -o patch${extension} --set output.digits=6`],
    details: "`write` returns bytes, which Ribbonflow writes. The extension of `-o` picks the writer.",
  };
}
