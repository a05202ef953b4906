import { endOfEdge, nextEdge, OPEN, previousEdge, Triangulation } from "@ribbonflow/geometry/meshes";
import { areJoined, type lidOver } from "./lid";
import type { Corner } from "./rims";

/** The cosine at which a triangle starts to lie back over the mesh. */
const BACKWARD = -0.2;

/** Triangles in space over a hole, with the local changes that keep them sound. The first vertices are its corners, which never move. */
export class SpaceMesh extends Triangulation {
  /** vertices × 3 */
  readonly x: number[];
  protected readonly corners: readonly Corner[];
  /** The edge length of the mesh, carried in from the rim. */
  protected readonly sizes: number[];
  /** Room for two normals. */
  private readonly first = new Float64Array(3);
  private readonly second = new Float64Array(3);

  constructor(corners: readonly Corner[], { triangles, hubs }: ReturnType<typeof lidOver>) {
    super(triangles, corners.length + hubs.length);
    this.corners = corners;
    this.x = [...corners.map(({ point }) => point), ...hubs].flat();
    this.sizes = [...corners.map(({ size }) => size), ...hubs.map(() => corners[0].size)];
  }

  /** For the start of a half-edge. Unless `isFree`, it keeps to its tangent plane, and stays if it would turn a triangle over. */
  protected centre(first: number, isFree = false): void {
    const { triangles, twins, sizes, x } = this;
    const v = 3 * triangles[first];
    let [dx, dy, dz, nx, ny, nz, size, count] = [0, 0, 0, 0, 0, 0, 0, 0];
    let edge = first;
    do {
      const b = triangles[nextEdge(edge)];
      const c = triangles[previousEdge(edge)];
      const ux = x[3 * b] - x[v];
      const uy = x[3 * b + 1] - x[v + 1];
      const uz = x[3 * b + 2] - x[v + 2];
      const wx = x[3 * c] - x[v];
      const wy = x[3 * c + 1] - x[v + 1];
      const wz = x[3 * c + 2] - x[v + 2];
      nx += uy * wz - uz * wy;
      ny += uz * wx - ux * wz;
      nz += ux * wy - uy * wx;
      dx += ux;
      dy += uy;
      dz += uz;
      size += sizes[b];
      count++;
    } while ((edge = twins[previousEdge(edge)]) !== first);
    sizes[v / 3] = size / count;
    const rise = isFree ? 0 : (dx * nx + dy * ny + dz * nz) / (nx * nx + ny * ny + nz * nz);
    const px = x[v] + (dx - rise * nx) / count;
    const py = x[v + 1] + (dy - rise * ny) / count;
    const pz = x[v + 2] + (dz - rise * nz) / count;
    do {
      const b = 3 * triangles[nextEdge(edge)];
      const c = 3 * triangles[previousEdge(edge)];
      const facing =
        nx * ((x[b + 1] - py) * (x[c + 2] - pz) - (x[b + 2] - pz) * (x[c + 1] - py)) +
        ny * ((x[b + 2] - pz) * (x[c] - px) - (x[b] - px) * (x[c + 2] - pz)) +
        nz * ((x[b] - px) * (x[c + 1] - py) - (x[b + 1] - py) * (x[c] - px));
      if (!(facing > 0 || isFree)) return;
    } while ((edge = twins[previousEdge(edge)]) !== first);
    x[v] = px;
    x[v + 1] = py;
    x[v + 2] = pz;
  }

  /** Flips undo folds first, and make none. Delaunay's lessen the area, so they end in space too (Dyer, Zhang and Möller 2007). */
  protected makeDelaunay(pending: number[], isIroning = false): void {
    const { triangles, twins } = this;
    for (let flips = 0; pending.length > 0 && flips < 20 * triangles.length;) {
      const edge = pending.pop()!;
      const twin = twins[edge];
      if (twin === OPEN) continue;
      const a = triangles[edge];
      const b = triangles[twin];
      const left = triangles[previousEdge(edge)];
      const right = triangles[previousEdge(twin)];
      const isWanted = this.cosineAt(left, a, b) + this.cosineAt(right, a, b) < -1e-6;
      // Away from the rim folds are rare, and looking for them is most of the work.
      if (!isWanted && !isIroning && Math.min(a, b, left, right) >= this.corners.length) continue;
      const now = this.flatnessOf(a, b, left, right);
      if (!isWanted && now > BACKWARD) continue;
      if (this.flatnessOf(left, right, b, a) <= Math.min(now + 0.01, BACKWARD)) continue;
      if (this.hasEdge(previousEdge(edge), right) || this.repeatsMesh(left, right)) continue;
      this.flip(edge);
      flips++;
      pending.push(edge, twin, nextEdge(edge), nextEdge(twin));
    }
  }

