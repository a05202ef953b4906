/** The tangent planes, at all vertices and along all curves at once, that make the whole model fairest. */
import { deepEqual } from "@ribbonflow/engine";
import {
  add,
  angleAbout,
  angleBetween,
  clamp,
  cross,
  cyclic,
  dot,
  memoize,
  norm,
  scale,
  subtract,
  sum,
  times,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { normalFence, tangentAt } from "@ribbonflow/geometry/ribbons";
import { curvePoint, type Curve } from "@ribbonflow/geometry/splines";
import { relax, tie, type Station } from "./chord-energy";
import { bendOf, filmNormal } from "./film";
import { curveOf, girthOf, lengthOf, rimOf, useKey, type Face, type Network } from "./network";
import { fanArea, sectorsOf, type Sector, type TangentPlanes } from "./tangent-planes";
import { areaNormal } from "./transport";

/** Beside a change of curvature, how much curvature itself counts across a face, and twist across it and along a curve. */
const [ARC, TWIST_ACROSS, TWIST_ALONG] = [0.03, 0.02, 0.15];
const [FEWEST_STATIONS, MOST_STATIONS] = [3, 12];
/** The harmonics of a fence's roll that are kept. */
const HARMONICS = 3;
/** In radians: the farthest that the plane of a vertex's own curves may lie from the fairest, and still be taken. */
const FARTHEST_PLANE = 0.8;
/** Curves that meet at an angle α span a plane that noise can turn by much, so it is followed only this many α. */
const TRUST = 2;
/** The sine below which tangents lie in one line. */
const IN_LINE = 5e-3;

/** The stations along one link: shared by its two faces, unless it is a crease. */
interface Rail {
  /** In the link's own direction, as its stations and ends are. */
  readonly curve: Curve;
  readonly stations: readonly Station[];
  readonly ends: readonly Station[];
}

export interface FairPlanes extends TangentPlanes {
  /** By the `useKey` of each face's link. */
  readonly rails: ReadonlyMap<number, Rail>;
}

const stationAt = (point: Vec3, tangent?: Vec3): Station => ({
  point,
  tangent,
  normal: ZERO,
  others: [],
  chords: [],
  isHeld: false,
});

const middles = (count: number): number[] => times(count, (k) => (k + 0.5) / count);

function railOf(curve: Curve, ends: readonly Station[], width: number): Rail {
  const wanted = Math.max(lengthOf(curve) / width, FEWEST_STATIONS + 2 * bendOf(curve));
  const count = clamp(Math.round(wanted), FEWEST_STATIONS, MOST_STATIONS);
  const stations = middles(count).map((t) => stationAt(curvePoint(curve, t), tangentAt(curve, t)));
  const row = [ends[0], ...stations, ends[1]];
  row.slice(1).forEach((next, i) => {
    const stiffness = TWIST_ALONG * count * (i === 0 || i === count ? 2 : 1);
    tie(row[i], next, unit(subtract(next.point, row[i].point)), {
      wave: stiffness,
      arc: 0,
      twist: stiffness,
    });
  });
  return { curve, stations, ends };
}

/** Ties the stations of a face to each other, and adds its film's normals to theirs as a first guess. */
function span(face: Face, rim: readonly Vec3[], rails: FairPlanes["rails"]): void {
  const places = face.flatMap((use) => {
    const { curve, stations } = rails.get(useKey(use))!;
    return stations.map((station) => {
      const normal = filmNormal(rim, station.point);
      station.normal = add(station.normal, normal);
      const inward = scale(unit(cross(normal, station.tangent!)), use.reversed ? -1 : 1);
      return { station, inward, length: lengthOf(curve) / stations.length };
    });
  });
  places.forEach((a, i) => {
    for (const b of places.slice(0, i)) {
      const chord = subtract(b.station.point, a.station.point);
      const [direction, area] = [unit(chord), a.length * b.length];
      // Crofton's measure of the lines that meet both stretches, over the length of the beam.
      const facing = Math.max(0, dot(a.inward, direction)) * Math.max(0, -dot(b.inward, direction));
      const wave = (facing * area) / (dot(chord, chord) + area / 4);
      if (facing > 0.01)
        tie(a.station, b.station, direction, { wave, arc: ARC * wave, twist: TWIST_ACROSS * wave });
    }
  });
}

/** The normal of a sector's own curves, unless that is too far from the fairest to be followed. */
export function planeOfCurves(sector: Sector, fairest: Vec3): Vec3 | undefined {
  const area = fanArea(sector);
  const own = scale(unit(area), dot(area, fairest) < 0 ? -1 : 1);
  return angleBetween(own, fairest) < Math.min(FARTHEST_PLANE, TRUST * norm(area)) ? own : undefined;
}

/** Holds a vertex to the plane or the line of its curves, where G1 needs that and it is not far from the fairest. */
function settle(vertex: Station, sector: Sector): void {
  const [[{ out }], own] = [sector.corners, planeOfCurves(sector, vertex.normal)];
  if (
    sector.corners.every((corner) =>
      [corner.into, corner.out].every((one) => norm(cross(one, out)) < IN_LINE),
    )
  )
    vertex.tangent = out;
  else if (own) [vertex.normal, vertex.isHeld] = [own, true];
}

/** The sine series of the angle by which a rail's normals are rolled from the fence that twists least. */
const rollOf = memoize(({ curve, stations, ends }: Rail): number[] => {
  const fence = normalFence(curve, ends[0].normal, ends[1].normal);
  const places = middles(stations.length);
  const angles = stations.map(({ tangent, normal }, i) => angleAbout(tangent!, fence(places[i]), normal));
  return times(
    Math.min(HARMONICS, stations.length - 1),
    (k) =>
      (2 * sum(angles.map((angle, i) => angle * Math.sin((k + 1) * Math.PI * places[i])))) / stations.length,
  );
});

/**
 * `before` is the result for the same network before some points were moved. Planes are then kept
 * wherever the curves are as they were, so that the change stays local.
 */
export function fairPlanes(
  { links, faces }: Network,
  creases: ReadonlySet<number>,
  before?: FairPlanes,
): FairPlanes {
  const sectors = sectorsOf(links, faces, (edge) => creases.has(edge));
  const sectorBefore = new Map(
    before?.sectors.map((sector) => [`${sector.corners[0].face} ${sector.corners[0].place}`, sector]),
  );
  const vertices = faces.map((): Station[] => []);
  const hubs = sectors.map((sector) => {
    const [{ face, place }] = sector.corners;
    const hub = stationAt(curveOf(links, faces[face][place]).points[0]);
    if (deepEqual(sectorBefore.get(`${face} ${place}`), sector))
      [hub.normal, hub.isHeld] = [before!.normals[face][place], true];
    for (const corner of sector.corners) vertices[corner.face][corner.place] = hub;
    return hub;
  });

  const rims = faces.map((face) => rimOf(links, face));
  const widths = links.map(() => Infinity);
  faces.forEach((face, i) => {
    const width = norm(areaNormal(rims[i])) / girthOf(links, face);
    for (const { edge } of face) widths[edge] = Math.min(widths[edge], width);
  });
  const rails = new Map<number, Rail>();
  faces.forEach((face, i) =>
    face.forEach((use, place) => {
      const ends = [vertices[i][place], cyclic(vertices[i], place + 1)];
      const shared = creases.has(use.edge) ? undefined : rails.get(useKey(use) ^ 1);
      rails.set(
        useKey(use),
        shared ?? railOf(links[use.edge].curve, use.reversed ? ends.reverse() : ends, widths[use.edge]),
      );
    }),
  );
  const kept = new Map<Rail, Rail>();
  for (const [key, rail] of rails) {
    const old = before?.rails.get(key);
    if (old && rail.ends.every(({ isHeld }) => isHeld) && deepEqual(old.curve, rail.curve))
      kept.set(rail, old);
  }
  faces.forEach(
    (face, i) => face.every((use) => kept.has(rails.get(useKey(use))!)) || span(face, rims[i], rails),
  );
  for (const [{ stations }, old] of kept)
    stations.forEach((station, i) => {
      const near = old.stations[Math.floor(((i + 0.5) * old.stations.length) / stations.length)];
      [station.normal, station.isHeld] = [near.normal, true];
    });
  for (const hub of hubs.filter(({ isHeld }) => !isHeld))
    hub.normal = unit(hub.others.map(({ normal }) => unit(normal)).reduce(add));

  const stations = [...hubs, ...[...new Set(rails.values())].flatMap((rail) => rail.stations)];
  relax(stations);
  hubs.forEach((hub, i) => hub.isHeld || settle(hub, sectors[i]));
  relax(stations);

  for (const [key, rail] of rails) rails.set(key, kept.get(rail) ?? rail);
  return {
    sectors,
    rails,
    normals: vertices.map((own) => own.map(({ normal }) => normal)),
    rolls: faces.map((face) =>
      face.map((use) =>
        rollOf(rails.get(useKey(use))!).map((angle, k) => (use.reversed && k % 2 === 0 ? -angle : angle)),
      ),
    ),
  };
}
