import { cyclic, distance, norm, sum } from "@ribbonflow/geometry";
import { orientFaces, type EdgeUse } from "../orientation";
import { spokesWithoutDeadEnds } from "./find-faces";
import { type Link } from "@ribbonflow/geometry/networks";
import { endOf, rimOf, startOf, type Face } from "./network";
import { areaNormal } from "./transport";

const MOST_LINKS = 12;
const ROUNDS = 4;
/** Area ÷ perimeter², of which a circle has 0.08. A loop with less is a sliver, or twisted like an eight. */
const LEAST_PLUMPNESS = 0.01;

const cornerKey = (links: readonly Link[], into: EdgeUse, out: EdgeUse): string =>
  `${startOf(links, out)} ${Math.min(into.edge, out.edge)} ${Math.max(into.edge, out.edge)}`;

/** The loop of fewest links through one, by breadth-first search. */
function shortestLoop(
  links: readonly Link[],
  spokes: ReadonlyMap<number, readonly EdgeUse[]>,
  first: EdgeUse,
  mayTurn: (into: EdgeUse, out: EdgeUse) => boolean,
): Face | undefined {
  const paths = new Map([[endOf(links, first), [first]]]);
  for (const [vertex, path] of paths)
    for (const use of path.length < MOST_LINKS ? (spokes.get(vertex) ?? []) : []) {
      const reached = endOf(links, use);
      if (use.edge === first.edge || paths.has(reached) || !mayTurn(path.at(-1)!, use)) continue;
      if (reached !== startOf(links, first)) paths.set(reached, [...path, use]);
      else if (mayTurn(use, first)) return [...path, use];
    }
  return undefined;
}

/**
 * At a sharp vertex of a sketch the cyclic order can mislead, and leave a curve with no face on either side.
 * Such a curve gets the smallest loops through it that the other faces leave room for.
 */
export function withLeftoverFaces(links: readonly Link[], found: readonly Face[]): Face[] {
  const faces: Face[] = [];
  const counts = links.map(() => 0);
  const corners = new Set<string>();
  const take = (face: Face): void => {
    faces.push(face);
    for (const { edge } of face) counts[edge]++;
    face.forEach((use, i) => corners.add(cornerKey(links, cyclic(face, i - 1), use)));
  };
  found.forEach(take);
  const bare = [...links.keys()].filter((edge) => counts[edge] === 0);
  const conflicts = orientFaces(faces).conflicts.length;
  const valences = spokesWithoutDeadEnds(links, links.keys());
  const mayTurn = (into: EdgeUse, out: EdgeUse): boolean =>
    valences.get(startOf(links, out))!.length === 2 || !corners.has(cornerKey(links, into, out));
  for (let round = 0; round < ROUNDS; round++) {
    const spokes = spokesWithoutDeadEnds(
      links,
      [...links.keys()].filter((edge) => counts[edge] < 2),
    );
    const loops = bare
      .filter((edge) => counts[edge] < 2)
      .map((edge) => shortestLoop(links, spokes, { edge, reversed: false }, mayTurn))
      .filter((loop) => loop !== undefined)
      .map((loop) => {
        const rim = rimOf(links, loop);
        return {
          loop,
          area: norm(areaNormal(rim)) / 2,
          length: sum(rim.map((point, i) => distance(point, cyclic(rim, i + 1)))),
        };
      });
    for (const { loop, area, length } of loops.sort((a, b) => a.length - b.length)) {
      const hasRoom = loop.every((use, i) => counts[use.edge] < 2 && mayTurn(cyclic(loop, i - 1), use));
      if (
        hasRoom &&
        area > LEAST_PLUMPNESS * length ** 2 &&
        orientFaces([...faces, loop]).conflicts.length <= conflicts
      )
        take(loop);
    }
  }
  return faces;
}
