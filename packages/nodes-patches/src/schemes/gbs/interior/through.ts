import { defineNode, GraphError, setting } from "@ribbonflow/engine";
import {
  distance,
  largest,
  leastBy,
  pointAt,
  smallest,
  times,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import type { ScalarField } from "@ribbonflow/registry";
import { ribbonTotal } from "../blending";
import type { PatchWeights } from "../patch-weights";
import {
  continuitySetting,
  CONTROL_NODE,
  innermostLayer,
  orderFor,
  weightsOf,
  withInterior,
  withWeights,
} from "./control";
import { centralWeight, localWeight, scaledField } from "./interior-weights";

interface ThroughPoint {
  readonly point: Vec3;
  /** The place in the domain that goes there. By default, that of the nearest point of the surface. */
  readonly at?: Vec2;
  /** How far its influence reaches, in the domain. */
  readonly radius?: number;
}

const MOST_POINTS = 200;
/** The default radius, in distances to the nearest other point. Less leaves dimples between the points. */
const REACH = 4;
/** A lone point gets the central weight, unless that would move some other place so many times as far. */
const MOST_OVERSHOOT = 1.1;

const areNumbers = (value: unknown, length: number): boolean =>
  Array.isArray(value) && value.length === length && value.every(Number.isFinite);

function isThroughPoint(value: unknown): boolean {
  if (areNumbers(value, 3)) return true;
  const { point, at = [0, 0], radius = 1, ...others } = Object(value);
  return (
    areNumbers(point, 3) &&
    areNumbers(at, 2) &&
    Number.isFinite(radius) &&
    radius > 0 &&
    Object.keys(others).length === 0
  );
}

const placeOf = ({ uv }: DomainMesh, vertex: number): Vec3 => [uv[2 * vertex], uv[2 * vertex + 1], 0];

function vertexFor(
  { point, at }: ThroughPoint,
  index: number,
  { mesh, fields }: PatchWeights,
  positions: Float64Array,
): number {
  const gapAt = (i: number): number =>
    at ? distance(placeOf(mesh, i), [...at, 0]) : distance(pointAt(positions, i), point);
  const vertex = leastBy(
    times(mesh.uv.length / 2, (i) => i),
    gapAt,
  );
  if (fields.flat().some(({ h }) => h[vertex] < 1e-9))
    throw new GraphError(
      `point ${index + 1} lies nearest to the boundary, which interior control cannot move`,
      'Give it a place inside the domain, as "at": [u, v], or edit the ribbon there.',
    );
  return vertex;
}

/** The distance in the domain from each vertex to the nearest other one. */
function spacings(mesh: DomainMesh, vertices: readonly number[]): number[] {
  return vertices.map((vertex, i) => {
    if (vertices.indexOf(vertex) < i)
      throw new GraphError(
        `points ${vertices.indexOf(vertex) + 1} and ${i + 1} fall on one vertex of the mesh`,
        'Leave one out, give each a place of its own as "at": [u, v], or raise mesh.vertices.',
      );
    return smallest(
      vertices.map((other, j) =>
        j === i ? Infinity : distance(placeOf(mesh, vertex), placeOf(mesh, other)),
      ),
    );
  });
}

/** The central weight, scaled to equal `total` at the vertex, if that is near enough to its peak. */
function centralWeightAt(
  vertex: number,
  central: ScalarField,
  total: ScalarField,
  mostOvershoot: number,
): ScalarField | undefined {
  const shares = central.values.map((value, i) => value / total.values[i]);
  return largest(shares) <= mostOvershoot * shares[vertex]
    ? scaledField(central, 1 / shares[vertex])
    : undefined;
}

export const throughNode = defineNode({
  ...CONTROL_NODE,
  type: "ribbonflow.through",
  version: 2,
  migrations: { 1: (stored) => ({ ...stored, local: true }) },
  label: "Pass through points",
  help: "Bends the inside of the patch to pass through given points, `through/0` onward, whatever else is edited.",
  settings: {
    points: setting.data<readonly (Vec3 | ThroughPoint)[]>({
      default: [],
      wanted: `up to ${MOST_POINTS} points, as [[x, y, z], …] or [{"point": [x, y, z], "at": [u, v], "radius": r}, …]`,
      accepts: (value) => Array.isArray(value) && value.length <= MOST_POINTS && value.every(isThroughPoint),
      help:
        'Each is [x, y, z], or {"point": [x, y, z]} with "at": [u, v] for the place in the domain that goes ' +
        'there, or "radius" for how far its influence reaches. The domain fits the unit circle.',
    }),
    strength: setting.number({
      default: 0.1,
      min: 0.001,
      max: 1000,
      help: "Each point's weight, beside the ribbons' at its place. A low one adds a bump, and a high one a plateau.",
    }),
    continuity: continuitySetting,
    local: setting.boolean({
      default: true,
      help: "Gives each point a bump of its own, unless it is alone and near the middle. Without this, one point moves the central control point, as in the paper.",
    }),
  },
  compute(context) {
    const { blend, ribbons } = context.inputs;
    const weights = weightsOf(blend);
    const { mesh, fields } = weights;
    const points = context.settings.points.map((item): ThroughPoint =>
      "point" in item ? item : { point: item },
    );
    if (points.length === 0) return { ribbons, blend };
    const { local } = context.settings;
    if (!local && (points.length > 1 || points[0].radius))
      throw new GraphError(
        "the central control point takes the surface through one point, and has no radius",
        "Set through.local=true.",
      );
    const order = orderFor(context.settings.continuity, weights);
    const { positions } = blend.evaluate(ribbons, context);
    const vertices = points.map((point, i) => vertexFor(point, i, weights, positions));
    const radii = spacings(mesh, vertices).map((spacing, i) => points[i].radius ?? REACH * spacing);
    const total = ribbonTotal(weights);
    const targets = vertices.map((vertex, i) => {
      const weight =
        (radii[i] === Infinity &&
          centralWeightAt(vertex, centralWeight(fields, order), total, local ? MOST_OVERSHOOT : Infinity)) ||
        localWeight(weights, total, { vertex, radius: radii[i], order });
      return { key: `through/${i}`, vertex, weight: scaledField(weight, context.settings.strength) };
    });
    const layer = innermostLayer(weights);
    return {
      ribbons: withInterior(ribbons, {
        points: targets.map(({ key }, i) => ({ key, position: points[i].point, layer })),
        edges: [],
      }),
      blend: withWeights(blend, { ...weights, targets }, order),
    };
  },
});
