/**
 * Where the curves at a vertex lie in no one plane, the faces there cannot share one. Each corner takes the plane of
 * its own two curves, and the angle that this opens between neighbours fades out along the curve between them.
 */
import { angleAbout, cyclic, groupBy, times, toDegrees } from "@ribbonflow/geometry";
import type { Roll } from "./direction-blend";
import { planeOfCurves, type FairPlanes } from "./fair-planes";
import { arriving, leaving, type Network } from "./network";
import { deviationOf, PLANAR, type Corner } from "./tangent-planes";

export interface Fading {
  readonly planes: FairPlanes;
  /** For each link that it makes a crease, the angles in degrees at its start and its end. */
  readonly creases: ReadonlyMap<number, readonly number[]>;
}

/**
 * A fence spreads a turn of its ends evenly. This is the sine series of what must be added for the turn at the start
 * to fall as (1 − t)³, and that at the end as t³.
 */
const fadedRoll = (roll: Roll, start: number, end: number): Roll =>
  times(3, (k) => (roll[k] ?? 0) - (12 * (start + (-1) ** k * end)) / ((k + 1) * Math.PI) ** 3);

/** The faces on either side of a link that `isSpared` keep their common planes. */
export function fadingCreases(
  { links, faces }: Network,
  planes: FairPlanes,
  isCrease: (edge: number) => boolean,
  isSpared: (edge: number) => boolean,
): Fading {
  const normals = planes.normals.map((own) => [...own]);
  // A corner that is nearly flat or pointed has no plane to be trusted. It stays the tip of a cone, with this kink.
  const kinks = faces.map((face) => face.map(() => 0));
  const mayTurn = ({ face, place }: Corner): boolean =>
    [place - 1, place].map((k) => cyclic(faces[face], k).edge).every((edge) => !isSpared(edge));
  for (const sector of planes.sectors) {
    const common = planes.normals[sector.corners[0].face][sector.corners[0].place];
    if (toDegrees(deviationOf(sector, common)) <= PLANAR) continue;
    for (const corner of sector.corners) {
      const alone = { corners: [corner], isClosed: false };
      const normal = (mayTurn(corner) && planeOfCurves(alone, common)) || common;
      normals[corner.face][corner.place] = normal;
      kinks[corner.face][corner.place] = 2 * deviationOf(alone, normal);
    }
  }

  const uses = faces.map((face, i) =>
    face.map((use, place) => {
      const ends = [leaving(links, use), arriving(links, use)].map((tangent, k) => ({
        turn: angleAbout(tangent, cyclic(planes.normals[i], place + k), cyclic(normals[i], place + k)),
        kink: cyclic(kinks[i], place + k),
      }));
      const [roll, isTurned] = [planes.rolls![i][place], ends.some(({ turn }) => Math.abs(turn) > 1e-9)];
      return { ...use, ends, roll: isTurned ? fadedRoll(roll, ends[0].turn, ends[1].turn) : roll };
    }),
  );
  const creases = new Map<number, number[]>();
  for (const [edge, [a, b]] of groupBy(uses.flat(), (use) => use.edge)) {
    if (!b || isCrease(edge) || isSpared(edge)) continue;
    // The two faces run against each other, and so measure their turns in opposite senses.
    const angles = a.ends.map(({ turn, kink }, k) =>
      toDegrees(Math.max(Math.abs(turn + b.ends[1 - k].turn), kink, b.ends[1 - k].kink)),
    );
    if (Math.max(...angles) > 2 * PLANAR) creases.set(edge, a.reversed ? angles.reverse() : angles);
  }
  return { planes: { ...planes, normals, rolls: uses.map((own) => own.map(({ roll }) => roll)) }, creases };
}
