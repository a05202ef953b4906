import { API_VERSION } from "@ribbonflow/registry";
import { testHead, type Template } from "./template";

const source = (
  id: string,
  extension: string,
): string => `import { definePlugin, defineReader, InputError } from "ribbonflow/plugin";
/** @import { Vec3 } from "ribbonflow/plugin" */

/**
 * @param {string} line
 * @param {number} index
 * @returns {Vec3[]}
 */
function cornersIn(line, index) {
  const words = line.match(/\\S+/g) ?? [];
  if (words.length === 0) return [];
  const [x, y, z] = words.map(Number);
  if (words.length !== 3 || ![x, y, z].every(Number.isFinite))
    throw new InputError(\`line \${index + 1}: expected three numbers\`, "Write each corner as x y z.");
  return [[x, y, z]];
}

const reader = defineReader({
  id: "${id}",
  help: "The corners of a polygon in space, one a line.",
  extensions: ["${extension}"],
  content: "curves",
  read({ bytes }) {
    const corners = new TextDecoder().decode(bytes).split("\\n").flatMap(cornersIn);
    if (corners.length < 3) throw new InputError(\`it has \${corners.length} corners\`, "Give at least three.");
    return {
      curves: corners.map((corner, i) => ({
        degree: 1,
        knots: [0, 0, 1, 1],
        points: [corner, corners[(i + 1) % corners.length]],
      })),
    };
  },
});

export default definePlugin({ id: "${id}", api: ${API_VERSION}, readers: [reader] });
`;

const test = (
  extension: string,
): string => `${testHead()}const sample = fileURLToPath(new URL("samples/saddle${extension}", import.meta.url));

test("the sample's four corners bound a patch of four sides", async () => {
  const { mesh, report } = await fill(sample, { plugins, vertices: 500 });
  assert.equal(report.sides.length, 4);
  assert.ok(Math.abs(Math.max(...mesh.positions) - 2) < 1e-9);
});
`;

const DETAILS = `\`read\` gets the file's bytes, and returns its \`content\`: \`"curves"\`, \`"ribbons"\` or a \`"cage"\`. Its errors name the
line, and Ribbonflow adds the file's name. \`plugin check\` reads each file in \`samples\`, and broken copies of the first.`;

export function readerTemplate(id: string): Template {
  const extension = `.${id.toLowerCase()}`;
  return {
    entry: ["index.js", source(id, extension)],
    test: test(extension),
    samples: { [`saddle${extension}`]: "0 0 0\n2 0 0.5\n2 2 0\n0 2 0.5\n" },
    summary: `A reader of \`${extension}\` files for Ribbonflow. Its work is \`read\` in \`index.js\`.`,
    commands: [`ribbonflow fill samples/saddle${extension} --plugin . -o patch.png`],
    details: DETAILS,
  };
}
