import { boundingBox, distance, largest, memoize, sum } from "@ribbonflow/geometry";
import { boundaryDiagonal } from "@ribbonflow/geometry/ribbons";
import {
  notesOf,
  type MeasuredSurface,
  type Patch,
  type Reached,
  type Report,
  type Seam,
  type SideOfPatch,
} from "@ribbonflow/registry";
import { allSides } from "@ribbonflow/registry/drawing";
import { foldedEdges } from "./folds";
import { measureGuides } from "./guides";
import { levelOf, LEVELS } from "./joint";
import { measureSeam } from "./seams";
import { aimOf, measureSide } from "./sides";
import { areaAndVolume, intersectionsOf, isClosed } from "./whole";

/** How many levels a seam is below what it is meant to reach. */
const shortfall = ({ continuity, reached }: Seam & Reached): number =>
  reached === "unknown" ? 0.5 : Math.max(0, continuity + 1 - LEVELS.indexOf(reached));

/** The angle at a crease is no error. */
const tangentError = ({ continuity, tangent }: Reached & Pick<Seam, "continuity">): number =>
  continuity === 0 ? 0 : tangent;

const worstFirst = (a: Seam & Reached, b: Seam & Reached): number =>
  shortfall(b) - shortfall(a) || tangentError(b) - tangentError(a) || b.gap - a.gap;

const keyOf = ({ patch, loop, side }: SideOfPatch): string => `${patch}/${loop}/${side}`;

export const withNotes = (report: Report, notes: readonly string[]): Report =>
  notes.length === 0
    ? report
    : { ...report, details: { ...report.details, notes: [...notesOf(report), ...notes] } };

/** A side that is part of a seam is measured there, against its neighbour, and not against its ribbon. */
export const reportOf = memoize((surface: MeasuredSurface): Report => {
  const { patches, positions, triangles, details, written, cad } = surface;
  const joined = new Set(surface.seams?.flatMap(({ sides }) => sides.map(keyOf)));
  const { low, high } = boundingBox(positions);
  const diagonalOf = memoize(({ ribbons }: Patch): number =>
    joined.size > 0 ? distance(low, high) : boundaryDiagonal(ribbons),
  );

  const sides = allSides(surface)
    .filter((place) => !joined.has(keyOf(place)))
    .map((place) => {
      const { patch, loop, side } = place;
      const given = written?.sides[patch]?.[loop]?.[side];
      if (!given)
        return {
          ...place,
          continuity: aimOf(patches[patch], place),
          ...measureSide(patches[patch], place, diagonalOf(patches[patch])),
        };
      if (given.reached || patches[patch].spline || given.continuity === 0)
        return { ...place, ...given, reached: given.reached ?? levelOf(given) };
      // Without a spline it was the ribbon that was measured, and the mesh may miss that in turn.
      const tangent = Math.max(
        given.tangent,
        measureSide(patches[patch], place, diagonalOf(patches[patch])).tangent,
      );
      return { ...place, ...given, tangent, reached: levelOf(given) };
    });
  const seams = (surface.seams ?? [])
    .map((seam) => ({ ...seam, ...measureSeam(surface, seam, diagonalOf(patches[0])) }))
    .sort(worstFirst);

  const joints = [...sides, ...seams];
  const curvatures = joints.flatMap(({ curvature }) => curvature ?? []);
  const { guides, notes } = measureGuides(surface);
  const { area, volume } = areaAndVolume(surface);
  const report = {
    vertices: positions.length / 3,
    triangles: triangles.length / 3,
    patches: patches.length,
    ...(cad && cad.exact.length > 0 && { exactFaces: cad.exact.length }),
    gap: largest(
      joints.map(({ gap }) => gap),
      written?.gap ?? 0,
    ),
    tangent: largest(joints.map(tangentError), 0),
    ...(curvatures.length > 0 && { curvature: largest(curvatures) }),
    folds: sum(patches.map((patch) => foldedEdges(patch).length)),
    intersections: intersectionsOf(surface).length + (written?.intersections ?? 0),
    area,
    ...(isClosed(surface) && { volume }),
    sides,
    seams,
    ...(guides.length > 0 && { guides }),
    ...(details && { details }),
  };
  return withNotes(report, notes);
});
