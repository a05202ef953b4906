import type { Scheme } from "@ribbonflow/registry";
import { formatTable, print, printJson } from "../messages";
import { jsonOption, newCommand, registryFor, type EvaluationOptions } from "../options";

function describeSides({ accepts: { minSides, maxSides }, domain }: Scheme): string {
  const least = minSides ?? (domain === "curved" ? 1 : 3);
  if (maxSides !== undefined) return least === maxSides ? `${least}` : `${least}–${maxSides}`;
  return least > 1 ? `${least}+` : "any";
}

const rowOf = (scheme: Scheme): string[] => [
  scheme.id,
  `G${scheme.continuity}`,
  describeSides(scheme),
  scheme.accepts.holes ? "yes" : "no",
  scheme.accepts.splines ? "B-spline" : "Bézier",
  scheme.domain,
  scheme.label ?? scheme.help,
];

async function listSchemes(options: EvaluationOptions): Promise<void> {
  const registry = await registryFor(options);
  const schemes = [...registry.schemes.values()];
  if (options.json)
    return printJson(
      schemes.map(({ id, label, help, accepts, continuity, invariance, domain, parameterization }) => {
        const { plugin, settings } = registry.nodes.get(`scheme.${id}`)!;
        return {
          id,
          label,
          help,
          plugin,
          accepts,
          continuity,
          invariance,
          domain,
          parameterization,
          settings,
        };
      }),
    );
  print(
    formatTable([
      ["scheme", "reaches", "sides", "holes", "ribbons", "domain", "name"],
      ...schemes.map(rowOf),
    ]),
  );
}

export const command = newCommand("schemes", "list the blending schemes, and what each accepts")
  .addOption(jsonOption())
  .addHelpText(
    "after",
    "\n`ribbonflow nodes ID` shows a scheme's settings, and `ribbonflow compare INPUT` tries them all.",
  )
  .action(listSchemes);
