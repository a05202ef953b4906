import {
  addScaled,
  clamp,
  dot,
  largest,
  pointAt,
  scale,
  shortNumber,
  smallest,
  toDegrees,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { isolines, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { Field, Polylines } from "@ribbonflow/registry";
import { multiplesIn, roundStep } from "@ribbonflow/registry/drawing";

/** Degrees a band, and the number of contours. */
export const DEFAULT_STEPS = { isophotes: 5, zebra: 9, contours: 20 };

const atEach = (vectors: Float64Array, value: (vector: Vec3) => number): Float64Array =>
  new Float64Array(vectors.length / 3).map((_, vertex) => value(pointAt(vectors, vertex)));

const degreesBetween = (a: Vec3, b: Vec3): number => toDegrees(Math.acos(clamp(dot(a, b), -1, 1)));

/** The angle between the normal and a light. Its bands break at a G0 seam, and kink at a G1 seam. */
export function isophoteField({ normals }: TriangleMesh, light: Vec3, step: number): Field {
  const towardsLight = unit(light);
  const values = atEach(normals, (normal) => degreesBetween(normal, towardsLight));
  return { label: `Isophotes, every ${shortNumber(step)}°`, values, range: [0, 180], style: "bands", step };
}

/** The mirror image, for a distant eye, of rings of light around an axis. */
export function zebraField({ normals }: TriangleMesh, eye: Vec3, axis: Vec3, step: number): Field {
  const [towardsEye, pole] = [unit(eye), unit(axis)];
  const values = atEach(normals, (normal) =>
    degreesBetween(addScaled(scale(towardsEye, -1), normal, 2 * dot(normal, towardsEye)), pole),
  );
  return {
    label: `Zebra stripes, ${shortNumber(step)}° wide`,
    values,
    range: [0, 180],
    style: "bands",
    step,
  };
}

/** Height along a direction, with a round step that gives about `count` contours. */
export function heightField({ positions }: TriangleMesh, direction: Vec3, count: number): Field {
  const up = unit(direction);
  const values = atEach(positions, (position) => dot(position, up));
  const [low, high] = [smallest(values), largest(values)];
  // On a level plane heights differ by rounding alone, and those differences must not become contours.
  const noise = 1e-12 * largest(positions.map(Math.abs));
  if (high - low <= noise)
    return { label: "Contours: level", values: values.fill(low), range: [low, low], style: "lines", step: 1 };
  const step = roundStep((high - low) / count);
  return { label: `Contours, every ${shortNumber(step)}`, values, range: [low, high], style: "lines", step };
}

/** The curves on which a striped field is a multiple of its step. */
export const levelLines = ({ positions, triangles }: TriangleMesh, field: Field): Polylines =>
  multiplesIn(field.range, field.step!)
    // A plane through the very top touches the surface, and does not cut it.
    .filter((level) => level < field.range[1])
    .flatMap((level) =>
      isolines({ coordinates: positions, dimension: 3, triangles, values: field.values }, level),
    )
    .map((line) => Float64Array.from(line));
