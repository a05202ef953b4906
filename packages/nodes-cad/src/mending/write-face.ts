// One new face, with its surface, its bounds and its colours.
import { groupBy, leastBy, norm, polylineLength, sum, times } from "@ribbonflow/geometry";
import { triangleNormal } from "@ribbonflow/geometry/meshes";
import type { Opening, Patch } from "@ribbonflow/registry";
import { isExact } from "../openings/exact-opening";
import type { FilePart, Source } from "../part/open-part";
import { type Face } from "../part/topology";
import { areaOf, type Reading } from "../readings/readings";
import { isAnalytic } from "../shapes/surfaces";
import type { Body } from "../step/assembly";
import { idsIn, type Id } from "../step/entities";
import { flagToken, Revision } from "../step/revision";
import { runsAlong } from "./agreement";
import { type NewFace } from "./read-back";
import { withSeamAway } from "./seams";
import { dressLike, stylesOf } from "./styles";
import { putAnalytic, putLoop, putSpline, putSweep } from "./write-surfaces";

/** Cones, spheres and tori are written afresh, clear of the seams and poles that readers stumble on. */
function putExact(revision: Revision, reading: Reading, host: Body): Id {
  const { lender, profile, surface } = reading;
  if (isAnalytic(surface) && !(lender && ["plane", "cylinder"].includes(surface.kind)))
    return putAnalytic(revision, withSeamAway(surface, reading), host);
  // Trimmed geometry, and a curve on surfaces, name first what they are made of.
  const basisOf = (id: Id): Id => {
    const entity = revision.get(id).as("REPRESENTATION_ITEM", "SURFACE_CURVE");
    return /TRIMMED_|(SURFACE|SEAM|INTERSECTION)_CURVE/.test(entity.type)
      ? basisOf(entity.args[1] as Id)
      : id;
  };
  return profile
    ? putSweep(revision, basisOf(revision.get(profile.id).args[3] as Id), surface, host)
    : basisOf(revision.get(lender!.id).args[2] as Id);
}

/** A band has none. */
function outerLoop(opening: Opening): number | undefined {
  if (opening.loops.length === 1) return opening.loops[0];
  return isExact(opening) && opening.made === "plane"
    ? leastBy(opening.face.reading.rims, ({ area }) => -norm(area)).number
    : undefined;
}

const patchArea = ({ positions, triangles }: Patch): number =>
  sum(times(triangles.length / 3, (t) => norm(triangleNormal(positions, triangles, t)) / 2));

/** The neighbour whose colours most of the rim has. */
function modelFor(revision: Revision, { brep, chains }: Source, { loops }: Opening): Face {
  const looks = (id: Id, depth = 0): string =>
    revision.has(id) && depth < 12
      ? JSON.stringify(revision.get(id).calls).replace(/#\d+/g, (used) => looks(used, depth + 1))
      : "";
  const colours = (face: Face): string =>
    stylesOf(revision, face.id)
      .flatMap((style) => idsIn(revision.get(style).args[1]))
      .map((id) => looks(id))
      .join();
  const byColour = groupBy(
    loops.flatMap((loop) => chains[loop - 1]),
    ({ face }) => colours(face),
  );
  return leastBy([...byColour.values()], (uses) => -sum(brep.pathsOf(uses).map(polylineLength)))[0].face;
}

/** Writes the face under the number that is kept for it. `isTurned` if it is to face away from its surface's or patch's front. */
export function putFace(
  revision: Revision,
  part: FilePart,
  { id, opening, body }: Omit<NewFace, "area">,
  patch: Patch | undefined,
  isTurned: boolean,
): NewFace {
  const reading = isExact(opening) ? opening.face.reading : undefined;
  const surface = reading ? putExact(revision, reading, body) : putSpline(revision, patch!.spline!, body);
  const bounds = opening.loops.map((loop) => {
    const isAlong = reading !== undefined || runsAlong(patch!, part.loops[loop - 1]);
    const edges = putLoop(revision, part.source.chains[loop - 1], body);
    return revision.add(
      loop === outerLoop(opening) ? "FACE_OUTER_BOUND" : "FACE_BOUND",
      "''",
      edges,
      flagToken(isAlong !== isTurned),
    );
  });
  const args = [revision.get(id).args[0], bounds, surface, flagToken((reading?.sense !== -1) !== isTurned)];
  revision.put([{ type: "ADVANCED_FACE", args }], id);
  if (opening.replaces.length === 0) dressLike(revision, modelFor(revision, part.source, opening).id, [id]);
  return { id, opening, body, area: reading ? areaOf(reading) : patchArea(patch!) };
}
