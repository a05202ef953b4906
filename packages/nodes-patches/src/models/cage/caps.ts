import { cyclic, times } from "@ribbonflow/geometry/arrays";
import type { Ribbon, Ribbons } from "@ribbonflow/geometry/ribbon";
import { lerp, type Vec3 } from "@ribbonflow/geometry/vectors";
import { HalfEdges } from "./half-edges";
import { endStencil, stencil, strip, stripRibbon } from "./stencils";

/** The sides of a cap are two spans long, so that is how far each ribbon reaches along its neighbours. */
const REACH = 2;

/**
 * The sides of the cap over the faces at a vertex, as paths of half-edges. Each runs from the far corner of one
 * face to that of the next. On a boundary the first and last are halves, and the boundary itself closes the loop.
 */
export function capSides(mesh: HalfEdges, vertex: number): number[][] {
  const fan = mesh.fans[vertex];
  const outward = fan.map((h) => mesh.next(h));
  const inward = outward.map((h) => mesh.next(h));
  if (!mesh.isOnBoundary(vertex)) return fan.map((_, i) => [cyclic(inward, i - 1), outward[i]]);
  const last = cyclic(inward, -1);
  const whole = outward.slice(1).map((h, i) => [inward[i], h]);
  return [[outward[0]], ...whole, [last], [mesh.next(last), fan[0]]];
}

/** Along the boundary, the spline at each end is the neighbour's. Their two views of the middle are averaged. */
function boundaryRibbon(mesh: HalfEdges, [arriving, leaving]: readonly number[]): Ribbon {
  const [start, end] = [stencil(mesh, arriving), endStencil(mesh, leaving)];
  const middle = start[2].map((point, y) => lerp(point, end[0][y], 0.5));
  const columns = (last: readonly Vec3[]): Ribbon =>
    stripRibbon([start[0], start[1], last, end[1], end[2]], 1);
  const [fromStart, shared, fromEnd] = [start[2], middle, end[0]].map(columns);
  const rows = shared.rows.map((row, k) => [
    ...fromStart.rows[k].slice(0, 2),
    row[2],
    ...fromEnd.rows[k].slice(3),
  ]);
  return { ...shared, rows };
}

/** Three-row ribbons from the regular spline around an isolated vertex (generalized B-spline patches, 6.5). */
export function capRibbons(mesh: HalfEdges, vertex: number): Ribbons {
  const sides = capSides(mesh, vertex);
  const ribbons = sides.map((path, i) =>
    mesh.isOnBoundary(vertex) && i === sides.length - 1
      ? boundaryRibbon(mesh, path)
      : stripRibbon(strip(mesh, path), REACH),
  );
  return { loops: [ribbons] };
}

/** A flat mesh of 2 × 2 quads for each face at vertex 0: the plane under z ↦ zᵖ, which keeps their right angles. */
function flatStar(faceCount: number, isOpen: boolean): HalfEdges {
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
export function capOutline(faceCount: number, isOpen: boolean): Ribbons {
  const key = `${faceCount}/${isOpen}`;
  if (!outlines.has(key)) outlines.set(key, capRibbons(flatStar(faceCount, isOpen), 0));
  return outlines.get(key)!;
}
