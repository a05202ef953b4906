import { API_VERSION } from "@ribbonflow/registry";
import { EXAMPLE, testHead, type Template } from "./template";

const source = (
  id: string,
): string => `import { defineNode, definePlugin, meshNormals, setting, surfaceType } from "ribbonflow/plugin";

const offset = defineNode({
  type: "${id}.offset",
  label: "Offset",
  category: "${id}",
  help: "Moves each vertex along its normal.",
  inputs: { surface: { type: surfaceType, help: "The surface as it is." } },
  outputs: { surface: { type: surfaceType, help: "The moved surface." } },
  settings: {
    distance: setting.number({ default: 0.01, unit: "model units", help: "How far, towards the front." }),
  },
  // It must be pure: it makes new arrays, changes none that it is given, and remembers nothing.
  compute({ inputs: { surface }, settings: { distance } }) {
    const positions = surface.positions.map((x, i) => x + distance * surface.normals[i]);
    return { surface: { ...surface, positions, normals: meshNormals(positions, surface.triangles) } };
  },
});

export default definePlugin({
  id: "${id}",
  api: ${API_VERSION},
  nodes: [offset],
  // This puts the node into every default graph, where --set ${id}.distance=… reaches it.
  stages: [{ id: "${id}", type: offset.type, after: "surface" }],
});
`;

const test = (id: string): string => `${testHead()}${EXAMPLE}
test("each vertex moves by the distance", async () => {
  const before = await fill(example, { vertices: 500 });
  const after = await fill(example, { vertices: 500, plugins, set: { "${id}.distance": 0.05 } });
  const moves = after.mesh.positions.map((x, i) => x - before.mesh.positions[i]);
  for (let i = 0; i < moves.length; i += 3)
    assert.ok(Math.abs(Math.hypot(...moves.subarray(i, i + 3)) - 0.05) < 1e-9);
});
`;

const DETAILS = `The report and a STEP file follow the vertices that a node moves. Where they cannot, as for a CAD part's own faces, the run says why.

The stage's \`after\` says where the node goes. Each of its inputs reads the latest output of the same type.

| \`after\` | What is there | Port type |
| --- | --- | --- |
| \`"input"\` | What the file holds | \`looseRibbonsType\`, \`curvesType\` or \`cageType\` |
| \`"ribbons"\` | The checked ribbons of each patch | \`ribbonsType\` |
| \`"patch"\` | The surface of each patch | \`surfaceType\` |
| \`"surface"\` | The finished surface | \`surfaceType\` |`;

export const nodeTemplate = (id: string): Template => ({
  entry: ["index.js", source(id)],
  test: test(id),
  summary: "A node for Ribbonflow that joins `fill`. Its work is `compute` in `index.js`.",
  commands: [
    `ribbonflow fill INPUT --plugin . --set ${id}.distance=0.05 -o patch.obj`,
    "ribbonflow studio --plugin .",
  ],
  details: DETAILS,
});
