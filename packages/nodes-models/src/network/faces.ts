import {
  add,
  centroid,
  cyclic,
  diagonal,
  dot,
  leastBy,
  norm,
  numbered,
  subtract,
  sum,
  ZERO,
} from "@ribbonflow/geometry";
import { orientFaces } from "../orientation";
import { findFaces, loopFrom, spokesWithoutDeadEnds } from "./find-faces";
import type { Joined, Link } from "@ribbonflow/geometry/networks";
import { withLeftoverFaces } from "./leftover-faces";
import { curvesName, reverseFace, rimOf, type Face, type Network } from "./network";
import { areaNormal } from "./transport";

type Warn = (message: string) => void;

/** The loop that the listed curves form. Parts that reach beyond it, past a T-junction, are no part of it. */
function listedFace({ links, linksOf }: Joined, curves: readonly number[]): Face | undefined {
  const spokes = spokesWithoutDeadEnds(links, new Set(curves.flatMap((curve) => linksOf[curve] ?? [])));
  const [first] = [...spokes.values()].flat();
  const loop = first && loopFrom(links, spokes, first);
  return loop?.length === spokes.size ? loop : undefined;
}

/** Found faces are numbered by their curves, so that moving a point does not renumber them. */
function inOrder(faces: readonly Face[]): Face[] {
  const sorted = new Map(faces.map((face) => [face, face.map(({ edge }) => edge).sort((a, b) => a - b)]));
  return faces.toSorted(
    (a, b) =>
      sorted
        .get(a)!
        .map((edge, i) => edge - sorted.get(b)![i])
        .find(Boolean) ?? 0,
  );
}

/** Starts a face on its first link, so that neither the search nor the file's order decides its first side. */
function fromFirstLink(face: Face): Face {
  const first = face.indexOf(leastBy(face, ({ edge }) => edge));
  return face.map((_, i) => cyclic(face, first + i));
}

/** Gives a face its own copy of a link when `limit` says that the link has no room for it. */
function detach(
  links: Link[],
  faces: readonly Face[],
  limit: (edge: number) => number,
): { faces: Face[]; cut: number[] } {
  const counts = links.map(() => 0);
  const cut: number[] = [];
  const detached = faces.map((face) =>
    face.map((use) => {
      if (++counts[use.edge] <= limit(use.edge)) return use;
      cut.push(use.edge);
      return { ...use, edge: links.push(links[use.edge]) - 1 };
    }),
  );
  return { faces: detached, cut };
}

/** Whether a shell faces into the volume that it bends around; a flat one, against its nearest axis. */
function isInsideOut(links: readonly Link[], faces: readonly Face[]): boolean {
  const rims = faces.map((face) => rimOf(links, face));
  const [middle, normals] = [centroid(rims.flat()), rims.map(areaNormal)];
  const volume = sum(rims.map((rim, i) => dot(subtract(centroid(rim), middle), normals[i])));
  if (Math.abs(volume) > 1e-6 * diagonal(rims.flat()) * sum(normals.map(norm))) return volume < 0;
  return leastBy(normals.reduce(add, ZERO), (component) => -Math.abs(component)) < 0;
}

/** Makes the faces one oriented manifold, cutting along the curves at which they cannot be. */
function sew(given: readonly Link[], loose: readonly Face[], warn: Warn): Pick<Network, "links" | "faces"> {
  const links = [...given];
  const manifold = detach(links, loose, () => 2);
  if (manifold.cut.length > 0)
    warn(`more than two faces meet at ${curvesName(links, manifold.cut)}: only the first two are joined`);
  const { flips, shells, conflicts } = orientFaces(manifold.faces);
  if (conflicts.length > 0)
    warn(`the faces form a one-sided surface, which is cut open along ${curvesName(links, conflicts)}`);
  const agreeing = manifold.faces.map((face, i) => (flips[i] ? reverseFace(face) : face));
  const { faces } = detach(links, agreeing, (edge) => (conflicts.includes(edge) ? 1 : 2));
  for (const shell of shells)
    if (
      isInsideOut(
        links,
        shell.map((i) => faces[i]),
      )
    )
      for (const i of shell) faces[i] = reverseFace(faces[i]);
  return { links, faces: faces.map(fromFirstLink) };
}

/** Finds the faces where none are listed, orients them, and says which curves and faces were of no use. */
export function networkOf(
  joined: Joined,
  listed: readonly (readonly number[])[] | undefined,
  warn: Warn,
): Network {
  const { links, linksOf } = joined;
  const loops =
    listed?.map((curves) => listedFace(joined, curves)) ??
    inOrder(withLeftoverFaces(links, findFaces(links)));
  const faces = loops.filter((loop) => loop !== undefined);
  const broken = loops.flatMap((loop, index) => (loop ? [] : [index]));
  const used = new Set(faces.flat().map(({ edge }) => edge));
  const inLoops = new Set(
    [...spokesWithoutDeadEnds(links, links.keys()).values()].flat().map(({ edge }) => edge),
  );
  const idle = [...linksOf.keys()].filter((curve) => !linksOf[curve].some((edge) => used.has(edge)));
  const dangling = idle.filter((curve) => !linksOf[curve].some((edge) => inLoops.has(edge)));
  const unused = idle.filter((curve) => linksOf[curve].some((edge) => inLoops.has(edge)));
  if (broken.length > 0)
    warn(`left out ${numbered("face", broken)} of the file: the curves do not form one closed loop`);
  if (dangling.length > 0)
    warn(
      `dangling, and left out: ${numbered("curve", dangling)}. A larger network.tolerance joins wider gaps.`,
    );
  if (unused.length > 0)
    warn(`no face is bounded by ${numbered("curve", unused)}. The file's "faces" can name one.`);
  const fromOne = (indices: readonly number[]): number[] => indices.map((index) => index + 1);
  return {
    ...sew(links, faces, warn),
    details: {
      curves: linksOf.length,
      boundingCurves: linksOf.length - idle.length,
      danglingCurves: fromOne(dangling),
      unusedCurves: fromOne(unused),
      brokenFaces: fromOne(broken),
    },
  };
}
