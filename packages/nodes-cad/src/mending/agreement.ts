// Sheets and bodies that a new face joins may face either way. They are made to agree through it.
import { dot, groupBy, leastBy, pointAt, polylineLength } from "@ribbonflow/geometry";
import type { CadModel, OpenEdge, Patch } from "@ribbonflow/registry";
import { piecesOf } from "../part/connections";
import type { FilePart } from "../part/open-part";

/** Whether a patch runs along a loop in that loop's own direction. */
export function runsAlong({ mesh, positions }: Patch, loop: readonly OpenEdge[]): boolean {
  const rim = mesh.loops
    .flat()
    .flatMap(({ vertices }) =>
      Array.from(
        vertices.subarray(1),
        (vertex, i) => [pointAt(positions, vertices[i]), pointAt(positions, vertex)] as const,
      ),
    );
  const [piece] = loop[0].pieces;
  const { point, tangent } = piece[piece.length >> 1];
  const [from, to] = leastBy(rim, ([a, b]) => polylineLength([a, point, b]) - polylineLength([a, b]));
  return dot(tangent, to) > dot(tangent, from);
}

/** The faces, numbered as in `CadModel.faceOf`, that must be turned over to agree with the first of their shell. */
export function disagreeing(
  { source, loops }: FilePart,
  { openings, exact }: Pick<CadModel, "openings" | "exact">,
  patches: readonly Patch[],
): Set<number> {
  const pieces = piecesOf(source.faces);
  // Pieces count from 0, and new faces from −1 down.
  const joints = [...openings, ...exact].flatMap((opening, i) =>
    opening.loops.flatMap((loop) => {
      const isAlong = i >= patches.length || runsAlong(patches[i], loops[loop - 1]);
      return source.chains[loop - 1].flatMap(({ face, isAgainst = false, normals }) =>
        normals
          ? []
          : [
              [pieces.get(face)!, -1 - i],
              [-1 - i, pieces.get(face)!],
            ].map(([from, to]) => ({ from, to, differs: isAlong === isAgainst })),
      );
    }),
  );
  const leaving = groupBy(joints, ({ from }) => from);
  const isTurned = new Map<number, boolean>();
  for (const start of leaving.keys()) {
    const reached = isTurned.has(start) ? [] : [start];
    if (reached.length > 0) isTurned.set(start, false);
    for (const from of reached)
      for (const { to, differs } of leaving.get(from)!)
        if (!isTurned.has(to)) {
          isTurned.set(to, isTurned.get(from) !== differs);
          reached.push(to);
        }
  }
  return new Set([
    ...source.brep.faces.flatMap((face, i) =>
      pieces.has(face) && isTurned.get(pieces.get(face)!) ? i + 1 : [],
    ),
    ...[...isTurned].flatMap(([node, turned]) => (node < 0 && turned ? node : [])),
  ]);
}