  /** Whether the start of a half-edge has an edge to a vertex. */
  private hasEdge(first: number, vertex: number): boolean {
    const { triangles, twins } = this;
    const touches = (edge: number): boolean =>
      triangles[nextEdge(edge)] === vertex || triangles[previousEdge(edge)] === vertex;
    let edge = first;
    do if (touches(edge)) return true;
    while ((edge = twins[previousEdge(edge)]) !== first && edge !== OPEN);
    if (edge === first) return false;
    for (edge = twins[first]; edge !== OPEN; edge = twins[nextEdge(edge)])
      if (touches(nextEdge(edge))) return true;
    return false;
  }

  protected repeatsMesh(a: number, b: number): boolean {
    const { corners } = this;
    return a < corners.length && b < corners.length && areJoined(corners[a], corners[b]);
  }

  protected flatnessAt(edge: number): number {
    const { triangles, twins } = this;
    return this.flatnessOf(
      triangles[edge],
      triangles[twins[edge]],
      triangles[previousEdge(edge)],
      triangles[previousEdge(twins[edge])],
    );
  }

  /** For the triangles a, b, left and b, a, right: the least cosine between their normals, and to those of the rim. */
  private flatnessOf(a: number, b: number, left: number, right: number): number {
    const { first, second } = this;
    return Math.min(
      this.facingOf(a, b, left, first),
      this.facingOf(b, a, right, second),
      first[0] * second[0] + first[1] * second[1] + first[2] * second[2],
    );
  }

  /** Leaves the triangle's unit normal in `n`. One with no area faces every way but the right one. */
  private facingOf(a: number, b: number, c: number, n: Float64Array): number {
    const { x, corners } = this;
    const ux = x[3 * b] - x[3 * a];
    const uy = x[3 * b + 1] - x[3 * a + 1];
    const uz = x[3 * b + 2] - x[3 * a + 2];
    const vx = x[3 * c] - x[3 * a];
    const vy = x[3 * c + 1] - x[3 * a + 1];
    const vz = x[3 * c + 2] - x[3 * a + 2];
    n[0] = uy * vz - uz * vy;
    n[1] = uz * vx - ux * vz;
    n[2] = ux * vy - uy * vx;
    const length = Math.sqrt(n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
    if (!(length > 1e-9 * this.squaredLength(a, b))) return -1;
    for (let axis = 0; axis < 3; axis++) n[axis] /= length;
    let least = 1;
    for (let k = 0; k < 3; k++) {
      const vertex = k === 0 ? a : k === 1 ? b : c;
      if (vertex >= corners.length) continue;
      const { normal } = corners[vertex];
      least = Math.min(least, n[0] * normal[0] + n[1] * normal[1] + n[2] * normal[2]);
    }
    return least;
  }

  protected squaredLength(a: number, b: number): number {
    const { x } = this;
    return (
      (x[3 * a] - x[3 * b]) ** 2 + (x[3 * a + 1] - x[3 * b + 1]) ** 2 + (x[3 * a + 2] - x[3 * b + 2]) ** 2
    );
  }

  private cosineAt(apex: number, a: number, b: number): number {
    const toA = this.squaredLength(apex, a);
    const toB = this.squaredLength(apex, b);
    return (toA + toB - this.squaredLength(a, b)) / (2 * Math.sqrt(toA * toB));
  }

  protected split(edge: number): void {
    const { triangles, sizes, x } = this;
    const [a, b] = [triangles[edge], endOfEdge(triangles, edge)];
    for (let axis = 0; axis < 3; axis++) x.push((x[3 * a + axis] + x[3 * b + axis]) / 2);
    this.splitAt(edge, sizes.push((sizes[a] + sizes[b]) / 2) - 1);
  }
}
