import { clamp, modulo, type Vec2 } from "@ribbonflow/geometry";
import type { DomainMesh, SideFields } from "@ribbonflow/geometry/domains";
import type { MedialAxis } from "@ribbonflow/registry";
import { branchName, editBranches, type AxisEdits } from "./edit-branches";
import { traceBranches } from "./trace-branches";

/** The parametric medial axis of a mesh with no holes, from each side's fields on it. */
export function medialAxisOf(
  mesh: DomainMesh,
  fields: readonly SideFields[],
  edits: AxisEdits,
  warn: (message: string) => void,
): MedialAxis {
  const { domain, uv, loops } = mesh;
  const outline = loops[0].flatMap(({ vertices }) =>
    Array.from(vertices, (i): Vec2 => [uv[2 * i], uv[2 * i + 1]]),
  );
  const branches = editBranches(
    traceBranches(
      mesh,
      fields.map(({ h }) => h),
    ),
    outline,
    edits,
    warn,
  );

  // Going along a side, the sides across the axis come in the order of the loop, backwards.
  const borders = fields.map((_, side) =>
    branches
      .filter(({ left, right }) => left === side || right === side)
      .map((branch) => ({ ...branch, ahead: modulo(branch.left + branch.right - 2 * side, fields.length) }))
      .sort((a, b) => b.ahead - a.ahead)
      .flatMap(({ right, pieces }) =>
        right === side ? pieces : pieces.map((piece) => piece.toReversed()).reverse(),
      ),
  );
  const walks = borders.map((pieces) => pieces.slice(1).map(([start]) => start));
  const vertices = [...new Set(walks.flat())];
  const nameOf = (vertex: Vec2): string => {
    const sides = walks.flatMap((walk, side) => (walk.includes(vertex) ? [side] : []));
    if (sides.length > 2) return sides.join("-");
    const cuts = branches.find((branch) => branchName(branch) === sides.join("-"))!.pieces.length - 1;
    const along = walks[sides[0]].filter((other) => walks[sides[1]].includes(other) && !isJunction(other));
    return `${sides.join("-")}.${along.indexOf(vertex) + 1}of${cuts}`;
  };
  const isJunction = (vertex: Vec2): boolean => walks.filter((walk) => walk.includes(vertex)).length > 2;
  return {
    domain,
    skeleton: vertices.map((vertex) => ({ name: nameOf(vertex), uv: vertex })),
    paths: walks.map((walk, side) =>
      walk.map((vertex) => ({ vertex: vertices.indexOf(vertex), s: sAt(uv, fields[side], vertex) })),
    ),
    borders,
  };
}

/** A side's s at a point, to first order from the nearest vertex. Its isoline leads to the footpoint. */
function sAt(uv: Float64Array, { s, gradS }: SideFields, [u, v]: Vec2): number {
  let [nearest, least] = [0, Infinity];
  for (let i = 0; i < uv.length; i += 2) {
    const squared = (uv[i] - u) ** 2 + (uv[i + 1] - v) ** 2;
    if (squared < least) [nearest, least] = [i, squared];
  }
  return clamp(
    s[nearest / 2] + gradS[nearest] * (u - uv[nearest]) + gradS[nearest + 1] * (v - uv[nearest + 1]),
    0,
    1,
  );
}
