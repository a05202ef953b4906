import { largest, sum } from "@ribbonflow/geometry/arrays";
import { memoize } from "@ribbonflow/geometry/memoize";
import { boundaryDiagonal } from "@ribbonflow/geometry/ribbon";
import { boundingBox, distance } from "@ribbonflow/geometry/vectors";
import type { MeasuredSurface, Reached, Report, Seam, SideOfPatch } from "@ribbonflow/registry";
import { allSides } from "@ribbonflow/registry/surface-view";
import { foldedEdges } from "./folds";
import { levelOf, LEVELS } from "./joint";
import { measureSeam } from "./seams";
import { measureSide } from "./sides";

/** How many levels a seam is below what it is meant to reach. */
const shortfall = ({ continuity, reached }: Seam & Reached): number =>
  Math.max(0, continuity + 1 - LEVELS.indexOf(reached));

/** The angle at a crease is no error. */
const tangentError = (joint: Reached | (Seam & Reached)): number =>
  "continuity" in joint && joint.continuity === 0 ? 0 : joint.tangent;

const worstFirst = (a: Seam & Reached, b: Seam & Reached): number =>
  shortfall(b) - shortfall(a) || tangentError(b) - tangentError(a) || b.gap - a.gap;

const keyOf = ({ patch, loop, side }: SideOfPatch): string => `${patch}/${loop}/${side}`;

/** A side that is part of a seam is measured there, against its neighbour, and not against its ribbon. */
export const reportOf = memoize((surface: MeasuredSurface): Report => {
  const { patches, positions, triangles, details, written } = surface;
  const joined = new Set(surface.seams?.flatMap(({ sides }) => sides.map(keyOf)));
  const { low, high } = boundingBox(positions);
  const diagonals = patches.map(({ ribbons }) =>
    joined.size > 0 ? distance(low, high) : boundaryDiagonal(ribbons),
  );

  const sides = allSides(surface)
    .filter((place) => !joined.has(keyOf(place)))
    .map((place) => {
      const { patch, loop, side } = place;
      const given = written?.sides[patch]?.[loop]?.[side];
      const errors = given
        ? { ...given, reached: levelOf(given) }
        : measureSide(patches[patch], place, diagonals[patch]);
      return { ...place, ...errors };
    });
  const seams = (surface.seams ?? [])
    .map((seam) => ({ ...seam, ...measureSeam(surface, seam, diagonals[0]) }))
    .sort(worstFirst);

  const joints = [...sides, ...seams];
  const curvatures = joints.flatMap(({ curvature }) => curvature ?? []);
  return {
    vertices: positions.length / 3,
    triangles: triangles.length / 3,
    patches: patches.length,
    gap: largest(
      joints.map(({ gap }) => gap),
      0,
    ),
    tangent: largest(joints.map(tangentError), 0),
    ...(curvatures.length > 0 && { curvature: largest(curvatures) }),
    folds: sum(patches.map((patch) => foldedEdges(patch).length)),
    sides,
    seams,
    ...(details && { details }),
  };
});
