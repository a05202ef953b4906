import {
  addScaled,
  distance,
  smallest,
  centroid,
  combine,
  lerp,
  sum,
  times,
  type Vec3,
} from "../packages/geometry/src/basics";
import type { PolygonMesh } from "../packages/geometry/src/meshes";
import { seededRandom } from "./shapes";

const around = (radius: number, turn: number, z: number): Vec3 => [
  radius * Math.cos(2 * Math.PI * turn),
  radius * Math.sin(2 * Math.PI * turn),
  z,
];

/** Rings of n points, given as [radius, height], with an n-gon at each end. */
export function lathe(n: number, profile: readonly (readonly [number, number])[]): PolygonMesh {
  const at = (ring: number, i: number) => ring * n + (i % n);
  const walls = times(profile.length - 1, (k) =>
    times(n, (i) => [at(k, i), at(k, i + 1), at(k + 1, i + 1), at(k + 1, i)]),
  );
  return {
    points: profile.flatMap(([radius, z]) => times(n, (i) => around(radius, i / n, z))),
    faces: [times(n, (i) => n - 1 - i), ...walls.flat(), times(n, (i) => at(profile.length - 1, i))],
  };
}

export const prism = (n: number) =>
  lathe(n, [
    [Math.SQRT2, -1],
    [Math.SQRT2, 1],
  ]);

/** Every vertex has valence 4, and no face is a quad unless n is 4. */
export const antiprism = (n: number): PolygonMesh => ({
  points: [...times(n, (i) => around(1, i / n, -0.5)), ...times(n, (i) => around(1, (i + 0.5) / n, 0.5))],
  faces: [
    times(n, (i) => n - 1 - i),
    times(n, (i) => n + i),
    ...times(n, (i) => [
      [i, (i + 1) % n, n + i],
      [(i + 1) % n, n + ((i + 1) % n), n + i],
    ]).flat(),
  ],
});

/** Quads between points `place(i, j)`, which wrap around in both directions if it is closed. */
export function quadGrid(
  m: number,
  n: number,
  place: (i: number, j: number) => Vec3,
  isClosed = false,
): PolygonMesh {
  const [columns, rows] = isClosed ? [m, n] : [m + 1, n + 1];
  const at = (i: number, j: number) => (i % columns) * rows + (j % rows);
  return {
    points: times(columns, (i) => times(rows, (j) => place(i, j))).flat(),
    faces: times(m, (i) => times(n, (j) => [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)])).flat(),
  };
}

export const torusCage = (m: number, n: number) =>
  quadGrid(
    m,
    n,
    (i, j) => around(2 + Math.cos((2 * Math.PI * j) / n), i / m, Math.sin((2 * Math.PI * j) / n)),
    true,
  );

/** Quads around vertex 0, which is raised; over less than a whole turn, it lies on the boundary. */
export function quadFan(count: number, turns = 1): PolygonMesh {
  const rim = turns === 1 ? 2 * count : 2 * count + 1;
  return {
    points: [[0, 0, 0.5], ...times(rim, (i) => around(i % 2 ? 1.4 : 1, (turns * i) / (2 * count), 0))],
    faces: times(count, (i) => [0, 2 * i + 1, 2 * i + 2, ((2 * i + 2) % rim) + 1]),
  };
}

const edgeKey = (a: number, b: number) => `${Math.min(a, b)} ${Math.max(a, b)}`;

interface Incident {
  readonly ends: number[];
  readonly faces: number[];
  /** The steps for which it is tagged to stay sharp. */
  readonly tag: number;
}

const lasting = (sharpness = 0) => (sharpness >= 10 ? Infinity : sharpness);
const sharpnessOf = ({ faces, tag }: Incident) => (faces.length === 1 ? Infinity : tag);

function incidences({ points, faces, creases = [], corners = [] }: PolygonMesh) {
  const tags = new Map(creases.map(({ from, to, sharpness }) => [edgeKey(from, to), sharpness]));
  const edges = new Map<string, Incident>();
  const stars = points.map(() => ({ faces: [] as number[], edges: [] as Incident[], tag: 0 }));
  for (const { vertex, sharpness } of corners) stars[vertex].tag = lasting(sharpness);
  faces.forEach((face, f) =>
    face.forEach((a, i) => {
      const ends = [a, face[(i + 1) % face.length]];
      const key = edgeKey(a, ends[1]);
      if (!edges.has(key)) {
        edges.set(key, { ends, faces: [], tag: lasting(tags.get(key)) });
        for (const end of ends) stars[end].edges.push(edges.get(key)!);
      }
      edges.get(key)!.faces.push(f);
      stars[a].faces.push(f);
    }),
  );
  return { edges, stars };
}

export const eulerCharacteristic = (cage: PolygonMesh) =>
  new Set(cage.faces.flat()).size - incidences(cage).edges.size + cage.faces.length;

