/** Judges a mesh against the ribbons it was made from, by its positions alone. */
import {
  angleBetween,
  distance,
  dot,
  largest,
  leastBy,
  lerp,
  pointAt,
  quantile,
  smallest,
  subtract,
  times,
  toDegrees,
  type Vec3,
} from "../packages/geometry/src/basics";
import { knotInterval } from "../packages/geometry/src/splines";
import {
  boundaryCurve,
  boundaryDiagonal,
  ribbonFrame,
  type Ribbon,
  type Ribbons,
} from "../packages/geometry/src/ribbons";
import { triangleNormal, type TriangleMesh } from "../packages/geometry/src/meshes";

type Mesh = Pick<TriangleMesh, "positions" | "triangles">;

/** For about 10,000 vertices. Lengths are fractions of the boundary's diagonal, and angles are degrees. */
export const SOUND = { gap: 1e-6, uncovered: 1e-3, tangentMedian: 2, tangent95: 6, crease: 30 };

const PROBES_PER_SIDE = 128;
const squared = (a: Vec3, b: Vec3) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;

function toSegment(p: Vec3, a: Vec3, b: Vec3) {
  const t = dot(subtract(p, a), subtract(b, a)) / (squared(a, b) || 1);
  return distance(p, lerp(a, b, Math.min(1, Math.max(0, t))));
}

/** Gauss–Newton steps to the point of a ribbon's boundary that is nearest to p. */
function footFrom(ribbon: Ribbon, start: number, p: Vec3) {
  const [from, to] = knotInterval(boundaryCurve(ribbon));
  let s = start;
  for (let step = 0; step < 6; step++) {
    const { point, ds } = ribbonFrame(ribbon, s);
    s += dot(subtract(p, point), ds) / (dot(ds, ds) || 1);
    s = ribbon.periodic
      ? s - (to - from) * Math.floor((s - from) / (to - from))
      : Math.min(to, Math.max(from, s));
  }
  return ribbonFrame(ribbon, s);
}

function edgesOf({ positions, triangles }: Mesh) {
  const count = positions.length / 3;
  const unpaired = new Map<number, number>();
  let [oriented, crease, inner] = [true, 0, 0];
  const normals = times(triangles.length / 3, (triangle) => triangleNormal(positions, triangles, triangle));
  triangles.forEach((from, corner) => {
    const [to, triangle] = [triangles[corner % 3 === 2 ? corner - 2 : corner + 1], Math.floor(corner / 3)];
    const twin = unpaired.get(to * count + from);
    if (unpaired.has(from * count + to)) oriented = false;
    if (twin === undefined) return void unpaired.set(from * count + to, triangle);
    unpaired.delete(to * count + from);
    crease = Math.max(crease, angleBetween(normals[triangle], normals[twin]));
    inner++;
  });
  const border = [...unpaired].map(([key, triangle]) => ({
    a: pointAt(positions, Math.floor(key / count)),
    b: pointAt(positions, key % count),
    normal: normals[triangle],
  }));
  return { border, oriented, crease, euler: count - inner - border.length + normals.length };
}

/** The ribbons may be in any order and direction, with one list of sides for each loop. */
export function measureSoundness(ribbons: Ribbons, mesh: Mesh) {
  const size = boundaryDiagonal(ribbons);
  const sides = ribbons.loops.flat().map((ribbon) => {
    const [from, to] = knotInterval(boundaryCurve(ribbon));
    return times(PROBES_PER_SIDE, (i) => {
      const s = from + ((to - from) * (i + 0.5)) / PROBES_PER_SIDE;
      return { ribbon, s, point: ribbonFrame(ribbon, s).point };
    });
  });
  const footOf = (p: Vec3) => {
    // Each half of a side gets a start, since both ends of a closed one may run into the same narrow tip.
    const starts = sides
      .flatMap((probes) => [probes.slice(0, PROBES_PER_SIDE / 2), probes.slice(PROBES_PER_SIDE / 2)])
      .map((probes) => leastBy(probes, ({ point }) => squared(point, p)));
    starts.sort((a, b) => squared(a.point, p) - squared(b.point, p));
    return leastBy(
      starts.slice(0, 4).map(({ ribbon, s }) => footFrom(ribbon, s, p)),
      ({ point }) => squared(point, p),
    );
  };
  const { border, oriented, crease, euler } = edgesOf(mesh);
  const tilts = border.map(({ a, b, normal }) => {
    const angle = toDegrees(angleBetween(normal, footOf(lerp(a, b, 0.5)).normal));
    return Math.min(angle, 180 - angle);
  });
  return {
    finite: mesh.positions.every(Number.isFinite),
    topologyRight: oriented && euler === 2 - ribbons.loops.length,
    gap: largest(border.map(({ a }) => distance(a, footOf(a).point))) / size,
    uncovered:
      largest(sides.flat().map(({ point }) => smallest(border.map(({ a, b }) => toSegment(point, a, b))))) /
      size,
    tangentMedian: quantile(tilts, 0.5),
    tangent95: quantile(tilts, 0.95),
    crease: toDegrees(crease),
  };
}

/** What keeps a mesh from being sound, in words: `expect(soundnessFaults(ribbons, surface)).toEqual([])`. */
export function soundnessFaults(ribbons: Ribbons, mesh: Mesh, bounds: Partial<typeof SOUND> = {}): string[] {
  const { finite, topologyRight, ...figures } = measureSoundness(ribbons, mesh);
  return [
    ...(finite ? [] : ["a position is not finite"]),
    ...(topologyRight ? [] : ["the topology is wrong"]),
    ...Object.entries({ ...SOUND, ...bounds }).flatMap(([name, bound]) => {
      const figure = figures[name as keyof typeof SOUND];
      return figure <= bound ? [] : [`${name} is ${figure.toPrecision(3)}, over ${bound}`];
    }),
  ];
}

/** For each point, its distance from the triangles within three rings of the mesh's nearest vertex. */
export function distancesToMesh({ positions, triangles }: Mesh, points: readonly Vec3[]): number[] {
  const around = times(positions.length / 3, (): number[] => []);
  triangles.forEach((vertex, corner) => around[vertex].push(Math.floor(corner / 3)));
  const vertices = around.map((_, vertex) => pointAt(positions, vertex));
  return points.map((p) => {
    const nearest = vertices.indexOf(leastBy(vertices, (vertex) => squared(vertex, p)));
    const cornersOf = (triangle: number) => times(3, (k) => triangles[3 * triangle + k]);
    const widen = (near: number[]) => [
      ...new Set(near.flatMap(cornersOf).flatMap((vertex) => around[vertex])),
    ];
    return smallest(
      widen(widen(around[nearest])).map((triangle) =>
        toTriangle(
          p,
          cornersOf(triangle).map((vertex) => vertices[vertex]),
        ),
      ),
    );
  });
}

function toTriangle(p: Vec3, [a, b, c]: Vec3[]) {
  const [u, v, w] = [subtract(b, a), subtract(c, a), subtract(p, a)];
  const determinant = dot(u, u) * dot(v, v) - dot(u, v) ** 2;
  const beta = (dot(v, v) * dot(w, u) - dot(u, v) * dot(w, v)) / determinant;
  const gamma = (dot(u, u) * dot(w, v) - dot(u, v) * dot(w, u)) / determinant;
  if (beta >= 0 && gamma >= 0 && beta + gamma <= 1)
    return Math.hypot(...w.map((x, k) => x - beta * u[k] - gamma * v[k]));
  return Math.min(toSegment(p, a, b), toSegment(p, b, c), toSegment(p, c, a));
}
