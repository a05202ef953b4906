import { defineNode, FailedItem } from "@ribbonflow/engine";
import { counted, groupBy, InputError, listed } from "@ribbonflow/geometry";
import { openingType, partType, surfaceType, type MeasuredSurface } from "@ribbonflow/registry";
import { groupsName } from "./choice";
import { dressOf } from "./dress";
import { bendsOf, DOUBLED } from "./flaws";
import { asHole, notesType, type Hole } from "./openings-node";
import { asMesh, type MeshPart } from "./rims-node";
import { soundestWhole } from "./stand-ins";

/** Any other failure is that of a guide or a setting, which a triangulation would ignore. */
const NUMERICAL = /positive definite|no finite point/;

function faultsNote({ faults }: MeshPart): string[] {
  const found = Object.entries({
    "flipped triangle": faults.flippedTriangles,
    "repeated triangle": faults.repeatedTriangles,
    "degenerate triangle": faults.degenerateTriangles,
    "non-manifold edge": faults.nonManifoldEdges,
  }).flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []));
  return found.length > 0 ? [`The mesh has ${listed(found)}, left as found.`] : [];
}

export const meshWeldNode = defineNode({
  type: "ribbonflow.mesh-weld",
  label: "Weld into mesh",
  category: "Meshes",
  help: "Adds the patches to their mesh, after its own vertices and triangles. One that failed, folds or cuts the mesh gives way to a plain triangulation, if that is better.",
  inputs: {
    part: { type: partType, help: "The mesh." },
    openings: { type: openingType, list: true, help: "The loops of each patch." },
    surfaces: { type: surfaceType, list: true, partial: true, help: "One patch for each." },
    notes: { type: notesType, optional: true, help: "How the holes were chosen." },
  },
  outputs: { surface: { type: surfaceType, help: "The mesh with its patches." } },
  compute({ inputs: { surfaces, notes = [], ...inputs }, warn }) {
    const [part, asked] = [asMesh(inputs.part), inputs.openings.map(asHole)];
    if (surfaces.length !== asked.length)
      throw new InputError(
        `there are ${surfaces.length} surfaces for ${asked.length} holes`,
        "Make them from the ribbons of the same holes.",
      );
    const made = surfaces.map((surface, i) => {
      if (!(surface instanceof FailedItem)) return surface.patches[0];
      if (NUMERICAL.test(surface.problem.message)) return undefined;
      const { message, hint = "" } = surface.problem;
      throw new InputError(`${groupsName([asked[i].loops])} cannot be filled: ${message}`, hint);
    });
    const { whole, standIns, isSound } = soundestWhole(part.mesh, asked, made);
    for (const [name, holes] of groupBy(standIns.keys(), (i) => standIns.get(i)))
      warn(
        `${groupsName(holes.map((i) => asked[i].loops))}: filled with ${name}, since no fair patch was found that ` +
          "neither folds nor cuts the mesh. Trim any ragged triangles from the rim, and fill again.",
      );
    if (part.faults.looseEdges > 0)
      warn(
        `${counted(part.faults.looseEdges, "open edge")} cannot be closed: they form no loop, and end at non-manifold edges`,
      );

    const openings = asked.map((hole, i): Hole =>
      standIns.has(i) ? { ...hole, made: standIns.get(i)!, continuity: 0 } : hole,
    );
    const { faceOf, ...mesh } = whole;
    const sides = openings.map((hole, i) => {
      const { atRims } = bendsOf(hole, whole.patches[i]);
      const { continuity } = hole;
      return atRims.map((tangent) => [
        { gap: 0, tangent, continuity, reached: continuity > 0 && tangent <= DOUBLED ? "G1" : "G0" } as const,
      ]);
    });
    // The report warns of a side that misses G1, and takes any angle of a lid for a crease.
    const doubled = openings.filter(
      ({ continuity }, i) =>
        continuity === 0 && !standIns.has(i) && sides[i].some(([{ tangent }]) => tangent > DOUBLED),
    );
    if (doubled.length > 0)
      warn(
        `${groupsName(doubled.map(({ loops }) => loops))}: the patch doubles back over the mesh at its rim. ` +
          "Trim any lip from the rim, or leave that loop open with --loops.",
      );
    const holes = openings.map(({ loops, made }, i) => ({
      loops,
      made,
      triangles: whole.patches[i].triangles.length / 3,
    }));
    const surface: MeasuredSurface = {
      ...mesh,
      cad: { part, openings, exact: [], faceOf },
      dress: dressOf(part.file, openings, whole),
      written: { sides, isUncut: isSound },
      details: {
        ...part.faults,
        openLoops: part.rims.length - openings.flatMap(({ loops }) => loops).length,
        holes,
        notes: [...(part.file.notes ?? []), ...notes, ...faultsNote(part)],
      },
    };
    return { surface };
  },
});
