import { defineNode, setting } from "@ribbonflow/engine";
import { distance, largest, pointAt, smallest, sum, ZERO } from "@ribbonflow/geometry";
import { fieldType, surfaceType } from "@ribbonflow/registry";

export const radiusError = defineNode({
  type: "ribbonflow.radius-error",
  label: "Radius error",
  category: "Analysis",
  help: "How far the surface lies outside a sphere, in per cent of its radius.",
  inputs: { surface: { type: surfaceType, help: "A patch or a whole model." } },
  outputs: {
    field: { type: fieldType, help: "The error at each vertex." },
    surface: {
      type: surfaceType,
      help: "The same surface, with the figures for its report's `details.radiusError`.",
    },
  },
  settings: {
    center: setting.vector({ default: ZERO, help: "The sphere's centre." }),
    radius: setting.number({ default: 1, min: 1e-12, help: "The sphere's radius." }),
  },
  compute({ inputs: { surface }, settings: { center, radius } }) {
    const values = new Float64Array(surface.positions.length / 3).map(
      (_, vertex) => 100 * (distance(pointAt(surface.positions, vertex), center) / radius - 1),
    );
    const [minimum, maximum, mean] = [smallest(values), largest(values), sum(values) / values.length];
    const deviation = Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / values.length);
    const reach = Math.max(-minimum, maximum) || 1;
    return {
      field: { label: "Radius error, %", values, range: [-reach, reach] as const, style: "colors" as const },
      surface: {
        ...surface,
        details: { ...surface.details, radiusError: { minimum, maximum, mean, deviation } },
      },
    };
  },
});
