import {
  crossings,
  cyclic,
  distance,
  InputError,
  leastBy,
  planeDistance,
  sum,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import {
  crossedTip,
  ontoSphere,
  type BoundarySamples,
  type Domain,
  type DomainMesh,
  type MeshSide,
  type Neck,
} from "@ribbonflow/geometry/domains";
import { sideName } from "@ribbonflow/geometry/ribbons";
import { fillPolygons } from "./fill-polygons";
import type { Lattice } from "./lattice";
import { edgesAround, fillBranches, pointsRoundNecks } from "./mesh-branches";
import { fillRing, verticesAround } from "./mesh-ring";
import { evenSamples, planePoint, sampleOutline, traceOutline, type Outline } from "./outline";

/** A count this near to its target, as a fraction of it, needs no second attempt. */
const NEAR_ENOUGH = 0.12;
const MOST_ATTEMPTS = 5;
const MOST_HALVINGS = 8;

/** The ring of a tube more slender than this is narrower than the tube is long, and would stretch its triangles. */
const STRETCHED = 0.2;

/** In radii of the perimeter of a branching patch. */
const TRIAL_EDGE = 0.1;

/** A mesh with about the given number of vertices, or the fewest that the boundary allows. */
export function meshWithVertices(domain: Domain, target: number): DomainMesh {
  const outline = traceOutline(domain);
  if (domain.slenderness && domain.slenderness > STRETCHED) {
    const around = verticesAround(domain.slenderness, target);
    const samples = outline.loops.map((sides) => evenSamples(sides, around));
    return withSides(domain, samples, fillRing(polygonsOf(domain, samples), around, target));
  }
  const branched = domain.necks && meshRoundNecks(domain, domain.necks, outline, target);
  if (branched) return branched;
  // The edge length e for which vertices = area / (e² √3 / 2) + length / 2e.
  const [inner, rim] = [outline.area / (Math.sqrt(3) / 2), outline.length / 2];
  let edge = (rim + Math.sqrt(rim * rim + 4 * inner * target)) / (2 * target);
  const meshes: DomainMesh[] = [];
  const ratioOf = ({ uv }: DomainMesh): number => uv.length / 2 / target;
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const samples = sampleOutline(outline, edge);
    const mesh = meshOf(domain, samples, edge) ?? meshOf(domain, untangle(domain, samples), edge);
    if (mesh && Math.abs(ratioOf(mesh) - 1) <= NEAR_ENOUGH) return mesh;
    if (mesh) meshes.push(mesh);
    edge *= mesh ? ratioOf(mesh) ** 0.65 : 0.5;
  }
  if (meshes.length === 0) throw failure(domain, sampleOutline(outline, edge));
  return leastBy(meshes, (mesh) => Math.abs(ratioOf(mesh) - 1));
}

/** A mesh whose triangles are of about one size on the branches, and so far from that in the domain. */
function meshRoundNecks(
  domain: Domain,
  necks: readonly Neck[],
  outline: Outline,
  target: number,
): DomainMesh | undefined {
  // The count goes with the inverse square of the edge length, so a coarse trial tells that length.
  let edge = TRIAL_EDGE * Math.sqrt(pointsRoundNecks(necks, TRIAL_EDGE).length / target);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++, edge *= Math.SQRT1_2) {
    const samples = outline.loops.map((sides, loop) => {
      const at = (side: number, s: number): Vec3 =>
        ontoSphere(planePoint(domain.loops[loop][side].curve, s), necks);
      const count = edgesAround(necks[loop], necks[loop].angle, edge);
      return evenSamples(sides, count, (side, from, to) => distance(at(side, from), at(side, to)));
    });
    const filled = fillBranches(polygonsOf(domain, samples), pointsRoundNecks(necks, edge), necks);
    if (filled) return withSides(domain, samples, filled);
  }
  return undefined;
}

/** A mesh with exactly these boundary vertices, and as dense inside as they are. */
export function meshWithSamples(domain: Domain, samples: BoundarySamples): DomainMesh {
  checkSamples(domain, samples);
  const edges = polygonsOf(domain, samples).flatMap((polygon) =>
    polygon.map((point, i) => planeDistance(point, cyclic(polygon, i + 1))),
  );
  const typical = sum(edges.map((length) => length * length)) / sum(edges);
  const mesh = meshOf(domain, samples, typical);
  if (!mesh) throw failure(domain, samples);
  return mesh;
}