/** One Catmull–Clark step as the textbooks state it, apart from the product's own. */
export function plainSubdivision(cage: PolygonMesh): PolygonMesh {
  const { edges, stars } = incidences(cage);
  const middleOf = (vertices: readonly number[]) => centroid(vertices.map((i) => cage.points[i]));
  const facePoints = cage.faces.map(middleOf);
  const points = stars.map((star, i) => {
    const [n, old] = [star.edges.length, cage.points[i]];
    const after = (steps: number) => {
      const sharp = star.edges.filter((edge) => sharpnessOf(edge) > steps);
      if (n === 0 || star.tag > steps || sharp.length > 2) return old;
      if (sharp.length === 2) return centroid([old, old, ...sharp.map(({ ends }) => middleOf(ends))]);
      const means = [star.faces.map((f) => facePoints[f]), star.edges.map(({ ends }) => middleOf(ends))].map(
        centroid,
      );
      return combine([1 / n, 2 / n, (n - 3) / n], [...means, old]);
    };
    const fading = [star, ...star.edges].map(({ tag }) => tag).filter((tag) => tag > 0 && tag <= 1);
    return lerp(after(1), after(0), sum(fading) / (fading.length || 1));
  });
  const edgePoints = new Map<string, number>();
  for (const [key, { ends, faces, tag }] of edges) {
    const beside = faces.length === 2 ? [centroid(faces.map((f) => facePoints[f]))] : [];
    const smooth = centroid([middleOf(ends), ...beside]);
    edgePoints.set(key, points.push(lerp(smooth, middleOf(ends), Math.min(tag, 1))) - 1);
  }
  const creases = [...edges].flatMap(([key, { ends, tag }]) =>
    tag > 1 ? ends.map((from) => ({ from, to: edgePoints.get(key)!, sharpness: tag - 1 })) : [],
  );
  const corners = stars.flatMap(({ tag }, vertex) => (tag > 1 ? [{ vertex, sharpness: tag - 1 }] : []));
  const faces = cage.faces.flatMap((face, f) => {
    const middle = points.push(facePoints[f]) - 1;
    const edgePoint = (i: number) => edgePoints.get(edgeKey(face.at(i)!, face[(i + 1) % face.length]))!;
    return face.map((a, i) => [a, edgePoint(i), middle, edgePoint(i - 1)]);
  });
  return { points, faces, creases, corners };
}

/** Where the vertices end up after endless subdivision, for those that the cage has after some steps (one or more, and enough to use up any semi-sharp tag). */
export function limitPoints(cage: PolygonMesh, steps: number): Vec3[] {
  if (steps > 0) return limitPoints(plainSubdivision(cage), steps - 1);
  const middleOf = (vertices: readonly number[]) => centroid(vertices.map((i) => cage.points[i]));
  return incidences(cage).stars.map((star, i) => {
    const open = star.edges.filter((edge) => sharpnessOf(edge) > 0).map(({ ends }) => middleOf(ends));
    const n = star.edges.length;
    if (n === 0 || star.tag > 0 || open.length > 2) return cage.points[i];
    if (open.length === 2) return centroid([cage.points[i], ...open]);
    const means = [
      star.edges.map(({ ends }) => middleOf(ends)),
      star.faces.map((f) => middleOf(cage.faces[f])),
    ];
    return combine(
      [n - 3, 4, 4].map((weight) => weight / (n + 5)),
      [cage.points[i], ...means.map(centroid)],
    );
  });
}

/** Kites about two tips of valence n. With n = 3 it is nearly a cube. */
export function trapezohedron(n: number): PolygonMesh {
  const [height, cosine] = [1.2, Math.cos(Math.PI / n)];
  const zigzag = (height * (1 - cosine)) / (1 + cosine);
  const at = (i: number) => i % (2 * n);
  return {
    points: [
      ...times(2 * n, (i) => around(1, i / (2 * n), i % 2 ? -zigzag : zigzag)),
      [0, 0, height],
      [0, 0, -height],
    ],
    faces: times(n, (i) => [
      [2 * n, 2 * i, 2 * i + 1, at(2 * i + 2)],
      [2 * n + 1, at(2 * i + 3), at(2 * i + 2), 2 * i + 1],
    ]).flat(),
  };
}

export function jittered(cage: PolygonMesh): PolygonMesh {
  const random = seededRandom(7);
  return {
    ...cage,
    points: cage.points.map((point) => addScaled(point, [random(), random(), random()], 0.15)),
  };
}

/** How far a point is from one of these that it should equal; infinite if none has nearly its x. */
export function missOf(given: readonly Vec3[]): (point: Vec3) => number {
  const sorted = given.toSorted((a, b) => a[0] - b[0]);
  return (point) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      [low, high] = sorted[middle][0] < point[0] - 1e-9 ? [middle + 1, high] : [low, middle];
    }
    while (high < sorted.length && sorted[high][0] < point[0] + 1e-9) high++;
    return smallest(sorted.slice(low, high).map((other) => distance(other, point)));
  };
}
