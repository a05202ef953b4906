// The regions into which loops part a surface. A face, old or new, is one of them.
import {
  add,
  clamp,
  cross,
  DisjointSets,
  groupBy,
  largest,
  norm,
  orientation,
  planeDistance,
  planeLerp,
  scale,
  smallest,
  subtract,
  sum,
  times,
  unit,
  ZERO,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import {
  constrainedTriangulation,
  EditableMesh,
  endOfEdge,
  hullTriangulation,
  OPEN,
  twinsOf,
} from "@ribbonflow/geometry/meshes";
import { jetAt, normalOf, type SurfaceShape } from "../shapes/surfaces";
import { withPolesAway, type ChartPoint } from "./chart";
import { flatLoops, type FlatLoops, type Paths } from "./flat-loops";
import type { Fineness } from "./pace";

export interface FaceMesh {
  /** Those on its edges are the very objects that were given. */
  readonly points: readonly Vec3[];
  readonly normals: readonly Vec3[];
  /** triangles × 3 */
  readonly triangles: readonly number[];
}

export interface Region {
  /** For each loop round it: 1 if it lies on that loop's left, seen from the surface's front, −1 on its right, and 0 on both. */
  readonly sides: ReadonlyMap<number, number>;
  /** Facing as the surface does, or with −1 the other way. */
  mesh(sense: number): FaceMesh;
}

export const cornersOf = ({ points, triangles }: FaceMesh, t: number): [Vec3, Vec3, Vec3] => [
  points[triangles[3 * t]],
  points[triangles[3 * t + 1]],
  points[triangles[3 * t + 2]],
];

export const triangleAreas = (mesh: FaceMesh): number[] =>
  times(mesh.triangles.length / 3, (t) => {
    const [a, b, c] = cornersOf(mesh, t);
    return norm(cross(subtract(b, a), subtract(c, a))) / 2;
  });

/** In cells: no inner point lies nearer than this to the border. */
const CLEARANCE = 0.4;

/** The corners of cells that lie well within these triangles, whose border is given. */
function innerNodes(
  points: readonly ChartPoint[],
  triangles: readonly number[],
  border: readonly [number, number][],
): Vec2[] {
  const found = new Map<string, Vec2>();
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = times(3, (k) => points[triangles[first + k]].at);
    const [xs, ys] = times(2, (axis) => [a[axis], b[axis], c[axis]]);
    for (let x = Math.ceil(smallest(xs)); x <= largest(xs); x++)
      for (let y = Math.ceil(smallest(ys)); y <= largest(ys); y++)
        if (
          orientation(a, b, [x, y]) >= 0 &&
          orientation(b, c, [x, y]) >= 0 &&
          orientation(c, a, [x, y]) >= 0
        )
          found.set(`${x} ${y}`, [x, y]);
  }
  for (const [a, b] of border.map((ends) => ends.map((end) => points[end].at))) {
    const steps = Math.ceil(planeDistance(a, b) / (CLEARANCE / 2));
    for (let step = 0; step <= steps; step++) {
      const at = planeLerp(a, b, step / steps);
      const [x, y] = at.map(Math.round);
      if (planeDistance(at, [x, y]) < CLEARANCE) found.delete(`${x} ${y}`);
    }
  }
  return [...found.values()];
}

function meshOf(surface: SurfaceShape, flat: FlatLoops, coarse: readonly number[], sense: number): FaceMesh {
  const used = [...new Set(coarse)];
  const numbers = new Map(used.map((point, i) => [point, i]));
  const points = used.map((point) => flat.points[point]);
  let triangles = coarse.map((point) => numbers.get(point)!);
  const isStraight = surface.kind === "plane" || surface.kind === "cylinder";
  if (!isStraight) {
    const border = twinsOf(triangles, points.length).flatMap((twin, edge): [number, number][] =>
      twin === OPEN ? [[triangles[edge], endOfEdge(triangles, edge)]] : [],
    );
    for (const at of innerNodes(points, triangles, border)) points.push(flat.node(at));
    if (points.length > used.length)
      triangles = constrainedTriangulation(
        points.map(({ at }) => at),
        border,
      );
  }
  const editable = new EditableMesh(
    points.flatMap(({ at }) => at),
    triangles,
    points.map(() => 1),
  );
  editable.makeDelaunay(editable.innerEdges());

  const vertices = new Map<Vec3, number>();
  const normals: Vec3[] = [];
  const vertexOf = points.map(({ point, uv }) => {
    // Just beside a pole, which has no normal of its own.
    const [u, v] = flat.axes.map(({ from, to, poles }, axis) =>
      poles.includes(true) ? clamp(uv[axis], from + 1e-6 * (to - from), to - 1e-6 * (to - from)) : uv[axis],
    );
    if (!vertices.has(point!)) vertices.set(point!, normals.push(ZERO) - 1);
    const vertex = vertices.get(point!)!;
    normals[vertex] = add(normals[vertex], scale(normalOf(jetAt(surface, u, v)), sense));
    return vertex;
  });
  const kept: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = times(3, (k) => vertexOf[triangles[first + k]]);
    if (a !== b && b !== c && c !== a) kept.push(a, sense > 0 ? b : c, sense > 0 ? c : b);
  }
  return { points: [...vertices.keys()], normals: normals.map(unit), triangles: kept };
}

