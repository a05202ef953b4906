/** A fair patch knows nothing of the others, and may bulge through one. The least dent that clears it is searched for. */
import { times } from "@ribbonflow/geometry";
import { ridgeOf } from "@ribbonflow/geometry/meshes";
import { FAIR_SCHEME, type Surface } from "@ribbonflow/registry";
import { withMeshes } from "../patchwork/weld";
import { causeOf, crossNear, cutsOf, type Cut } from "./cuts";
import { dented, dentsAt, turnOnRim } from "./dents";

/** The depths that are tried, in radii of the cut. */
const DEPTHS = times(13, (k) => 2 ** (k / 2 - 5));
/** In radians, between two triangles: a dent may bring no sharper edge than this. */
const SHARPEST = Math.PI / 4;
/** In radians: the most that it may tilt the triangles on a side that keeps its planes. */
const RIM_TURN = 0.15;
/** A model with more cuts than this has the wrong faces, or bodies that are meant to overlap. */
const MOST_CUTS = 8;

/** By side: whether it is an open edge or a crease with the other patch, where the slope is free. */
function freeSides({ seams = [], patches }: Surface, patch: number, other: number): boolean[][] {
  const held = seams
    .filter(({ sides, continuity }) => continuity > 0 || sides.every((place) => place.patch !== other))
    .flatMap(({ sides }) => sides.filter((place) => place.patch === patch));
  return patches[patch].mesh.loops.map((sides, loop) =>
    sides.map((_, side) => !held.some((place) => place.loop === loop && place.side === side)),
  );
}

const isSamePair = (a: Cut, b: Cut): boolean => a.sides.every(({ patch }, k) => patch === b.sides[k].patch);

/** The surface with one of the two patches dented, if that leaves them apart and cuts nothing else. */
function withoutCut(
  surface: Surface,
  cut: Cut,
  mayTurn: boolean,
): { surface: Surface; patch: number } | undefined {
  const [{ patches }, { sides }] = [surface, cut];
  const dents = sides.flatMap((side, k) =>
    patches[side.patch].blend?.scheme === FAIR_SCHEME
      ? dentsAt(
          patches[side.patch],
          side,
          mayTurn ? freeSides(surface, side.patch, sides[1 - k].patch) : undefined,
        )
      : [],
  );
  const others = cutsOf(surface).filter((other) => !isSamePair(cut, other));
  const [suspects, left] = [structuredClone(cut), new Set(dents)];
  for (const depth of DEPTHS)
    for (const dent of left) {
      const patch = patches[dent.patch];
      const positions = patch.positions.map(
        (x, i) => x + depth * dent.shares[Math.floor(i / 3)] * dent.push[i % 3],
      );
      const pair = sides.map((side) =>
        side.patch === dent.patch ? { ...patch, positions } : patches[side.patch],
      );
      if (crossNear(pair, suspects)) continue;
      if (turnOnRim(patch, positions, dent) > RIM_TURN) {
        left.delete(dent);
        continue;
      }
      const next = withMeshes(surface, new Map([[dent.patch, dented(patch, positions, dent)]]));
      const found = cutsOf(next).filter((one) => !others.some((other) => isSamePair(one, other)));
      if (
        found.length === 0 &&
        ridgeOf({ ...patch, positions }).angle <= Math.max(SHARPEST, ridgeOf(patch).angle)
      )
        return { surface: next, patch: dent.patch };
      // Where this dent has left them cut, the next is likely to as well.
      found
        .find((one) => isSamePair(one, cut))
        ?.sides.forEach(({ triangles }, k) =>
          triangles.forEach((one) => suspects.sides[k].triangles.add(one)),
        );
    }
  return undefined;
}

/** The very same surface, unless some of its patches were `bent`. */
export function parted(given: Surface): { surface: Surface; bent: number[] } {
  const cuts = cutsOf(given);
  const bent: number[] = [];
  let surface = given;
  for (const first of cuts.length > MOST_CUTS ? [] : cuts) {
    const cut = cutsOf(surface).find((left) => isSamePair(left, first));
    if (!cut || causeOf(surface, cut) === "linked") continue;
    const mended = withoutCut(surface, cut, false) ?? withoutCut(surface, cut, true);
    if (!mended) continue;
    surface = mended.surface;
    bent.push(mended.patch);
  }
  return { surface, bent };
}
