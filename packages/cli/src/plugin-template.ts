import { API_VERSION } from "@ribbonflow/registry";

const source = (
  id: string,
): string => `import { definePlugin, injectable, PointScheme, setting, weightedMean } from "ribbonflow/plugin";
import type { SettingValues, Side, Vec3 } from "ribbonflow/plugin";

const settings = {
  power: setting.number({ default: 2, min: 2, max: 6, help: "How closely the patch follows the nearest ribbon." }),
};

/** S = Σ Rᵢ(sᵢ, γ(hᵢ)) / hᵢᵖ ÷ Σ 1 / hᵢᵖ */
@injectable()
class InverseDistance extends PointScheme<typeof settings> {
  id = "${id}";
  help = "The mean of the ribbons, weighted by inverse distance.";
  settings = settings;

  point(sides: readonly Side[], { power }: SettingValues<typeof settings>): Vec3 {
    // γ keeps the slope at the boundary, and stops a ribbon from reaching far across the patch.
    const gamma = (h: number): number => h / (2 * h + 1);
    return weightedMean(
      sides.map(({ s, h, ribbon }) => ribbon(s, gamma(h))),
      sides.map(({ h }) => h ** -power),
    );
  }
}

export default definePlugin({ id: "${id}", api: ${API_VERSION}, schemes: [InverseDistance] });
`;

const readme = (id: string): string => `# ${id}

A blending scheme for Ribbonflow. Its formula is \`point\` in \`index.ts\`, which needs no install or build.
From this folder:

    ribbonflow fill INPUT --plugin . --scheme ${id} -o patch.png
    ribbonflow plugin check .
    ribbonflow compare INPUT --plugin . -o sheet.png
    ribbonflow studio --plugin .

\`ribbonflow --help\` tells where the sample inputs are.

\`point\` gets each side's local parameters (\`s\` along it, \`h\` away from it) and its ribbon. By default a scheme
claims G1 on a regular polygon with Wachspress parameters. To change that, set any of these in the class:

| Field | Values |
| --- | --- |
| \`domain\` | \`"regular"\`, \`"angular"\`, \`"circular"\`, \`"auto"\` or \`"curved"\` |
| \`parameterization\` | One that \`ribbonflow nodes\` lists; \`"harmonic"\` on a curved domain |
| \`continuity\` | 0, 1 or 2 |
| \`invariance\` | \`"affine"\` or \`"rigid"\` |
| \`accepts\` | \`{ holes, splines, minSides, maxSides }\` |

For types in your editor, install Ribbonflow in this folder or one above it.
`;

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** The files of a new plugin, by name. The id must be a valid one, and so needs no quoting. */
export const pluginFiles = (id: string): Record<string, string> => ({
  "index.ts": source(id),
  "README.md": readme(id),
  "package.json": json({ name: id.toLowerCase(), version: "0.1.0", type: "module", exports: "./index.ts" }),
  "tsconfig.json": json({
    compilerOptions: {
      target: "ES2023",
      module: "preserve",
      strict: true,
      experimentalDecorators: true,
      noEmit: true,
    },
  }),
});
