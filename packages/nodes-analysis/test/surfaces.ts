// Surfaces that are known in closed form, on irregular meshes of the unit square.
import { cross, times, unit } from "@ribbonflow/geometry";
import { bezierKnots, surfaceDerivatives } from "@ribbonflow/geometry/splines";
import { meshNormals } from "@ribbonflow/geometry/meshes";
import { Registry } from "@ribbonflow/registry";
import { plugins } from "../src";

const CORNERS = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];

export function squareMesh(cells) {
  const index = (i, j) => i * (cells + 1) + j;
  const uv = [];
  const triangles = [];
  for (let i = 0; i <= cells; i++)
    for (let j = 0; j <= cells; j++) {
      // The pattern repeats, so that a finer mesh has the same neighbourhoods and only their size differs.
      const [p, q] = [i % 8, j % 8];
      const jitter = i % cells && j % cells ? 0.22 : 0;
      uv.push(
        (i + jitter * Math.sin(91 * p + 37 * q * q)) / cells,
        (j + jitter * Math.sin(53 * p * p + 17 * q)) / cells,
      );
      if (i === cells || j === cells) continue;
      const [a, b, c, d] = [index(i, j), index(i + 1, j), index(i + 1, j + 1), index(i, j + 1)];
      triangles.push(...(Math.sin(7 * p * q + p) > 0 ? [a, b, c, a, c, d] : [a, b, d, b, c, d]));
    }
  const along = [
    (k) => index(k, 0),
    (k) => index(cells, k),
    (k) => index(cells - k, cells),
    (k) => index(0, cells - k),
  ];
  const s = Float64Array.from(times(cells + 1, (k) => k / cells));
  const curves = CORNERS.map((corner, k) => ({
    degree: 1,
    knots: bezierKnots(1),
    points: [corner, CORNERS[(k + 1) % 4]],
  }));
  return {
    domain: { loops: [curves.map((curve) => ({ curve, periodic: false }))] },
    uv: Float64Array.from(uv),
    triangles: Uint32Array.from(triangles),
    loops: [along.map((vertex) => ({ vertices: Uint32Array.from(times(cells + 1, vertex)), s }))],
  };
}

const atVertices = ({ uv }, of) =>
  Float64Array.from(times(uv.length / 2, (i) => of(uv[2 * i], uv[2 * i + 1])).flat());

/** Its normals are the mesh's own, which are poor at the rim. */
export function mappedPatch(map, cells) {
  const mesh = squareMesh(cells);
  const positions = atVertices(mesh, map);
  return { mesh, positions, triangles: mesh.triangles, normals: meshNormals(positions, mesh.triangles) };
}

/** The quintic Bézier graph of these heights over a unit square that starts at x = `left`. */
export const quintic = (height, left = 0) => ({
  degreeU: 5,
  degreeV: 5,
  knotsU: bezierKnots(5),
  knotsV: bezierKnots(5),
  points: times(6, (i) => times(6, (j) => [left + i / 5, j / 5, height(i, j)])),
});

/** A patch with the spline's own ribbons and normals, whose positions alone are raised by `flaw`. */
export function bezierPatch(spline, { cells = 40, rows = 3, flaw = (_u, _v) => 0 } = {}) {
  const mesh = squareMesh(cells);
  const { points } = spline;
  const entries = [
    (k, j) => points[j][k],
    (k, j) => points[5 - k][j],
    (k, j) => points[5 - j][5 - k],
    (k, j) => points[k][5 - j],
  ];
  const ribbons = entries.map((entry) => ({
    degree: 5,
    knots: bezierKnots(5),
    crossDegree: 5,
    periodic: false,
    rows: times(rows, (k) => times(6, (j) => entry(k, j))),
  }));
  const at = (u, v) => surfaceDerivatives(spline, u, v, 1);
  return {
    mesh,
    triangles: mesh.triangles,
    ribbons: { loops: [ribbons] },
    blend: { scheme: "known", continuity: 2, mesh, fields: [] },
    positions: atVertices(mesh, (u, v) => at(u, v)[0][0].map((x, axis) => (axis === 2 ? x + flaw(u, v) : x))),
    normals: atVertices(mesh, (u, v) => unit(cross(at(u, v)[1][0], at(u, v)[0][1]))),
  };
}

export const surfaceOf = (patch) => ({ ...patch, patches: [patch] });

/** Two patches, the first's side u = 1 welded to the second's side u = 0. */
export function welded(first, second, continuity) {
  const count = first.positions.length / 3;
  const column = first.mesh.loops[0][0].s.length;
  const maps = [0, count - column].map((start) => Uint32Array.from(times(count, (i) => start + i)));
  const joined = (name) => Float64Array.from([...first[name], ...second[name].slice(3 * column)]);
  return {
    positions: joined("positions"),
    normals: joined("normals"),
    triangles: Uint32Array.from([...first.triangles, ...second.triangles.map((vertex) => maps[1][vertex])]),
    patches: [first, second].map((patch, k) => ({ ...patch, vertices: maps[k] })),
    seams: [
      {
        sides: [
          { patch: 0, loop: 0, side: 1 },
          { patch: 1, loop: 0, side: 3 },
        ],
        continuity,
      },
    ],
  };
}

const registry = new Registry(plugins);

/** Runs one node with its default settings but for those given. */
export async function run(type, inputs, settings = {}) {
  const node = registry.nodes.get(type);
  const defaults = Object.fromEntries(
    Object.entries(node.settings).map(([name, one]) => [name, one.default]),
  );
  const warnings = [];
  const outputs = await node.compute({
    inputs,
    settings: { ...defaults, ...settings },
    warn: (text) => warnings.push(text),
  });
  return { ...outputs, warnings };
}
