import { addScaled, cyclic, lerp, subtract, times, type Vec3 } from "@ribbonflow/geometry";
import { curvePoint, fitCurve, grevillePoints, withDegree } from "@ribbonflow/geometry/splines";
import type { Ribbon, Ribbons } from "@ribbonflow/geometry/ribbons";
import { turnGrid } from "../patchwork/spline-borders";
import type { Star } from "./cap/rings";
import { HalfEdges } from "./half-edges";
import {
  clampEnds,
  endStencil,
  evenKnots,
  quinticStart,
  stencil,
  strip,
  transpose,
  type Grid,
} from "./stencils";

/**
 * The sides of the cap over a sector, as paths of half-edges. Each runs from the far corner of one
 * face to that of the next. Between sharp edges the first and last are halves, and those edges close the loop.
 */
export function capSides(mesh: HalfEdges, fan: readonly number[]): number[][] {
  const outward = fan.map((h) => mesh.next(h));
  const inward = outward.map((h) => mesh.next(h));
  if (!mesh.isSharp(fan[0])) return fan.map((_, i) => [cyclic(inward, i - 1), outward[i]]);
  const last = cyclic(inward, -1);
  const whole = outward.slice(1).map((h, i) => [inward[i], h]);
  return [[outward[0]], ...whole, [last], [mesh.next(last), fan[0]]];
}

/** The control points about an isolated vertex: the stencils at the far corners of its quads. */
export const starOf = (mesh: HalfEdges, fan: readonly number[]): Star =>
  fan.map((h) => turnGrid(turnGrid(stencil(mesh, mesh.next(mesh.next(h))))));

/** The three rows of a strip, clamped along the side and still uniform across it. */
const clamped = (points: Grid): Grid => transpose(points).map(clampEnds);

/** Along the boundary, the spline at each end is the neighbour's. Their two views of the middle are averaged. */
function boundaryRows(mesh: HalfEdges, [arriving, leaving]: readonly number[]): Grid {
  const [start, end] = [stencil(mesh, arriving), endStencil(mesh, leaving)];
  const [fromStart, fromEnd] = [start[2], end[0]].map((middle) =>
    clamped([start[0], start[1], middle, end[1], end[2]]),
  );
  return fromStart.map((row, y) => [
    ...row.slice(0, 2),
    lerp(row[2], fromEnd[y][2], 0.5),
    ...fromEnd[y].slice(3),
  ]);
}

/**
 * Normalizing the weights flattens the middle of a cap, more so with more sides. Moving the third row inward along
 * the cross-derivative only reparameterizes the ribbon, and so keeps G2. This much, in spans, was found to
 * bring the middle near the limit point with the least spread of curvature, for 3 to 12 sides.
 */
const fullness = (sideCount: number): number => Math.min(0.035 * sideCount, 0.35);

/**
 * The ribbon that continues the spline across a side. At each end it reaches as many spans as the next side is
 * long, so that the ribbons at a corner agree to second order.
 */
function capRibbon(uniformRows: Grid, reaches: readonly number[], push: number): Ribbon {
  const columnOf = (three: readonly Vec3[], reach: number): Vec3[] => {
    const [point, second, third] = quinticStart(reach)(three);
    return [point, second, addScaled(third, subtract(three[2], three[0]), (push * reach) / 4)];
  };
  const cubic = { degree: 3, knots: evenKnots(uniformRows[0].length - 3) };
  if (reaches[0] === reaches[1]) {
    const rows = transpose(transpose(uniformRows).map((three) => columnOf(three, reaches[0])));
    return { ...cubic, rows, crossDegree: 5, periodic: false };
  }
  // The square of a linear reach times a cubic is a quintic, so this fit is exact.
  const quintic = withDegree(cubic, 5);
  const parameters = grevillePoints(5, quintic.knots);
  const columns = parameters.map((s) =>
    columnOf(
      uniformRows.map((points) => curvePoint({ ...cubic, points }, s)),
      reaches[0] + s * (reaches[1] - reaches[0]),
    ),
  );
  const rows = transpose(columns).map((targets) => fitCurve({ ...quintic, parameters, targets }).points);
  return { ...quintic, rows, crossDegree: 5, periodic: false };
}

/** Three-row ribbons from the regular spline around an isolated vertex (generalized B-spline patches, 6.5). */
export function capRibbons(mesh: HalfEdges, sector: readonly number[], isFull: boolean): Ribbons {
  const sides = capSides(mesh, sector);
  // With two sides, each ribbon has half of its one neighbour to reach along.
  const reaches = sides.map(({ length }) => (sides.length === 2 ? 1 : length));
  const ribbons = sides.map((path, i) => {
    const isOpen = mesh.isSharp(sector[0]) && i === sides.length - 1;
    const rows = isOpen ? boundaryRows(mesh, path) : clamped(strip(mesh, path));
    return capRibbon(
      rows,
      [cyclic(reaches, i - 1), cyclic(reaches, i + 1)],
      isFull ? fullness(sides.length) : 0,
    );
  });
  return { loops: [ribbons] };
}

/** A flat mesh of 2 × 2 quads for each face at vertex 0: the plane under z ↦ zᵖ, which keeps their right angles. */
function flatFan(faceCount: number, isOpen: boolean): HalfEdges {
  const angle = (isOpen ? Math.min(faceCount / 2, 1.25) : 2) * (Math.PI / faceCount);
  const numbers = new Map([["middle", 0]]);
  const points: Vec3[] = [[0, 0, 0]];
  const vertex = (sector: number, x: number, y: number): number => {
    if (x === 0) return y === 0 ? 0 : vertex(isOpen ? sector + 1 : (sector + 1) % faceCount, y, 0);
    const key = `${sector}/${x}/${y}`;
    const radius = Math.hypot(x, y) ** (angle / (Math.PI / 2));
    const turn = (sector + Math.atan2(y, x) / (Math.PI / 2)) * angle;
    if (!numbers.has(key))
      numbers.set(key, points.push([radius * Math.cos(turn), radius * Math.sin(turn), 0]) - 1);
    return numbers.get(key)!;
  };
  const faces = times(4 * faceCount, (i) => {
    const [sector, x, y] = [i >> 2, i & 1, (i >> 1) & 1];
    return [
      vertex(sector, x, y),
      vertex(sector, x + 1, y),
      vertex(sector, x + 1, y + 1),
      vertex(sector, x, y + 1),
    ];
  });
  return new HalfEdges({ points, faces });
}

const outlines = new Map<string, Ribbons>();

/** The cap of a flat, symmetric vertex. A domain made from it keeps every cap linear in the cage's points. */
export function capOutline(faceCount: number, isOpen: boolean, isFull: boolean): Ribbons {
  const key = `${faceCount}/${isOpen}/${isFull}`;
  if (!outlines.has(key)) {
    const mesh = flatFan(faceCount, isOpen);
    outlines.set(key, capRibbons(mesh, mesh.fans[0], isFull));
  }
  return outlines.get(key)!;
}
