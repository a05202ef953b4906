// The part's own file with the new faces in it, on its own edges.
import { groupBy } from "@ribbonflow/geometry";
import type { Patch, Surface } from "@ribbonflow/registry";
import type { MendedModel } from "../closure/closed-part";
import type { Brep } from "../part/brep";
import { statedSense, type Face } from "../part/topology";
import { idsIn, type Id } from "../step/entities";
import { flagToken, Revision } from "../step/revision";
import { entitiesOf } from "../step/step-file";
import { readBack, type NewFace } from "./read-back";
import { regroup } from "./regroup";
import { removeItem } from "./styles";
import { putFace } from "./write-face";

function turnFace(revision: Revision, face: Id): void {
  const entity = revision.get(face);
  for (const bound of idsIn(entity.list(1)))
    revision.edit(bound, { 2: flagToken(!revision.get(bound).flag(2)) });
  revision.edit(face, { 3: flagToken(!entity.flag(3)) });
}

/** A face that seemed turned, but has its stated normal, has only a slip in its bounds, which readers forgive. */
const isTurnedInFile = ({ meshes }: Brep, face: Face): boolean =>
  face.isTurned && meshes.get(face)?.sense !== -statedSense(face);

function mended(
  { part, shells: wholes, turned, ...model }: MendedModel,
  patches: readonly Patch[],
): { revision: Revision; faces: NewFace[] } {
  const openings = [...model.openings, ...model.exact];
  const { brep } = part.source;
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
        const face = { id: added[i], opening: openings[i], body: host };
        written.push(putFace(revision, part, face, patches[i], isTurned(-1 - i)));
        for (const gone of openings[i].replaces.slice(1)) removeItem(revision, idOf(gone), added[i]);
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
