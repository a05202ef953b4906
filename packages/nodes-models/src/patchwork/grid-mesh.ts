import { sum, times, type Vec2 } from "@ribbonflow/geometry";
import type { Domain, DomainMesh } from "@ribbonflow/geometry/domains";

const CORNERS: readonly Vec2[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

const WHOLE_SIDE = { start: 1, end: 1 };

const UNIT_SQUARE: Domain = {
  polygon: CORNERS,
  loops: [
    CORNERS.map((corner, i) => ({
      curve: {
        degree: 1,
        knots: [0, 0, 1, 1],
        points: [corner, CORNERS[(i + 1) % 4]].map(([u, v]) => [u, v, 0]),
      },
      periodic: false,
      ramps: { auto: WHOLE_SIDE, span: WHOLE_SIDE, side: WHOLE_SIDE },
    })),
  ],
};

/** Vertices on a line, with how far along it each lies. */
interface Run {
  readonly vertices: readonly number[];
  readonly along: readonly number[];
}

const backwards = ({ vertices, along }: Run): Run => ({
  vertices: vertices.toReversed(),
  along: along.map((t) => 1 - t).reverse(),
});

/** The triangles between two parallel runs, the second to the left of the first. */
function zip(right: Run, left: Run): number[] {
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

/**
 * The unit square with the given vertices on its sides, anticlockwise from v = 0. Inside it is a grid, which
 * follows a spline's own directions; a ring of triangles joins that to sides with other counts.
 */
export function gridMesh(samples: readonly (readonly number[])[]): DomainMesh {
  const rim = sum(samples.map((s) => s.length - 1));
  const uv: number[] = [];
  const sides = samples.map((along, side): Run => {
    const [[u0, v0], [u1, v1], first] = [CORNERS[side], CORNERS[(side + 1) % 4], uv.length / 2];
    for (const s of along.slice(0, -1)) uv.push(u0 + s * (u1 - u0), v0 + s * (v1 - v0));
    return { vertices: along.map((_, i) => (first + i) % rim), along };
  });
  const [us, vs] = [gridLines(sides[0], sides[2]), gridLines(sides[1], sides[3])];
  let strips: number[][];
  if (vs.length === 0) strips = [zip(sides[0], backwards(sides[2]))];
  else if (us.length === 0) strips = [zip(sides[1], backwards(sides[3]))];
  else {
    for (const v of vs) for (const u of us) uv.push(u, v);
    const row = (j: number): Run => ({ vertices: us.map((_, i) => rim + j * us.length + i), along: us });
    const column = (i: number): Run => ({ vertices: vs.map((_, j) => rim + j * us.length + i), along: vs });
    const ring = [row(0), column(us.length - 1), backwards(row(vs.length - 1)), backwards(column(0))];
    strips = [
      ...sides.map((side, k) => zip(side, ring[k])),
      ...times(vs.length - 1, (j) => zip(row(j), row(j + 1))),
    ];
  }
  return {
    domain: UNIT_SQUARE,
    uv: Float64Array.from(uv),
    triangles: Uint32Array.from(strips.flat()),
    loops: [
      sides.map(({ vertices, along }) => ({
        vertices: Uint32Array.from(vertices),
        s: Float64Array.from(along),
      })),
    ],
  };
}
