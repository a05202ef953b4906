import { cyclic, groupBy, leastBy } from "@ribbonflow/geometry";
import type { Link } from "@ribbonflow/geometry/networks";
import { orientFaces, type EdgeUse } from "../orientation";
import { curvesName, reverseFace, type Face, type Loops } from "./network";
import { enclosesItsFront, isInsideOut } from "./outward";

/** Starts a face on its first link, so that neither the search nor the file's order decides its first side. */
function fromFirstLink(face: Face): Face {
  const first = face.indexOf(leastBy(face, ({ edge }) => edge));
  return face.map((_, i) => cyclic(face, first + i));
}

/** Gives a face its own copy of a link when `limit` says that the link has no room for it. */
function detach(
  links: Link[],
  faces: readonly Loops[],
  limit: (edge: number) => number,
): { faces: Loops[]; cut: number[] } {
  const counts = links.map(() => 0);
  const cut: number[] = [];
  const detached = faces.map((loops) =>
    loops.map((loop) =>
      loop.map((use) => {
        if (++counts[use.edge] <= limit(use.edge)) return use;
        cut.push(use.edge);
        return { ...use, edge: links.push(links[use.edge]) - 1 };
      }),
    ),
  );
  return { faces: detached, cut };
}

/**
 * Where more than two faces meet at a link, gives a copy of it to each pair that the other links show to be two sides of
 * one body. Joining any others could turn a body inside out.
 */
function pairedByBody(links: Link[], given: readonly Loops[]): Loops[] {
  // Faces may share the objects that stand for their links, and here each must have its own.
  const faces = given.map((loops) => loops.map((loop) => loop.map((use) => ({ ...use }))));
  const uses = faces.flatMap((loops, face) => loops.flat().map((use) => ({ use, face })));
  const crowded = new Map([...groupBy(uses, ({ use }) => use.edge)].filter(([, { length }]) => length > 2));
  const { flips, shells } = orientFaces(
    faces.map((loops) => loops.flat().filter(({ edge }) => !crowded.has(edge))),
  );
  const bodies = new Map(shells.flatMap((shell, body) => shell.map((face) => [face, body])));
  const copies = new Map<EdgeUse, number>();
  for (const [edge, around] of crowded)
    for (const a of around) {
      const runsBack = ({ use, face }: typeof a): boolean => use.reversed !== flips[face];
      const b = around.find(
        (one) =>
          !copies.has(one.use) &&
          bodies.get(one.face) === bodies.get(a.face) &&
          runsBack(one) !== runsBack(a),
      );
      if (!b || copies.has(a.use)) continue;
      const copy = links.push(links[edge]) - 1;
      copies.set(a.use, copy).set(b.use, copy);
    }
  return faces.map((loops) =>
    loops.map((loop) => loop.map((use) => ({ ...use, edge: copies.get(use) ?? use.edge }))),
  );
}

/** Makes the faces one oriented manifold, cutting along the curves at which they cannot be. Traced faces keep their simpler rules. */
export function sew(
  given: readonly Link[],
  loose: readonly Loops[],
  isTraced: boolean,
  warn: (message: string) => void,
): { links: Link[]; faces: Loops[] } {
  const links = [...given];
  const { cut } = detach([...given], loose, () => 2);
  if (cut.length > 0)
    warn(`more than two faces meet at ${curvesName(links, cut)}: each is joined to one other at most`);
  const manifold = detach(links, isTraced ? loose : pairedByBody(links, loose), () => 2).faces;
  const { flips, shells, conflicts } = orientFaces(manifold.map((loops) => loops.flat()));
  if (conflicts.length > 0)
    warn(`the faces form a one-sided surface, which is cut open along ${curvesName(links, conflicts)}`);
  const agreeing = manifold.map((loops, i) => (flips[i] ? loops.map(reverseFace) : loops));
  const { faces } = detach(links, agreeing, (edge) => (conflicts.includes(edge) ? 1 : 2));
  for (const shell of shells) {
    const own = shell.map((i) => faces[i]);
    if (isTraced ? enclosesItsFront(links, own.flat()) : isInsideOut(links, own))
      for (const i of shell) faces[i] = faces[i].map(reverseFace);
  }
  return { links, faces: faces.map((loops) => loops.map(fromFirstLink)) };
}
