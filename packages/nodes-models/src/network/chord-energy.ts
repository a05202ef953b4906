/**
 * How fair a surface can be, told from its normals along the curves alone. A chord across a face, with unit direction d
 * and normals n and m at its ends, stands for a thin beam that leaves with slopes n · d and m · d. Its energy is
 *
 *     wave ((n + m) · d)² + arc ((n − m) · d)² + twist |(n − m) × d|².
 *
 * The first term is zero on every plane, sphere and cylinder, and measures change of curvature. The second measures
 * curvature itself. Summed over all chords they stand in for the surface's own energy, and no mesh is needed.
 */
import { addScaled, clamp, cross, dot, reject, unit, type Vec3 } from "@ribbonflow/geometry";
import { perpendicularTo } from "@ribbonflow/geometry/views";

export interface Stiffness {
  readonly wave: number;
  readonly arc: number;
  readonly twist: number;
}

interface Chord extends Stiffness {
  readonly other: Station;
  readonly direction: Vec3;
}

/** A place whose normal is to be chosen. */
export interface Station {
  readonly point: Vec3;
  readonly chords: Chord[];
  normal: Vec3;
  /** If it has one, the normal can only roll about it. */
  tangent?: Vec3;
  isHeld: boolean;
}

export function tie(a: Station, b: Station, direction: Vec3, { wave, arc, twist }: Stiffness): void {
  a.chords.push({ other: b, direction, wave, arc, twist });
  b.chords.push({ other: a, direction, wave, arc, twist });
}

/** In radians. */
const [SETTLED, LONGEST_TURN] = [1e-5, 0.3];
const MOST_SWEEPS = 200;

/** A Gauss–Newton step that tips a normal towards a unit vector in its plane. Returns the angle. */
function tip(station: Station, towards: Vec3): number {
  let [slope, curvature] = [0, 0];
  for (const { other, direction, wave, arc, twist } of station.chords) {
    const ours = dot(station.normal, direction);
    const theirs = dot(other.normal, direction);
    const rate = dot(towards, direction);
    slope +=
      rate * (wave * (ours + theirs) + (arc - twist) * (ours - theirs)) - twist * dot(other.normal, towards);
    curvature += (wave + arc - twist) * rate * rate + twist;
  }
  const angle = clamp(-slope / curvature, -LONGEST_TURN, LONGEST_TURN) || 0;
  station.normal = unit(addScaled(station.normal, towards, angle));
  return Math.abs(angle);
}

/** Turns the normals that are not held until the energy is least, by Gauss–Seidel sweeps. */
export function relax(stations: readonly Station[]): void {
  const free = stations.filter(({ isHeld }) => !isHeld);
  for (const station of free)
    if (station.tangent) station.normal = unit(reject(station.normal, station.tangent));
  for (let [sweep, turned] = [0, Infinity]; sweep < MOST_SWEEPS && turned > SETTLED; sweep++) {
    turned = 0;
    for (const station of free) {
      const axis = station.tangent ?? perpendicularTo(station.normal);
      turned = Math.max(turned, tip(station, cross(axis, station.normal)));
      if (!station.tangent) turned = Math.max(turned, tip(station, axis));
    }
  }
}
