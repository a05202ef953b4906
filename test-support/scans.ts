// Triangle meshes of known surfaces, and holes cut from them.
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  pointAt,
  scale,
  subtract,
  times,
  unit,
  type Vec3,
} from "../packages/geometry/src/basics";
import { nearestPoints } from "../packages/geometry/src/meshes";
import { seededRandom } from "./shapes";

export interface Mesh {
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
}

export const meshOf = (points: readonly Vec3[], faces: readonly (readonly number[])[]): Mesh => ({
  positions: Float64Array.from(points.flat()),
  triangles: Uint32Array.from(faces.flat()),
});
export const pointsOf = ({ positions }: Mesh): Vec3[] =>
  times(positions.length / 3, (i) => pointAt(positions, i));
export const facesOf = ({ triangles }: Mesh): Vec3[] =>
  times(triangles.length / 3, (i) => pointAt(triangles, i));
export const mappedMesh = (mesh: Mesh, map: (point: Vec3) => Vec3): Mesh => ({
  ...mesh,
  positions: Float64Array.from(pointsOf(mesh).flatMap((point) => map(point))),
});

/** The unit sphere, from an icosahedron whose triangles are quartered so often. */
export function ball(levels: number): Mesh {
  const ring = (z: number, turn: number): Vec3[] =>
    times(5, (i) =>
      unit([2 * Math.cos(0.4 * Math.PI * (i + turn)), 2 * Math.sin(0.4 * Math.PI * (i + turn)), z]),
    );
  const points: Vec3[] = [...ring(1, 0), ...ring(-1, 0.5), [0, 0, 1], [0, 0, -1]];
  let faces = times(5, (i) => [i, (i + 1) % 5]).flatMap(([i, j]) => [
    [10, i, j],
    [i, 5 + i, j],
    [j, 5 + i, 5 + j],
    [11, 5 + j, 5 + i],
  ]);
  for (let level = 0; level < levels; level++) {
    const middles = new Map<number, number>();
    const middle = (a: number, b: number): number => {
      const key = Math.min(a, b) * 2 ** 24 + Math.max(a, b);
      if (!middles.has(key)) middles.set(key, points.push(unit(add(points[a], points[b]))) - 1);
      return middles.get(key)!;
    };
    faces = faces.flatMap(([a, b, c]) => {
      const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
      return [
        [a, ab, ca],
        [b, bc, ab],
        [c, ca, bc],
        [ab, bc, ca],
      ];
    });
  }
  return meshOf(points, faces);
}

/** A grid of cells over the unit square, closed along u or v as asked. */
export function grid(columns: number, rows: number, at: (u: number, v: number) => Vec3, closed = ""): Mesh {
  const [width, height] = [columns + Number(!closed.includes("u")), rows + Number(!closed.includes("v"))];
  const vertex = (i: number, j: number): number => (j % height) * width + (i % width);
  const faces = times(columns * rows, (cell) => [cell % columns, Math.floor(cell / columns)]).flatMap(
    ([i, j]) => [
      [vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1)],
      [vertex(i, j), vertex(i + 1, j + 1), vertex(i, j + 1)],
    ],
  );
  return meshOf(
    times(width * height, (i) => at((i % width) / columns, Math.floor(i / width) / rows)),
    faces,
  );
}

const TURN = 2 * Math.PI;

/** Its radii are 1 and 0.4. */
export const torus = (rows: number): Mesh =>
  grid(
    Math.round(2.5 * rows),
    rows,
    (u, v) => {
      const radius = 1 + 0.4 * Math.cos(TURN * v);
      return [radius * Math.cos(TURN * u), radius * Math.sin(TURN * u), 0.4 * Math.sin(TURN * v)];
    },
    "uv",
  );

export const egg = (levels: number): Mesh =>
  mappedMesh(ball(levels), ([x, y, z]) => [0.8 * x * (1 - 0.15 * z), y * (1 - 0.15 * z), 1.3 * z]);

export const blob = (levels: number): Mesh =>
  mappedMesh(ball(levels), ([x, y, z]) =>
    scale([x, y, z], 1 + 0.12 * Math.sin(3 * x + 1) * Math.cos(2 * y) + 0.1 * Math.sin(3 * z + y)),
  );

/** Every vertex moves by up to this much along each axis. */
export function withNoise(mesh: Mesh, amount: number, seed = 1): Mesh {
  const random = seededRandom(seed);
  return { ...mesh, positions: mesh.positions.map((value) => value + amount * (2 * random() - 1)) };
}

