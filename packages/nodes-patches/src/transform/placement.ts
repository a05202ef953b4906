import { setting, type SettingValues } from "@ribbonflow/engine";
import { add, InputError, scale, subtract, unit, type Vec3 } from "@ribbonflow/geometry";

export const settings = {
  scale: setting.number({ default: 1, min: 1e-6, max: 1e6, help: "Scales all directions alike." }),
  stretch: setting.vector({ default: [1, 1, 1], help: "Further factors along x, y and z, each above 0." }),
  rotate: setting.vector({
    default: [0, 0, 0],
    unit: "degrees",
    help: "Then turns about x, y and z, in that order.",
  }),
  move: setting.vector({ default: [0, 0, 0], unit: "model units", help: "And last moves by this." }),
  pivot: setting.vector({
    default: [0, 0, 0],
    unit: "model units",
    help: "The point that scaling and turning leave in place.",
  }),
};

export interface Placement {
  point(point: Vec3): Vec3;
  normal(normal: Vec3): Vec3;
}

function turned(vector: Vec3, degrees: number, axis: number): Vec3 {
  const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
  const result: [number, number, number] = [...vector];
  [result[i], result[j]] = [cos * vector[i] - sin * vector[j], sin * vector[i] + cos * vector[j]];
  return result;
}

/** p ↦ R S (p − pivot) + pivot + move. Normals go by the inverse transpose, R S⁻¹. */
export function placementOf({
  stretch,
  rotate,
  move,
  pivot,
  ...uniform
}: SettingValues<typeof settings>): Placement {
  if (!stretch.every((factor) => factor > 0))
    throw new InputError(
      `stretch is [${stretch.join(", ")}], which would flatten or mirror`,
      "Give three factors above 0.",
    );
  const [sx, sy, sz] = scale(stretch, uniform.scale);
  const turn = (vector: Vec3): Vec3 => rotate.reduce(turned, vector);
  return {
    point(point) {
      const [x, y, z] = subtract(point, pivot);
      return add(turn([sx * x, sy * y, sz * z]), add(pivot, move));
    },
    normal: ([x, y, z]) => unit(turn([x / sx, y / sy, z / sz])),
  };
}
