import {
  angleBetween,
  combine,
  cross,
  distance,
  dot,
  InputError,
  reject,
  scale,
  smallest,
  subtract,
  thinned,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { offSphere, type Neck } from "@ribbonflow/geometry/domains";
import { facesHub, swung, type Junction, type LoopSamples } from "@ribbonflow/geometry/ribbons";
import { fractionsOf } from "./tube";

const PROBES = 32;
/** In radians. A smaller cap would be too fine for a mesh, and for a spline. */
const LEAST_CAP = 0.01;

/** The length of a round arch from one rim to another, where they are nearest. It leaves each along its axis. */
function archBetween(first: LoopSamples, second: LoopSamples, angleOfAxes: number): number {
  const [from, to] = [first, second].map(({ points }) => thinned(points, PROBES));
  const half = (Math.PI - angleOfAxes) / 2;
  return smallest(from.flatMap((a) => to.map((b) => distance(a, b)))) * (half / Math.sin(half) || 1);
}

/** The caps that the rims fill as seen from the hub, shrunk until each crotch has its share of the way between two poles. */
function capAngles(
  loops: readonly LoopSamples[],
  { hub, mouths }: Junction,
  poles: readonly Vec3[],
): number[] {
  const seen = mouths.map(({ centre, radius }) => Math.atan2(radius, distance(centre, hub)));
  return seen.map((angle, i) => {
    const room = poles.map((pole, j) => {
      if (j === i) return 1;
      const radii = mouths[i].radius + mouths[j].radius;
      const arch = archBetween(loops[i], loops[j], angleBetween(mouths[i].axis, mouths[j].axis));
      return (angleBetween(pole, poles[i]) * radii) / (radii + arch) / (angle + seen[j]);
    });
    const least = smallest(room);
    if (least < 1 && !(least * angle > LEAST_CAP))
      throw new InputError(
        `loops ${i + 1} and ${room.indexOf(least) + 1} lie one behind the other, so they are not branches of one junction`,
        "Join them two at a time.",
      );
    return least * angle;
  });
}

/** A disc with round holes: the rims as seen from the hub, each made a circle and turned so that it has no twist. */
export function developBranches(
  loops: readonly LoopSamples[],
  junction: Junction,
): { polygons: Vec2[][]; necks: Neck[] } {
  const { hub, mouths } = junction;
  const poles = mouths.map(({ centre }) => unit(subtract(centre, hub)));
  const spokeOf = (loop: number, point: Vec3): Vec3 => {
    const { centre, axis } = mouths[loop];
    const outward = scale(axis, facesHub(mouths[loop], hub) ? -1 : 1);
    return reject(swung(subtract(point, centre), outward, poles[loop]), poles[loop]);
  };
  // The frame is mirrored if need be, so that every rim runs anticlockwise round its pole.
  const first = unit(spokeOf(0, loops[0].points[0]));
  const frame = [first, scale(cross(poles[0], first), facesHub(mouths[0], hub) ? -1 : 1), poles[0]];
  const inFrame = (vector: Vec3): Vec3 => [
    dot(vector, frame[0]),
    dot(vector, frame[1]),
    dot(vector, frame[2]),
  ];
  const necks = capAngles(loops, junction, poles).map((angle, loop): Neck => ({
    pole: inFrame(poles[loop]),
    angle,
    radius: mouths[loop].radius / mouths[0].radius,
  }));
  const polygons = loops.map((samples, loop) => {
    const { pole, angle } = necks[loop];
    const turns = fractionsOf(samples).map((fraction) => 2 * Math.PI * fraction);
    const turned = (spoke: Vec3, turn: number): Vec3 =>
      combine([Math.cos(turn), Math.sin(turn)], [spoke, cross(pole, spoke)]);
    const unwound = samples.points.map((point, i) => turned(inFrame(spokeOf(loop, point)), -turns[i]));
    const start = unit(combine(samples.lengths, unwound));
    return turns.map((turn) =>
      offSphere(combine([Math.cos(angle), Math.sin(angle)], [pole, turned(start, turn)]), necks),
    );
  });
  return { polygons, necks };
}
