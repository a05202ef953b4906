import { centroid, combine, times, type Vec3 } from "../packages/geometry/src/basics";
import type { PolygonMesh } from "../packages/geometry/src/meshes";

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

function incidences({ points, faces }: PolygonMesh) {
  const edges = new Map<string, { ends: number[]; faces: number[] }>();
  const stars = points.map(() => ({
    faces: [] as number[],
    edges: [] as { ends: number[]; faces: number[] }[],
  }));
  faces.forEach((face, f) =>
    face.forEach((a, i) => {
      const ends = [a, face[(i + 1) % face.length]];
      const key = edgeKey(a, ends[1]);
      if (!edges.has(key))
        for (const end of ends)
          stars[end].edges.push(edges.get(key) ?? edges.set(key, { ends, faces: [] }).get(key)!);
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
    const open = star.edges.filter(({ faces }) => faces.length === 1);
    const [n, old] = [star.edges.length, cage.points[i]];
    if (n === 0) return old;
    if (open.length > 0) return centroid([old, old, ...open.map(({ ends }) => middleOf(ends))]);
    const means = [star.faces.map((f) => facePoints[f]), star.edges.map(({ ends }) => middleOf(ends))].map(
      centroid,
    );
    return combine([1 / n, 2 / n, (n - 3) / n], [...means, old]);
  });
  const edgePoints = new Map<string, number>();
  for (const [key, { ends, faces }] of edges) {
    const beside = faces.length === 2 ? [centroid(faces.map((f) => facePoints[f]))] : [];
    edgePoints.set(key, points.push(centroid([middleOf(ends), ...beside])) - 1);
  }
  const faces = cage.faces.flatMap((face, f) => {
    const middle = points.push(facePoints[f]) - 1;
    const edgePoint = (i: number) => edgePoints.get(edgeKey(face.at(i)!, face[(i + 1) % face.length]))!;
    return face.map((a, i) => [a, edgePoint(i), middle, edgePoint(i - 1)]);
  });
  return { points, faces };
}

/** Where the vertices end up after endless subdivision, for those that the cage has after some steps (one or more). */
export function limitPoints(cage: PolygonMesh, steps: number): Vec3[] {
  if (steps > 0) return limitPoints(plainSubdivision(cage), steps - 1);
  const middleOf = (vertices: readonly number[]) => centroid(vertices.map((i) => cage.points[i]));
  return incidences(cage).stars.map((star, i) => {
    const open = star.edges.filter(({ faces }) => faces.length === 1).map(({ ends }) => middleOf(ends));
    const n = star.edges.length;
    if (open.length > 0 || n === 0) return centroid([cage.points[i], ...open]);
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
