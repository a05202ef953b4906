// The part's own file with the new faces in it, on its own edges.
import { groupBy, leastBy, norm, sum, times } from "@ribbonflow/geometry";
import { triangleNormal } from "@ribbonflow/geometry/meshes";
import type { Opening, Patch, Surface } from "@ribbonflow/registry";
import type { MendedModel } from "../closure/closed-part";
import { isExact } from "../openings/exact-opening";
import type { Brep } from "../part/brep";
import { type Source } from "../part/open-part";
import { lengthOf } from "../part/pace";
import { statedSense, type Face } from "../part/topology";
import { areaOf, type Reading } from "../readings/readings";
import { isAnalytic } from "../shapes/surfaces";
import type { Body } from "../step/assembly";
import { idsIn, type Id } from "../step/entities";
import { flagToken, Revision } from "../step/revision";
import { entitiesOf } from "../step/step-file";
import { runsAlong } from "./agreement";
import { readBack, type NewFace } from "./read-back";
import { regroup } from "./regroup";
import { withSeamAway } from "./seams";
import { dressLike, removeItem, stylesOf } from "./styles";
import { putAnalytic, putLoop, putSpline, putSweep } from "./write-surfaces";

function turnFace(revision: Revision, face: Id): void {
  const entity = revision.get(face);
  for (const bound of idsIn(entity.list(1)))
    revision.edit(bound, { 2: flagToken(!revision.get(bound).flag(2)) });
  revision.edit(face, { 3: flagToken(!entity.flag(3)) });
}

/** A face that seemed turned, but has its stated normal, has only a slip in its bounds, which readers forgive. */
const isTurnedInFile = ({ meshes }: Brep, face: Face): boolean =>
  face.isTurned && meshes.get(face)?.sense !== -statedSense(face);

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
  return leastBy([...byColour.values()], (uses) => -sum(brep.pathsOf(uses).map(lengthOf)))[0].face;
}

function mended(
  { part, shells: wholes, turned, ...model }: MendedModel,
  patches: readonly Patch[],
): { revision: Revision; faces: NewFace[] } {
  const openings = [...model.openings, ...model.exact];
  const { source } = part;
  const { brep, chains } = source;
  const revision = new Revision(entitiesOf(brep.file));
  // A new face has the number of one that it replaces, and so its colours, layers and annotations.
  const added = openings.map(({ replaces: [old] }) =>
    old ? brep.faces[old - 1].id : revision.add("ADVANCED_FACE", "''"),
  );
  const idOf = (face: number): Id => (face > 0 ? brep.faces[face - 1].id : added[-1 - face]);
  const written: NewFace[] = [];
  const facesOf = groupBy(brep.faces, ({ body }) => body);

  for (const shells of wholes) {
    const old = shells.flatMap(({ faces }) =>
      faces.flatMap((face) => (face > 0 ? brep.faces[face - 1] : [])),
    );
    const faces = [...new Set(old.map(({ body }) => body))].flatMap((body) => facesOf.get(body)!);
    const host = faces[0].body;
    const cavities = groupBy(shells, ({ within }) => within);
    regroup(
      revision,
      faces,
      shells.flatMap(({ faces: own, isClosed, within }, i) =>
        within === undefined
          ? {
              faces: own.map(idOf),
              isClosed,
              cavities: (cavities.get(i) ?? []).map((cavity) => cavity.faces.map(idOf)),
            }
          : [],
      ),
    );
    for (const { faces: own, isInsideOut, within } of shells) {
      // The entities of a cavity face out of it.
      const isTurned = (face: number): boolean =>
        (isInsideOut !== (within !== undefined)) !== turned.has(face);
      for (const number of own.filter((face) => face > 0))
        if (isTurnedInFile(brep, brep.faces[number - 1]) !== isTurned(number))
          turnFace(revision, idOf(number));
      for (const i of own.filter((face) => face < 0).map((face) => -1 - face)) {
        const opening = openings[i];
        const reading = isExact(opening) ? opening.face.reading : undefined;
        const surface = reading
          ? putExact(revision, reading, host)
          : putSpline(revision, patches[i].spline!, host);
        const isAligned = (reading?.sense !== -1) !== isTurned(-1 - i);
        const bounds = opening.loops.map((loop) => {
          const isAlong = reading !== undefined || runsAlong(patches[i], part.loops[loop - 1]);
          const type = loop === outerLoop(opening) ? "FACE_OUTER_BOUND" : "FACE_BOUND";
          return revision.add(
            type,
            "''",
            putLoop(revision, chains[loop - 1], host),
            flagToken(isAlong !== isTurned(-1 - i)),
          );
        });
        const [name] = revision.get(added[i]).args;
        revision.put(
          [{ type: "ADVANCED_FACE", args: [name, bounds, surface, flagToken(isAligned)] }],
          added[i],
        );
        const area = reading ? areaOf(reading) : patchArea(patches[i]);
        written.push({ id: added[i], opening, body: host, area });
        if (opening.replaces.length === 0)
          dressLike(revision, modelFor(revision, source, opening).id, [added[i]]);
        for (const face of opening.replaces.slice(1)) removeItem(revision, idOf(face), added[i]);
      }
    }
  }
  const replaced = new Set(openings.flatMap(({ replaces }) => replaces));
  part.faces.forEach(({ isRemoved }, i) => {
    if (isRemoved && !replaced.has(i + 1)) removeItem(revision, idOf(i + 1), brep.faces[i].body.item.id);
  });
  return { revision, faces: written };
}

export async function writePart({ cad, patches }: Surface, warn: (message: string) => void): Promise<string> {
  const { revision, faces } = mended(cad as MendedModel, patches);
  const text = revision.text();
  (await readBack((cad as MendedModel).part.source.brep, revision, faces)).forEach(warn);
  return text;
}