const polygonsOf = ({ loops }: Domain, samples: BoundarySamples): Vec2[][] =>
  loops.map((sides, loop) =>
    sides.flatMap(({ curve }, side) => samples[loop][side].slice(0, -1).map((s) => planePoint(curve, s))),
  );

function meshOf(domain: Domain, samples: BoundarySamples, edge: number): DomainMesh | undefined {
  const polygons = polygonsOf(domain, samples);
  const filled = crossings(polygons).length === 0 && fillPolygons(polygons, edge);
  return filled ? withSides(domain, samples, filled) : undefined;
}

/** The samples are the first vertices, in order. */
function withSides(domain: Domain, samples: BoundarySamples, filled: Lattice): DomainMesh {
  let first = 0;
  const loops = samples.map((sides) => {
    const [start, count] = [first, sum(sides.map((s) => s.length - 1))];
    return sides.map((s): MeshSide => {
      const vertices = Uint32Array.from(s, (_, i) => start + ((first - start + i) % count));
      first += s.length - 1;
      return { vertices, s: Float64Array.from(s) };
    });
  });
  return { domain, ...filled, loops };
}

/**
 * Halves the edges that cross, as chords do where two curves pass nearer than they bend. Where a shadow's own curves
 * cross just before a tip, no halving would part them, and one triangle spans that stretch.
 */
function untangle(domain: Domain, given: BoundarySamples): BoundarySamples {
  let samples = given;
  for (let round = 0; round < MOST_HALVINGS; round++) {
    const polygons = polygonsOf(domain, samples);
    const pairs = crossings(polygons);
    if (pairs.length === 0) break;
    samples = samples.map((sides, loop) => {
      let index = 0;
      const corners = sides.map((s) => (index += s.length - 1) - (s.length - 1));
      const [halved, dropped] = [new Set<number>(), new Set<number>()];
      for (const pair of pairs) {
        const own = pair.filter((place) => place.loop === loop);
        const tip = own.length === 2 && domain.isShadow && crossedTip(polygons[loop], corners, pair);
        for (const point of tip || []) dropped.add(point);
        for (const place of tip ? [] : own) halved.add(place.index);
      }
      return sides.map((s, side) =>
        s.flatMap((t, i) => [
          ...(i > 0 && halved.has(corners[side] + i - 1) ? [(s[i - 1] + t) / 2] : []),
          ...(t % 1 > 0 && dropped.has(corners[side] + i) ? [] : [t]),
        ]),
      );
    });
  }
  return samples;
}

function checkSamples({ loops }: Domain, samples: BoundarySamples): void {
  const hint =
    "Give each side of the domain rising parameters from 0 to 1, and each loop three edges or more.";
  if (String(samples.map((sides) => sides.length)) !== String(loops.map((sides) => sides.length)))
    throw new InputError("the samples and the domain have different sides", hint);
  samples.forEach((sides, loop) => {
    const side = sides.findIndex(
      (s) => s[0] !== 0 || s.at(-1) !== 1 || s.some((t, i) => i > 0 && !(t > s[i - 1])),
    );
    if (side >= 0)
      throw new InputError(`the samples of ${sideName(loop, side, loops.length)} are out of order`, hint);
    if (sum(sides.map((s) => s.length - 1)) < 3)
      throw new InputError(`loop ${loop + 1} has too few samples`, hint);
  });
}

function failure(domain: Domain, samples: BoundarySamples): InputError {
  const names = crossings(polygonsOf(domain, samples))[0]?.map(({ loop, index }) => {
    let end = 0;
    return sideName(
      loop,
      samples[loop].findIndex((s) => index < (end += s.length - 1)),
      samples.length,
    );
  });
  return new InputError(
    `the domain cannot be triangulated: ${names ? `${names[0]} meets ${names[1]}` : "its boundary encloses no region"}`,
    "Ask for more vertices, or move the sides apart where they nearly touch.",
  );
}
