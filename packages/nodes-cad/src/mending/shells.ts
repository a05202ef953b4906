// Once the new faces are in: which faces form a shell, which shells are cavities, and which are inside out.
import {
  cross,
  dot,
  groupBy,
  leastBy,
  norm,
  pointAt,
  subtract,
  sum,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Opening } from "@ribbonflow/registry";
import { piecesOf } from "../part/connections";
import type { MeshOfFaces } from "../part/instances";
import type { Source } from "../part/open-part";
import type { Face } from "../part/topology";

export interface MendedShell {
  /** As in `CadModel.faceOf`: old faces by their numbers, and new ones below zero. */
  readonly faces: readonly number[];
  readonly isClosed: boolean;
  /** Whether it must be turned over, to face out of the material. */
  readonly isInsideOut: boolean;
  /** For a cavity, the index of the shell round it. */
  readonly within?: number;
}

type Triangle = readonly Vec3[];

/** Six times the volume of the cone from a point to a triangle. */
const coneOver = ([a, b, c]: Triangle, apex: Vec3): number =>
  dot(subtract(a, apex), cross(subtract(b, apex), subtract(c, apex)));

/** By the solid angles of the triangles (van Oosterom and Strackee 1983). */
function encloses(triangles: readonly Triangle[], point: Vec3): boolean {
  const halves = triangles.map((triangle) => {
    const [a, b, c] = triangle.map((corner) => subtract(corner, point));
    const [p, q, r] = [a, b, c].map(norm);
    return Math.atan2(coneOver(triangle, point), p * q * r + dot(a, b) * r + dot(b, c) * p + dot(c, a) * q);
  });
  return Math.abs(sum(halves)) > Math.PI;
}

/** The shells of the bodies that change, in one list for each body, or for all bodies that new faces join. */
export function shellsAfter(
  { brep, faces, chains }: Source,
  openings: readonly Opening[],
  mesh: MeshOfFaces,
): MendedShell[][] {
  const links = openings.map(({ loops }) =>
    loops.flatMap((loop) => chains[loop - 1].map(({ face }) => face)),
  );
  const pieces = piecesOf(faces, links);
  const wholes = piecesOf(faces, [...links, ...groupBy(faces, ({ body }) => body).values()]);
  const kept = new Set(faces);
  const changed = new Set(
    [
      ...links.flat(),
      ...brep.faces.filter((face) => !kept.has(face) || brep.sewn.has(face.body.item.id)),
    ].map(({ body }) => body),
  );
  const filled = new Set(openings.flatMap(({ loops }) => loops));
  const open = new Set(chains.flatMap(([{ face }], i) => (filled.has(i + 1) ? [] : pieces.get(face))));
  const members: { number: number; beside: Face }[] = [
    ...brep.faces.flatMap((face, i) =>
      kept.has(face) && changed.has(face.body) ? { number: i + 1, beside: face } : [],
    ),
    ...links.map(([beside], i) => ({ number: -1 - i, beside })),
  ];
  const trianglesOf = groupBy(mesh.faceOf.keys(), (t) => mesh.faceOf[t]);

  return [...groupBy(members, ({ beside }) => wholes.get(beside)).values()].map((whole) => {
    const shells = [...groupBy(whole, ({ beside }) => pieces.get(beside))].map(([piece, own]) => {
      const triangles = own
        .flatMap(({ number }) => trianglesOf.get(number) ?? [])
        .map((t) => times(3, (k) => pointAt(mesh.positions, mesh.triangles[3 * t + k])));
      // With a face that has no mesh, the volume says nothing.
      const isKnown = !open.has(piece) && own.every(({ number }) => trianglesOf.has(number));
      const volume = isKnown ? sum(triangles.map((triangle) => coneOver(triangle, triangles[0][0]))) : 0;
      const isDeclaredCavity = own.every(({ beside }) => beside.isCavity);
      return {
        faces: own.map(({ number }) => number),
        isClosed: !open.has(piece),
        triangles,
        volume,
        isDeclaredCavity,
      };
    });
    return shells.map(({ faces: own, isClosed, triangles, volume, isDeclaredCavity }) => {
      const around = [...shells.keys()].filter(
        (i) =>
          (volume < 0 || (isDeclaredCavity && isClosed)) &&
          Math.abs(shells[i].volume) > Math.abs(volume) &&
          triangles.length > 0 &&
          encloses(shells[i].triangles, triangles[0][0]),
      );
      if (around.length % 2 === 0)
        return { faces: own, isClosed, isInsideOut: volume < 0 && !isDeclaredCavity };
      return {
        faces: own,
        isClosed,
        isInsideOut: volume > 0,
        within: leastBy(around, (i) => Math.abs(shells[i].volume)),
      };
    });
  });
}
