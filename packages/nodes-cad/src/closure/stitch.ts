import {
  clamp,
  cyclic,
  distance,
  dot,
  groupBy,
  leastBy,
  lerp,
  modulo,
  pointAt,
  subtract,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import type { CadModel, OpenEdge, Patch, Surface } from "@ribbonflow/registry";
import { MeshWelder } from "../mesh-welder";
import { isExact } from "../openings/exact-opening";
import { isFilePart } from "../part/open-part";

/** The points of one boundary loop of a patch, in order. */
type Ring = readonly Vec3[];

const ringsOf = ({ mesh, positions }: Patch): Ring[] =>
  mesh.loops.map((sides) =>
    sides.flatMap(({ vertices }) =>
      [...vertices.subarray(0, -1)].map((vertex) => pointAt(positions, vertex)),
    ),
  );

/** The nearer end of the ring's nearest edge. Across a narrow opening, the nearest vertex may be on the wrong side. */
function nearestOn(ring: Ring, point: Vec3): { index: number; gap: number } {
  const feet = ring.map((from, i) => {
    const to = cyclic(ring, i + 1);
    const edge = subtract(to, from);
    const t = clamp(dot(subtract(point, from), edge) / (dot(edge, edge) || 1), 0, 1);
    return { index: (i + Math.round(t)) % ring.length, gap: distance(point, lerp(from, to, t)) };
  });
  return leastBy(feet, ({ gap }) => gap);
}

/** How the part's mesh changes along the patches. */
class Seams {
  /** The place of each point that slides along its edge, by its coordinates. */
  readonly moved = new Map<string, Vec3>();
  /** The patch's points that split a boundary edge, by the edge's vertices as its triangle lists them. */
  readonly splits = new Map<string, Vec3[]>();

  constructor(private readonly positions: Float64Array) {}

  add(loop: readonly OpenEdge[], rings: readonly Ring[]): void {
    const probe = loop[0].pieces[0][loop[0].pieces[0].length >> 1].point;
    const ring = leastBy(rings, (candidate) => nearestOn(candidate, probe).gap);
    const steps = loop.flatMap(({ vertices }) => {
      const places = vertices.map((vertex) => {
        const point = pointAt(this.positions, vertex);
        const { index } = nearestOn(ring, point);
        this.moved.set(String(point), ring[index]);
        return index;
      });
      return vertices
        .slice(1)
        .map((to, i) => ({ key: `${to},${vertices[i]}`, from: places[i], to: places[i + 1] }));
    });
    const lapsBy = (sense: number): number =>
      steps.reduce((total, { from, to }) => total + modulo(sense * (to - from), ring.length), 0);
    const sense = lapsBy(1) <= lapsBy(-1) ? 1 : -1;
    for (const { key, from, to } of steps) {
      const count = Math.max(0, modulo(sense * (to - from), ring.length) - 1);
      this.splits.set(
        key,
        times(count, (k) => cyclic(ring, to - sense * (k + 1))),
      );
    }
  }
}

/**
 * One mesh of a part, in its first instances, and its new faces. The patches keep their vertices. Those of the part slide along each
 * seam to the nearest of them, and its triangles there fan out to the rest.
 */
export function stitch(cad: Omit<CadModel, "faceOf">, patches: readonly Patch[]): Surface {
  const { mesh, loops } = cad.part;
  const own = isFilePart(cad.part)
    ? cad.part.source.own
    : { vertices: mesh.positions.length / 3, triangles: mesh.triangles.length / 3 };
  const welder = new MeshWelder();
  const seams = new Seams(mesh.positions);
  const placed = patches.map((patch, i) => {
    const rings = ringsOf(patch);
    for (const number of cad.openings[i].loops) {
      const isAgainst = (k: number): boolean =>
        isFilePart(cad.part) && Boolean(cad.part.source.chains[number - 1][k].isAgainst);
      for (const own of groupBy(loops[number - 1].keys(), isAgainst).values())
        seams.add(
          own.map((k) => loops[number - 1][k]),
          rings,
        );
    }
    const { positions, normals, triangles } = patch;
    const vertices = Uint32Array.from({ length: positions.length / 3 }, (_, v) =>
      welder.vertex(pointAt(positions, v), pointAt(normals, v)),
    );
    for (let t = 0; t < triangles.length; t += 3)
      welder.triangle(vertices[triangles[t]], vertices[triangles[t + 1]], vertices[triangles[t + 2]], -1 - i);
    return { ...patch, vertices };
  });

  cad.exact.filter(isExact).forEach(({ face }, i) => {
    const exact = face.reading.mesh();
    const points = exact.points.map((point) => seams.moved.get(String(point)) ?? point);
    welder.face({ ...exact, points }, -1 - patches.length - i);
  });

  interface Corner {
    readonly vertex: number;
    /** In the part's mesh, unless it comes from a patch. */
    readonly original?: number;
  }
  const corners = times(own.vertices, (original): Corner => {
    const point = pointAt(mesh.positions, original);
    return {
      original,
      vertex: welder.vertex(seams.moved.get(String(point)) ?? point, pointAt(mesh.normals, original)),
    };
  });
  const emit = (triangle: readonly Corner[], face: number): void => {
    for (let k = 0; k < 3; k++) {
      const [a, b, apex] = times(3, (j) => cyclic(triangle, k + j));
      const points = seams.splits.get(`${a.original},${b.original}`);
      if (!points?.length) continue;
      const [from, to] = [pointAt(mesh.normals, a.original!), pointAt(mesh.normals, b.original!)];
      const between = points.map((point, j) => ({
        vertex: welder.vertex(point, unit(lerp(from, to, (j + 1) / (points.length + 1)))),
      }));
      return [a, ...between].forEach((corner, j) => emit([corner, between[j] ?? b, apex], face));
    }
    welder.triangle(triangle[0].vertex, triangle[1].vertex, triangle[2].vertex, face);
  };
  for (let t = 0; t < 3 * own.triangles; t += 3)
    emit(
      times(3, (k) => corners[mesh.triangles[t + k]]),
      cad.part.faceOf[t / 3],
    );
  return { ...welder.mesh(), patches: placed, cad: { ...cad, faceOf: welder.faceOf() } };
}
