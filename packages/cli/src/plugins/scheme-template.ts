import { API_VERSION } from "@ribbonflow/registry";
import { EXAMPLE, testHead, type Template } from "./template";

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

const test = (id: string): string => `${testHead()}${EXAMPLE}
test("the patch meets its ribbons, and does not fold", async () => {
  const { report } = await fill(example, { plugins, scheme: "${id}", vertices: 1000 });
  assert.ok(report.gap < 1e-8);
  assert.ok(report.tangent < 1);
  assert.equal(report.folds, 0);
});
`;

const DETAILS = `\`point\` gets each side's local parameters (\`s\` along it, \`h\` away from it) and its ribbon. By default a scheme
claims G1 on a regular polygon with Wachspress parameters. To change that, set any of these in the class:

| Field | Values |
| --- | --- |
| \`domain\` | \`"regular"\`, \`"angular"\`, \`"circular"\`, \`"auto"\` or \`"curved"\` |
| \`parameterization\` | One that \`ribbonflow nodes\` lists; \`"harmonic"\` on a curved domain |
| \`continuity\` | 0, 1 or 2 |
| \`invariance\` | \`"affine"\` or \`"rigid"\` |
| \`accepts\` | \`{ holes, splines, minSides, maxSides }\` |`;

export const schemeTemplate = (id: string): Template => ({
  entry: ["index.ts", source(id)],
  test: test(id),
  summary: "A blending scheme for Ribbonflow, whose formula is `point` in `index.ts`.",
  commands: [
    `ribbonflow fill INPUT --plugin . --scheme ${id} -o patch.png`,
    "ribbonflow compare INPUT --plugin . -o sheet.png",
    "ribbonflow studio --plugin .",
  ],
  details: DETAILS,
});
