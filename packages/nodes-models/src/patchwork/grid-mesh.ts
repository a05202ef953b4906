import { cyclic, sum, times, type Vec2 } from "@ribbonflow/geometry";
import type { Domain, DomainMesh, MeshSide } from "@ribbonflow/geometry/domains";
import type { Curve } from "@ribbonflow/geometry/splines";

const CORNERS: readonly Vec2[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

const WHOLE_SIDE = { start: 1, end: 1 };

/** The region within one loop of flat curves, for a patch that has no parameterization to solve for. */
export const domainOf = (curves: readonly Curve[]): Domain => ({
  loops: [
    curves.map((curve) => ({
      curve,
      periodic: false,
      ramps: { auto: WHOLE_SIDE, span: WHOLE_SIDE, side: WHOLE_SIDE },
    })),
  ],
});

const UNIT_SQUARE: Domain = {
  polygon: CORNERS,
  ...domainOf(
    CORNERS.map((corner, i) => ({
      degree: 1,
      knots: [0, 0, 1, 1],
      points: [corner, cyclic(CORNERS, i + 1)].map(([u, v]) => [u, v, 0]),
    })),
  ),
};

/** Vertices on a line, with how far along it each lies. */
export interface Run {
  readonly vertices: readonly number[];
  readonly along: readonly number[];
}

/** The sides of a mesh whose first vertices are these samples, in order. */
export function sidesOf(samples: readonly (readonly number[])[]): Run[] {
  const rim = sum(samples.map((s) => s.length - 1));
  let first = 0;
  return samples.map((along) => {
    const vertices = along.map((_, i) => (first + i) % rim);
    first += along.length - 1;
    return { vertices, along };
  });
}

export const meshSide = ({ vertices, along }: Run): MeshSide => ({
  vertices: Uint32Array.from(vertices),
  s: Float64Array.from(along),
});

const backwards = ({ vertices, along }: Run): Run => ({
  vertices: vertices.toReversed(),
  along: along.map((t) => 1 - t).reverse(),
});

/** The triangles between two parallel runs, the second to the left of the first. */
export function zip(right: Run, left: Run): number[] {
  const triangles: number[] = [];
  const middleAfter = ({ along }: Run, i: number): number =>
    i + 1 < along.length ? along[i] + along[i + 1] : Infinity;
  for (let [i, j] = [0, 0]; i + j < right.along.length + left.along.length - 2;) {
    if (middleAfter(right, i) <= middleAfter(left, j))
      triangles.push(right.vertices[i], right.vertices[++i], left.vertices[j]);
    else triangles.push(right.vertices[i], left.vertices[j + 1], left.vertices[j++]);
  }
  return triangles;
}

/** The inner grid lines between two opposite sides: those of the side with more vertices. */
function gridLines(side: Run, opposite: Run): number[] {
  const { along } = side.along.length >= opposite.along.length ? side : backwards(opposite);
  return along.slice(1, -1);
}

/** The part of a run between two of its vertices, over [0, 1]. */
function partOf({ vertices, along }: Run, from: number, to: number): Run {
  const [first, last] = [along.indexOf(from), along.indexOf(to) + 1];
  return {
    vertices: vertices.slice(first, last),
    along: along.slice(first, last).map((t) => (t - from) / (to - from)),
  };
}

/**
 * Fills the band between two values of v, and adds its vertices to `uv`. Inside it is a grid, which follows a
 * spline's own directions; a ring of triangles joins that to sides with other counts.
 */
function fillBand(sides: readonly Run[], from: number, to: number, uv: number[]): number[][] {
  const [us, vs] = [gridLines(sides[0], sides[2]), gridLines(sides[1], sides[3])];
  if (vs.length === 0) return [zip(sides[0], backwards(sides[2]))];
  if (us.length === 0) return [zip(sides[1], backwards(sides[3]))];
  const first = uv.length / 2;
  for (const v of vs) for (const u of us) uv.push(u, from + v * (to - from));
  const row = (j: number): Run => ({ vertices: us.map((_, i) => first + j * us.length + i), along: us });
  const column = (i: number): Run => ({ vertices: vs.map((_, j) => first + j * us.length + i), along: vs });
  const ring = [row(0), column(us.length - 1), backwards(row(vs.length - 1)), backwards(column(0))];
  return [
    ...sides.map((side, k) => zip(side, ring[k])),
    ...times(vs.length - 1, (j) => zip(row(j), row(j + 1))),
  ];
}

/**
 * The unit square with the given vertices on its sides, anticlockwise from v = 0. At each of the `cuts` in v that both
 * sides have, a line repeats the vertices of the first side, so that no triangle stands on edge in a thin band.
 */
export function gridMesh(samples: readonly (readonly number[])[], cuts: readonly number[]): DomainMesh {
  const uv: number[] = [];
  samples.forEach((along, side) => {
    const [[u0, v0], [u1, v1]] = [CORNERS[side], cyclic(CORNERS, side + 1)];
    for (const s of along.slice(0, -1)) uv.push(u0 + s * (u1 - u0), v0 + s * (v1 - v0));
  });
  const sides = sidesOf(samples);
  const [bottom, right, top, left] = sides;
  const shared = cuts.filter((v) => v > 0 && v < 1 && right.along.includes(v) && left.along.includes(1 - v));
  const strips: number[][] = [];
  let [below, from] = [bottom, 0];
  for (const to of [...shared, 1]) {
    const [up, down] = [partOf(right, from, to), partOf(left, 1 - to, 1 - from)];
    const inner = to < 1 ? bottom.along.slice(1, -1).map((u) => uv.push(u, to) / 2 - 1) : [];
    const above = { vertices: [down.vertices[0], ...inner, up.vertices.at(-1)!], along: bottom.along };
    strips.push(...fillBand([below, up, to < 1 ? backwards(above) : top, down], from, to, uv));
    [below, from] = [above, to];
  }
  return {
    domain: UNIT_SQUARE,
    uv: Float64Array.from(uv),
    triangles: Uint32Array.from(strips.flat()),
    loops: [sides.map(meshSide)],
  };
}
