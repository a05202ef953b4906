/**
 * How fair a surface can be, told from its normals along the curves alone. A chord across a face, with unit direction d
 * and normals n and m at its ends, stands for a thin beam that leaves with slopes n · d and m · d. Its energy is
 *
 *     wave ((n + m) · d)² + arc ((n − m) · d)² + twist |(n − m) × d|².
 *
 * The first term is zero on every plane, sphere and cylinder, and measures change of curvature. The second measures
 * curvature itself. Summed over all chords they stand in for the surface's own energy, and no mesh is needed.
 */
import { addScaled, clamp, cross, reject, unit, type Vec3 } from "@ribbonflow/geometry";
import { perpendicularTo } from "@ribbonflow/geometry/views";

export interface Stiffness {
  readonly wave: number;
  readonly arc: number;
  readonly twist: number;
}

/** A place whose normal is to be chosen. */
export interface Station {
  readonly point: Vec3;
  /** The stations at the far ends of its chords. */
  readonly others: Station[];
  /** chords × 6: the direction, and then wave, arc and twist. Flat, since the sweeps spend most of a plan's time here. */
  readonly chords: number[];
  normal: Vec3;
  /** If it has one, the normal can only roll about it. */
  tangent?: Vec3;
  isHeld: boolean;
}

export function tie(a: Station, b: Station, direction: Vec3, { wave, arc, twist }: Stiffness): void {
  for (const [own, other] of [
    [a, b],
    [b, a],
  ]) {
    own.others.push(other);
    own.chords.push(...direction, wave, arc, twist);
  }
}

/** In radians. */
const [SETTLED, LONGEST_TURN] = [1e-5, 0.3];
const MOST_SWEEPS = 200;

/** A Gauss–Newton step that tips a normal towards a unit vector in its plane. Returns the angle. */
function tip(station: Station, towards: Vec3): number {
  const { others, chords, normal } = station;
  const [nx, ny, nz] = normal;
  const [tx, ty, tz] = towards;
  let slope = 0;
  let curvature = 0;
  for (let i = 0; i < others.length; i++) {
    const m = others[i].normal;
    const dx = chords[6 * i];
    const dy = chords[6 * i + 1];
    const dz = chords[6 * i + 2];
    const wave = chords[6 * i + 3];
    const arc = chords[6 * i + 4];
    const twist = chords[6 * i + 5];
    const ours = nx * dx + ny * dy + nz * dz;
    const theirs = m[0] * dx + m[1] * dy + m[2] * dz;
    const rate = tx * dx + ty * dy + tz * dz;
    slope +=
      rate * (wave * (ours + theirs) + (arc - twist) * (ours - theirs)) -
      twist * (m[0] * tx + m[1] * ty + m[2] * tz);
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