/** The triangles of the whole chart, unless loops cross or touch, when cdt2d throws or returns nonsense. */
function triangulated({ points, segments }: FlatLoops): number[] | undefined {
  const places = points.map(({ at }) => at);
  if (!places.every(([x, y]) => Number.isFinite(x + y))) return undefined;
  try {
    const triangles = hullTriangulation(
      places,
      segments.map(({ ends }) => ends),
    );
    const [width, height] = times(
      2,
      (axis) => largest(places.map((at) => at[axis])) - smallest(places.map((at) => at[axis])),
    );
    const areas = times(triangles.length / 3, (t) =>
      Math.abs(
        orientation(places[triangles[3 * t]], places[triangles[3 * t + 1]], places[triangles[3 * t + 2]]),
      ),
    );
    return Math.abs(sum(areas) / (2 * width * height) - 1) < 1e-9 ? triangles : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The bounded regions, and how far the loops lie from the surface. There are none if the loops cross each other
 * there. Points that are within the tolerance of the surface are found on it soonest.
 */
export function regionsOf(
  given: SurfaceShape,
  loops: readonly Paths[],
  tolerance: number,
  fineness: Fineness,
): { regions: Region[]; gap: number } {
  const surface = withPolesAway(given, loops.flat(2));
  const flat = flatLoops(surface, loops, tolerance, fineness);
  const { points, segments, axes, gap } = flat;
  const triangles = triangulated(flat);
  if (!triangles) return { regions: [], gap };

  const keyOf = (from: number, to: number): number => from * points.length + to;
  const walls = new Set(segments.flatMap(({ ends: [a, b] }) => [keyOf(a, b), keyOf(b, a)]));
  const beside = new Map<number, number>();
  const sets = new DisjointSets(triangles.length / 3);
  const overCut = new Map<string, number>();
  twinsOf(triangles, points.length).forEach((twin, edge) => {
    const [from, to, triangle] = [triangles[edge], endOfEdge(triangles, edge), Math.floor(edge / 3)];
    if (walls.has(keyOf(from, to))) return void beside.set(keyOf(from, to), triangle);
    if (twin !== OPEN) return sets.join(triangle, Math.floor(twin / 3));
    const [a, b] = [points[from].at, points[to].at];
    const axis = a[0] === b[0] ? 0 : 1;
    const key = `${axis} ${Math.min(a[1 - axis], b[1 - axis])}`;
    if (axes[axis].isClosed) sets.join(triangle, overCut.get(key) ?? overCut.set(key, triangle).get(key)!);
  });
  if (beside.size < walls.size) return { regions: [], gap };

  const sides = new Map<number, Map<number, number>>();
  for (const {
    ends: [a, b],
    loop,
  } of segments)
    for (const side of [1, -1]) {
      const region = sets.find(beside.get(side > 0 ? keyOf(a, b) : keyOf(b, a))!);
      const own = sides.get(region) ?? sides.set(region, new Map()).get(region)!;
      own.set(loop, (own.get(loop) ?? side) === side ? side : 0);
    }
  const regions = [...groupBy(triangles.keys(), (corner) => sets.find(Math.floor(corner / 3)))]
    .map(([region, corners]) => ({ region, own: corners.map((corner) => triangles[corner]) }))
    .filter(({ own }) => own.every((point) => points[point].point))
    .map(({ region, own }): Region => ({
      sides: sides.get(region) ?? new Map(),
      mesh: (sense) => meshOf(surface, flat, own, sense),
    }));
  return { regions, gap };
}