export interface Scan extends Mesh {
  /** The vertices that the holes took: points × 3. */
  readonly lost: Float64Array;
}

/** Without the triangles whose middles are `inHole`. `truth` has the same vertices before any noise. */
export function cut(mesh: Mesh, inHole: (middle: Vec3) => boolean, truth = mesh): Scan {
  const points = pointsOf(mesh);
  const kept = facesOf(mesh).filter(
    ([a, b, c]) => !inHole(scale(add(add(points[a], points[b]), points[c]), 1 / 3)),
  );
  const numbers = new Int32Array(points.length).fill(-1);
  for (const face of kept) for (const vertex of face) numbers[vertex] = 0;
  const left = points.filter((_, i) => numbers[i] === 0);
  numbers.reduce((count, number, i) => (number < 0 ? count : (numbers[i] = count) + 1), 0);
  const lost = Float64Array.from(
    pointsOf(truth)
      .filter((_, i) => numbers[i] < 0)
      .flat(),
  );
  return {
    ...meshOf(
      left,
      kept.map((face) => face.map((vertex) => numbers[vertex])),
    ),
    lost,
  };
}

export const within =
  (centre: Vec3, radius: number) =>
  (point: Vec3): boolean =>
    distance(point, centre) < radius;

export const HOLES = ["round", "jagged", "crescent", "island", "slot"] as const;

/** A hole of this kind and about this radius, round a seeded vertex. `edge` is the mesh's edge length. */
export function seededHole(
  mesh: Mesh,
  kind: (typeof HOLES)[number],
  radius: number,
  edge: number,
  random: () => number,
): (point: Vec3) => boolean {
  const points = pointsOf(mesh);
  const centre = points[Math.floor(random() * points.length)];
  const near = points.filter((point) => Math.abs(distance(point, centre) - 0.5 * radius) < edge);
  const beside = near[Math.floor(random() * near.length)] ?? centre;
  const axis = unit(cross(subtract(beside, centre), [random() - 0.5, random() - 0.5, random() - 0.5]));
  return {
    round: within(centre, radius),
    jagged: (point: Vec3) => distance(point, centre) < radius + 2.5 * edge * (random() - 0.5),
    crescent: (point: Vec3) => within(centre, radius)(point) && !within(beside, 0.75 * radius)(point),
    island: (point: Vec3) =>
      within(centre, radius)(point) &&
      !within(addScaled(centre, subtract(beside, centre), 0.4), 0.3 * radius)(point),
    slot: (point: Vec3) =>
      within(centre, 0.9 * radius)(point) && Math.abs(dot(subtract(point, centre), axis)) < 1.5 * edge,
  }[kind];
}

const KNOWN = [ball(3), egg(3), blob(3), torus(20)];

/** A hole of any kind, up to nearly half of the surface, in a coarse mesh with noise of up to 15% of its edges. */
export function seededScan(seed: number): { scan: Scan; euler: number } {
  const random = seededRandom(31 * seed + 5);
  const [truth, isTorus, edge] = [KNOWN[seed % 4], seed % 4 === 3, 0.14];
  const mesh = withNoise(truth, [0, 0.05, 0.15][seed % 3] * edge, seed);
  const radius = 0.2 + (isTorus ? 0.4 : 0.95) * random();
  return {
    scan: cut(mesh, seededHole(mesh, HOLES[seed % 5], radius, edge, random), truth),
    euler: isTorus ? 0 : 2,
  };
}

/** The distance from the farthest lost vertex to a filled mesh. */
export const missOf = ({ lost }: Scan, filled: Mesh): number =>
  nearestPoints(filled, lost).distances.reduce((a, b) => Math.max(a, b), 0);

export const offText = (mesh: Mesh): string =>
  [
    "OFF",
    `${mesh.positions.length / 3} ${mesh.triangles.length / 3} 0`,
    ...pointsOf(mesh).map((point) => point.join(" ")),
    ...facesOf(mesh).map((face) => `3 ${face.join(" ")}`),
    "",
  ].join("\n");

/** Only what `offText` and CGAL write. */
export function meshOfOff(text: string): Mesh {
  const [vertices, , , ...numbers] = text.trim().split(/\s+/).slice(1).map(Number);
  return {
    positions: Float64Array.from(numbers.slice(0, 3 * vertices)),
    triangles: Uint32Array.from(numbers.slice(3 * vertices).filter((_, i) => i % 4 > 0)),
  };
}
