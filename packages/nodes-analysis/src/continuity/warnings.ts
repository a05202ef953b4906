import { angleBetween, counted, cyclic, placeName, pointAt, toDegrees } from "@ribbonflow/geometry";
import { ribbonFrame, sideName } from "@ribbonflow/geometry/ribbons";
import { detachmentOf, type Patch, type Report, type SideOfPatch, type Surface } from "@ribbonflow/registry";
import { foldedEdges } from "./folds";
import { TOLERANCE } from "./joint";
import { intersectionsOf } from "./whole";

/** A model can have hundreds of one kind. */
const MOST_OF_A_KIND = 4;

/** Errors that always warn: a fraction of the diagonal, and degrees. */
const LARGE = { gap: 1e-3, tangent: 5 };
/** In radians: neighbouring triangles of a smooth patch never differ by this much. */
const KINK = Math.PI / 3;

const MESH_REMEDY = "Trim any ragged triangles from the rim there, or leave that loop open with --loops.";

function remedyFor({ blend }: Patch, { seams, cad }: Surface): string {
  if (cad?.part.isMesh) return MESH_REMEDY;
  if (blend?.scheme === "fair")
    return cad
      ? "Ask for G0: with --continuity G0 on all edges, or with openings.edges on single ones."
      : "Look for curves that cross, twist or contradict their tangent planes there, or split the patch in two.";
  if (seams || cad) return "Try --scheme fair, or reshape the model there.";
  return (
    "Try --scheme fair, which takes only the ribbons' tangent planes, or scale them with ribbons.reach " +
    "(below 1 where they overlap, above 1 at a reflex corner or a tight concave bend)."
  );
}

function foldWarnings(patch: Patch, surface: Surface): string[] {
  // A patch in a mesh is as coarse as its neighbours, so only a fold is a fault.
  const kinked = foldedEdges(patch, surface.cad?.part.isMesh ? undefined : KINK);
  if (kinked.length === 0) return [];
  const folded = foldedEdges(patch);
  const edges = folded.length > 0 ? folded : kinked;
  const where = `at ${counted(edges.length, "edge")}, as near ${placeName(pointAt(patch.positions, edges[edges.length >> 1]))}.`;
  return [
    folded.length > 0
      ? `the surface folds over ${where} ${remedyFor(patch, surface)}`
      : `the surface turns by over 60° ${where} If more vertices do not smooth that, it is a crease. ${remedyFor(patch, surface)}`,
  ];
}

function intersectionWarnings(surface: Surface, { intersections }: Report): string[] {
  if (intersections === 0) return [];
  // Those of exact faces are counted, but have no known place.
  const crossing = intersectionsOf(surface);
  const corner = surface.triangles[3 * crossing[crossing.length >> 1]];
  const place = crossing.length > 0 ? `, as near ${placeName(pointAt(surface.positions, corner))}` : "";
  return [
    `the surface intersects ${surface.cad ? "the part or " : ""}itself at ${counted(intersections, "triangle")}${place}. ` +
      (surface.cad?.part.isMesh
        ? MESH_REMEDY
        : surface.cad
          ? "Choose other loops with --loops, or another --continuity."
          : "Move its curves or its bodies apart there."),
  ];
}

/** The large errors of sides and seams, worst first, and those that the mesh is too coarse to judge. */
function jointWarnings(surface: Surface, { sides, seams }: Report): string[] {
  const { patches } = surface;
  const nameOf = ({ patch, loop, side }: SideOfPatch): string =>
    `${patches.length > 1 ? `patch ${patch + 1}, ` : ""}${sideName(loop, side, patches[patch].ribbons.loops.length)}`;
  const joints = [
    ...sides.map((side) => ({ ...side, name: () => nameOf(side), place: side })),
    ...seams.map((seam) => ({
      ...seam,
      name: () => `the seam between ${seam.sides.map(nameOf).join(" and ")}`,
      place: seam.sides[0],
    })),
  ];
  return joints
    .filter(
      ({ gap, tangent, continuity, reached }) =>
        gap > LARGE.gap ||
        (continuity > 0 && (reached === "unknown" || (reached === "G0" && tangent > LARGE.tangent))),
    )
    .sort((a, b) => b.tangent - a.tangent)
    .map(({ name, place, gap, tangent, reached }) => {
      if (gap > LARGE.gap) return `${name()} is open by ${gap.toExponential(1)} of the diagonal.`;
      return reached === "unknown"
        ? `the mesh is too coarse to tell whether ${name()} is smooth: it reads ${tangent.toFixed(1)}° off. Raise --vertices; if that stays, it is a crease.`
        : `${name()} misses its tangent planes by up to ${tangent.toFixed(1)}°. ${remedyFor(patches[place.patch], surface)}`;
    });
}

/** A surface has one tangent plane at a corner, so two ribbons that disagree there cannot both be met. */
function cornerWarnings({ ribbons: { loops, isGuessed }, blend }: Patch): string[] {
  if (!blend) return [];
  return loops.flatMap((sides, loop) =>
    sides.flatMap((ribbon, side) => {
      if (ribbon.periodic) return [];
      const [end, start] = [ribbonFrame(ribbon, 1), ribbonFrame(cyclic(sides, side + 1), 0)];
      const angle = toDegrees(angleBetween(end.normal, start.normal));
      if (angle <= (isGuessed ? LARGE : TOLERANCE).tangent) return [];
      if (isGuessed)
        return `the curves kink by ${angle.toFixed(1)}° across the surface at ${placeName(end.point)}, which is not smooth there.`;
      return (
        `the input rules out G1 at the corner between ${sideName(loop, side, loops.length)} and ` +
        `side ${((side + 1) % sides.length) + 1}: their tangent planes differ by ${angle.toFixed(1)}°. ` +
        "Move the ribbons' inner points at that corner into one plane."
      );
    }),
  );
}

const shortened = (all: readonly string[], kind: string): readonly string[] =>
  all.length <= MOST_OF_A_KIND + 1
    ? all
    : [...all.slice(0, MOST_OF_A_KIND), `there are ${all.length - MOST_OF_A_KIND} more ${kind}.`];

export function warningsOf(surface: Surface, report: Report): string[] {
  const { patches, cad, seams } = surface;
  const byPatch = (find: (patch: Patch, surface: Surface) => string[]): string[] =>
    patches.flatMap((patch, index) =>
      find(patch, surface).map((warning) =>
        cad?.part.isMesh
          ? `loop ${cad.openings[index].loops[0]}: ${warning}`
          : patches.length > 1
            ? `patch ${index + 1}: ${warning}`
            : warning,
      ),
    );
  const detachment = detachmentOf(surface);
  return [
    ...(detachment ? [`${detachment.message}. ${detachment.hint}`] : []),
    ...shortened(byPatch(foldWarnings), "patches that fold or turn sharply"),
    ...intersectionWarnings(surface, report),
    // In a part or a model, earlier stages name such corners once each, by the user's own edges and curves.
    ...(cad || seams ? [] : shortened(byPatch(cornerWarnings), "corners that rule out G1")),
    ...shortened(jointWarnings(surface, report), "sides or seams with large errors; --json lists them"),
  ];
}
