import { cyclic } from "@ribbonflow/geometry";
import type { Edge, Patchwork, Stretch } from "./patchwork";

/** A cage's patchwork with no junctions but the corners of its pieces, for the coarsest meshes. */
export function joinedEdges(patchwork: Patchwork): Patchwork {
  const endOf = ({ edge, reversed }: Stretch): number => patchwork.edges[edge][reversed ? "from" : "to"];
  const corners = new Set(
    patchwork.pieces.flatMap(({ sides }) => sides.map((side) => endOf(cyclic(side, -1)))),
  );
  const edges: Edge[] = [];
  /** The new edges, by the last of their old ones, which is the first for the piece on the other side. */
  const byLast = new Map<number, number>();
  const joined = (side: readonly Stretch[]): Stretch[] => {
    let first = 0;
    return side.flatMap((last, i) => {
      if (!corners.has(endOf(last))) return [];
      const chain = side.slice(first, (first = i + 1));
      const known = byLast.get(chain[0].edge);
      if (known !== undefined) return { edge: known, reversed: true, end: last.end };
      const from = endOf({ ...chain[0], reversed: !chain[0].reversed });
      const continuity = Math.min(
        ...chain.map(({ edge }) => patchwork.edges[edge].continuity),
      ) as Edge["continuity"];
      byLast.set(last.edge, edges.push({ from, to: endOf(last), continuity }) - 1);
      return { edge: edges.length - 1, reversed: false, end: last.end };
    });
  };
  // A lens needs the middles of its sides to have any area.
  for (const { sides } of patchwork.pieces)
    if (sides.length < 3) for (const stretch of sides.flat()) corners.add(endOf(stretch));
  const pieces = patchwork.pieces.map((piece) => ({ ...piece, sides: piece.sides.map(joined) }));
  return { ...patchwork, edges, pieces };
}
