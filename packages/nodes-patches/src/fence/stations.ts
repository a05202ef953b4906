/** Places along the sides of loops at which a tangent plane is chosen, and fences through those planes. */
import {
  clamp,
  combine,
  cross,
  cyclic,
  distance,
  dot,
  modulo,
  reject,
  sum,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import {
  breakpoints,
  clampedKnots,
  curvePoint,
  findSpan,
  fitCurve,
  spanSamples,
  type Curve,
} from "@ribbonflow/geometry/splines";
import { tangentAt, twistlessFence, type Fence } from "@ribbonflow/geometry/ribbons";

export interface Station {
  readonly s: number;
  readonly point: Vec3;
  readonly tangent: Vec3;
  /** In radians: how far a rough curve's own tangent lies from that. */
  readonly wobble?: number;
  /** The length of curve that it stands for. */
  readonly length: number;
}

/** A side with stations at equal distances, from one end to the other. */
export interface StationedSide {
  readonly curve: Curve;
  /** If the curve is rough, a smooth one by the share of its length. The stations then lie on that. */
  readonly calm?: Curve;
  readonly length: number;
  readonly stations: readonly Station[];
  /** A fine polyline along it. */
  readonly trace: readonly Vec3[];
  /** The share of its length that lies before a parameter. */
  shareAt(s: number): number;
  parameterAt(share: number): number;
}

/** For all loops together, unless their sides need more. */
const STATIONS = 96;
const LEAST_IN_A_LOOP = 12;
const LEAST_STEPS = 3;

const interpolate = (from: readonly number[], to: readonly number[], x: number): number => {
  const i = findSpan(0, from, x);
  return to[i] + ((to[i + 1] - to[i]) * (x - from[i])) / (from[i + 1] - from[i] || 1);
};

function traced(curve: Curve): { curve: Curve; parameters: number[]; points: Vec3[]; lengths: number[] } {
  const parameters = spanSamples(curve, Math.ceil(128 / (breakpoints(curve).length - 1)) + 1);
  const points = parameters.map((s) => curvePoint(curve, s));
  let length = 0;
  return {
    curve,
    parameters,
    points,
    lengths: points.map((point, i) => (length += distance(points[i - 1] ?? point, point))),
  };
}

export function stationed(loops: readonly (readonly Curve[])[]): StationedSide[][] {
  const traces = loops.map((sides) => sides.map(traced));
  const girths = traces.map((sides) => sum(sides.map(({ lengths }) => cyclic(lengths, -1))));
  return traces.map((sides, loop) => {
    const spacing = Math.min(sum(girths) / STATIONS, girths[loop] / LEAST_IN_A_LOOP);
    return sides.map(({ curve, parameters, points, lengths }) => {
      const length = cyclic(lengths, -1);
      const steps = Math.max(LEAST_STEPS, Math.round(length / spacing + 1e-6));
      const parameterAt = (share: number): number => interpolate(lengths, parameters, share * length);
      const stations = times(steps + 1, (i): Station => {
        const isEnd = i % steps === 0;
        const s = isEnd ? i / steps : parameterAt(i / steps);
        return {
          s,
          point: curvePoint(curve, s),
          tangent: tangentAt(curve, s),
          length: length / steps / (isEnd ? 2 : 1),
        };
      });
      return {
        curve,
        length,
        stations,
        trace: points,
        parameterAt,
        shareAt: (s) => clamp(interpolate(parameters, lengths, s) / length, 0, 1),
      };
    });
  });
}

/** The fence that passes smoothly near the stations' normals, and through the first and the last. */
export function fenceThrough(side: StationedSide, normals: readonly Vec3[]): Fence {
  const { curve, calm, stations, shareAt } = side;
  if (!calm) return rolledFence(side, normals);
  const evenly = stations.map((station, i) => ({ ...station, s: i / (stations.length - 1) }));
  const fence = rolledFence({ ...side, curve: calm, stations: evenly, shareAt: (share) => share }, normals);
  // Tilted only along the curve, the planes keep the calm slope across it.
  return (s) => unit(reject(fence(shareAt(s)), tangentAt(curve, s)));
}

/** A frame that does not twist, rolled by a spline. On a plane or a sphere that roll is constant. */
function rolledFence({ curve, stations, shareAt }: StationedSide, normals: readonly Vec3[]): Fence {
  const twistless = twistlessFence(curve, normals[0]);
  const frameAt = (s: number): Vec3[] => {
    const normal = twistless(s);
    return [normal, cross(tangentAt(curve, s), normal)];
  };
  let roll = 0;
  const targets = stations.map(({ s }, i): Vec3 => {
    const [up, side] = frameAt(s).map((axis) => dot(axis, normals[i]));
    return [(roll += modulo(Math.atan2(side, up) - roll + Math.PI, 2 * Math.PI) - Math.PI), 0, 0];
  });
  const spans = Math.ceil((stations.length - 3) / 2);
  const rolls = fitCurve({
    degree: 3,
    knots: clampedKnots(
      3,
      times(spans + 1, (i) => i / spans),
    ),
    parameters: stations.map((_, i) => i / (stations.length - 1)),
    targets,
    pinned: new Map([
      [0, targets[0]],
      [spans + 2, cyclic(targets, -1)],
    ]),
  });
  return (s) => {
    const [angle] = curvePoint(rolls, shareAt(s));
    return combine([Math.cos(angle), Math.sin(angle)], frameAt(s));
  };
}
