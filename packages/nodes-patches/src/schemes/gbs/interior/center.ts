import { defineNode, setting } from "@ribbonflow/engine";
import { add, sum, type Vec3 } from "@ribbonflow/geometry";
import { voronoiMass } from "@ribbonflow/geometry/solvers";
import {
  continuitySetting,
  CONTROL_NODE,
  innermostLayer,
  orderFor,
  weightsOf,
  withInterior,
  withWeights,
} from "./control";
import { centralWeight, scaledField } from "./interior-weights";

const KEY = "center";

function weightedMean(positions: Float64Array, shares: Float64Array): Vec3 {
  const along = (axis: number): number =>
    sum(shares.map((share, i) => share * positions[3 * i + axis])) / sum(shares);
  return [along(0), along(1), along(2)];
}

export const centerNode = defineNode({
  ...CONTROL_NODE,
  type: "ribbonflow.center",
  label: "Central control point",
  help:
    "Adds one control point, `center`, that draws the middle of the patch towards it. It starts at the mean of " +
    "the surface under its weight.",
  settings: {
    offset: setting.vector({ default: [0, 0, 0], help: "How far it lies from where it starts." }),
    strength: setting.number({
      default: 0.5,
      min: 0,
      max: 1000,
      help: "Its weight where that is greatest. There the ribbons' weights add up to between about 0.3 and 1.",
    }),
    continuity: continuitySetting,
  },
  compute(context) {
    const { blend, ribbons } = context.inputs;
    const { offset, strength, continuity } = context.settings;
    const weights = weightsOf(blend);
    const order = orderFor(continuity, weights);
    const weight = centralWeight(weights.fields, order);
    const shares = voronoiMass(blend.mesh).map((area, i) => area * weight.values[i]);
    const position = add(weightedMean(blend.evaluate(ribbons, context).positions, shares), offset);
    const points = [...weights.points, { key: KEY, weight: scaledField(weight, strength) }];
    return {
      ribbons: withInterior(ribbons, {
        points: [{ key: KEY, position, layer: innermostLayer(weights) }],
        edges: [],
      }),
      blend: withWeights(blend, { ...weights, points }, order),
    };
  },
});
