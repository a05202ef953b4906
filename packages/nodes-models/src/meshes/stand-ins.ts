import { meshNormals, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import type { Patch } from "@ribbonflow/registry";
import { discOf, domainMeshOf } from "./embedding";
import { flawsOf } from "./flaws";
import { joined, type Joined } from "./join";
import { Membrane } from "./membrane";
import type { Hole } from "./openings-node";
import { rimRibbon } from "./rim-ribbon";

/** A mesh that was made in space, where it lies. */
function patchOn(mesh: DomainMesh, { corners }: Hole): Patch {
  const [positions, { triangles }] = [mesh.guess!, mesh];
  const ribbons = { loops: corners.map((loop) => [rimRibbon(loop, 0)]) };
  return { positions, normals: meshNormals(positions, triangles), triangles, mesh, ribbons };
}

function plainPatch(hole: Hole): Patch {
  const [{ x, triangles }, counts] = [new Membrane(hole.corners), hole.corners.map(({ length }) => length)];
  return patchOn(domainMeshOf(x, triangles, counts, discOf(x, triangles, counts)), hole);
}

const PLAIN = "plain triangles";

/** Best first, by what messages call them. */
const STAND_INS: Record<string, (hole: Hole, patch: Patch) => Patch> = {
  "a rough patch": (hole, patch) => (patch.mesh.guess ? patchOn(patch.mesh, hole) : patch),
  [PLAIN]: plainPatch,
};

/** The mesh with its patches. One that is missing or has flaws gives way to the stand-in with the fewest. */
export function soundestWhole(
  mesh: TriangleMesh,
  holes: readonly Hole[],
  made: readonly (Patch | undefined)[],
): { whole: Joined; standIns: Map<number, string>; isSound: boolean } {
  const standIns = new Map<number, string>(made.flatMap((patch, i) => (patch ? [] : [[i, PLAIN]])));
  const patches = made.map((patch, i) => patch ?? plainPatch(holes[i]));
  const whole = joined(mesh, holes, patches);
  // A stand-in would ignore the guides.
  const flaws = flawsOf(
    whole,
    holes,
    new Set([...made.keys()].filter((i) => made[i] && !made[i].guides?.length)),
  );
  for (const [name, standIn] of Object.entries(STAND_INS)) {
    const flawed = new Set([...flaws.keys()].filter((i) => flaws.get(i)! > 0));
    if (flawed.size === 0) break;
    const spares = patches.map((patch, i) => (flawed.has(i) ? standIn(holes[i], patch) : patch));
    for (const [i, count] of flawsOf(joined(mesh, holes, spares), holes, flawed)) {
      if (count >= flaws.get(i)!) continue;
      patches[i] = spares[i];
      flaws.set(i, count);
      standIns.set(i, name);
    }
  }
  const isSound = standIns.size === 0 && holes.every((_, i) => flaws.get(i) === 0);
  return { isSound, whole: standIns.size > 0 ? joined(mesh, holes, patches) : whole, standIns };
}
