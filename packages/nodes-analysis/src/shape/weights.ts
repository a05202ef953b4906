import { GraphError, setting, suggest } from "@ribbonflow/engine";
import { largest, smallest } from "@ribbonflow/geometry";
import { controlNet } from "@ribbonflow/geometry/ribbons";
import type { Blend, Field, Surface } from "@ribbonflow/registry";
import { overPatches, patchAt } from "./over-patches";

export const BLEND_SETTINGS = {
  point: setting.text({
    default: "",
    help: "The control point whose blend function is shown: on a ribbon, LOOP/SIDE/ROW/COLUMN, counted from 0. By default, the middle of the first side's second row.",
  }),
  patch: setting.integer({ default: 0, min: 0, help: "In a model, that point's patch, counted from 0." }),
};

const LINEAR_SCHEMES = "Choose a scheme that weights control points, such as gbs.";

function weightField(label: string, values: Float64Array): Field {
  const low = Math.min(0, smallest(values));
  const high = largest(values, 0);
  return { label, values, range: high - low > 1e-9 ? [low, high] : [0, 1], style: "colors" };
}

const schemeOf = (blend?: Blend): string =>
  blend ? `the scheme ${blend.scheme}` : "a patch that is one spline";

/** The weight of one control point of one patch; by default, of the middle of the first side's second row. */
export function blendField(surface: Surface, key: string, patch: number): Field {
  const { blend, ribbons } = patchAt(surface, patch);
  if (!blend?.weightOf) throw new GraphError(`${schemeOf(blend)} has no blend functions`, LINEAR_SCHEMES);
  const chosen = key || `0/0/1/${ribbons.loops[0][0].rows[0].length >> 1}`;
  const weights = blend.weightOf(chosen);
  if (!weights) {
    const keys = controlNet(ribbons).points.map((point) => point.key);
    throw new GraphError(
      `no blend function belongs to "${chosen}"`,
      `A ribbon's points are LOOP/SIDE/ROW/COLUMN, counted from 0. ${suggest(chosen, keys)}`,
    );
  }
  const values = overPatches(surface, (_, index) => (index === patch ? weights : undefined));
  return weightField(`Blend function of ${chosen}`, values);
}

export function deficiencyField(surface: Surface): Field {
  if (!surface.patches.some(({ blend }) => blend?.deficiency))
    throw new GraphError(`${schemeOf(patchAt(surface, 0).blend)} has no weight deficiency`, LINEAR_SCHEMES);
  return weightField(
    "Weight deficiency",
    overPatches(surface, ({ blend }) => blend?.deficiency?.()),
  );
}
