import { groupBy } from "@ribbonflow/geometry";
import { endOfEdge, firstEdge, nextEdge, OPEN, previousEdge, twiceArea } from "@ribbonflow/geometry/meshes";
import { lidOver } from "./lid";
import type { Corner } from "./rims";
import { SpaceMesh } from "./space-mesh";

/** Halving all that are larger leaves triangles of the wanted area on average. */
const TOO_LARGE = 1.5;
/** The cosine of a bend that is all but a fold. */
const FOLDED = 0.1;
/** The cosine of a bend that needs more triangles, and the shortest edge that is split for it, in edges of the mesh. */
const [SHARP, SHORTEST] = [0.4, 0.3];

/** The mesh of a patch, refined to the density of the mesh round its hole (Liepa 2003). */
export class Membrane extends SpaceMesh {
  /** It starts as a plain triangulation. */
  constructor(loops: readonly (readonly Corner[])[], largestPolygon?: number) {
    super(loops.flat(), lidOver(loops, largestPolygon));
    this.makeDelaunay(this.innerEdges());
    this.splitRepeats();
  }

  /** How many inner vertices it would have at the density of the mesh. */
  get wanted(): number {
    let count = 0;
    for (let first = 0; first < this.triangles.length; first += 3) count += this.excessOf(first, 1);
    return count / 2;
  }

  get folds(): number {
    return this.innerEdges().filter((edge) => this.flatnessAt(edge) < 0).length;
  }

  /** Splits triangles until their inner edges are `coarseness` times as long as those of the mesh. */
  refine(coarseness: number): void {
    const { triangles, twins, sizes } = this;
    // Slivers at one corner must not breed without end.
    const most = 10 * (sizes.length + this.wanted / coarseness ** 2);
    for (let count = -1; count < sizes.length && sizes.length < most;) {
      count = sizes.length;
      const [changed, isChanged] = [[] as number[], new Uint8Array(triangles.length)];
      for (let first = 0; first < isChanged.length; first += 3) {
        if (isChanged[first] || !(this.excessOf(first, coarseness) > TOO_LARGE)) continue;
        const edge = this.longestInnerEdge(first);
        if (edge === OPEN || isChanged[firstEdge(twins[edge])] !== 0) continue;
        const other = firstEdge(twins[edge]);
        isChanged[first] = isChanged[other] = 1;
        this.split(edge);
        for (const start of [first, other, triangles.length - 6, triangles.length - 3])
          changed.push(start, start + 1, start + 2);
      }
      this.makeDelaunay(changed);
      if (sizes.length > 1.1 * count) this.relax();
    }
  }

  /** An edge would get four faces if the mesh had it already, or if it led from both corners of one vertex. */
  splitRepeats(): void {
    const { triangles, corners } = this;
    const nameOf = (vertex: number): number => corners[vertex]?.vertex ?? -vertex;
    const cornersAt = groupBy(corners, ({ vertex }) => vertex);
    const isShared = (vertex: number): boolean =>
      vertex < corners.length && cornersAt.get(nameOf(vertex))!.length > 1;
    for (let round = 0; round < corners.length; round++) {
      const seen = new Set<string>();
      const repeat = this.innerEdges().find((edge) => {
        const [a, b] = [triangles[edge], endOfEdge(triangles, edge)];
        if (this.repeatsMesh(a, b)) return true;
        if (!isShared(a) && !isShared(b)) return false;
        const name = [a, b].map(nameOf).sort().join();
        return seen.has(name) || !seen.add(name);
      });
      if (repeat === undefined) return;
      this.split(repeat);
    }
  }

  /** Splits the edges at which it bends too sharply for its mesh, and says whether there were any. */
  splitBends(): boolean {
    const { triangles, twins, sizes } = this;
    const before = sizes.length;
    const isChanged = new Uint8Array(triangles.length);
    for (const edge of this.innerEdges()) {
      const twin = twins[edge];
      if (isChanged[firstEdge(edge)] !== 0 || isChanged[firstEdge(twin)] !== 0) continue;
      const [a, b] = [triangles[edge], triangles[twin]];
      if (this.flatnessAt(edge) > SHARP) continue;
      if (this.squaredLength(a, b) < (SHORTEST * sizes[a]) ** 2) continue;
      isChanged[firstEdge(edge)] = isChanged[firstEdge(twin)] = 1;
      this.split(edge);
    }
    return sizes.length > before;
  }

  /** Draws the inner vertices at folds to the middle of their neighbours, and says whether there were any. */
  iron(): boolean {
    const { triangles, twins, corners } = this;
    const atFolds = this.innerEdges()
      .filter((edge) => this.flatnessAt(edge) < FOLDED)
      .flatMap((edge) => [edge, twins[edge], previousEdge(edge), previousEdge(twins[edge])])
      .filter((edge) => triangles[edge] >= corners.length);
    for (const edge of atFolds) this.centre(edge, true);
    this.makeDelaunay(atFolds, true);
    return atFolds.length > 0;
  }

  /** Moves each inner vertex along the surface to the middle of its neighbours, and flips the edges that then need it. */
  relax(): void {
    const { triangles, twins, sizes, corners } = this;
    const isDone = new Uint8Array(sizes.length).fill(1, 0, corners.length);
    for (let edge = 0; edge < twins.length; edge++) {
      if (!isDone[triangles[edge]]) this.centre(edge);
      isDone[triangles[edge]] = 1;
    }
    this.makeDelaunay(this.innerEdges());
  }

  /** A triangle's area over the wanted one. */
  private excessOf(first: number, coarseness: number): number {
    const { triangles, sizes, corners } = this;
    let size = 0;
    for (let edge = first; edge < first + 3; edge++)
      size +=
        (sizes[triangles[edge]] * (triangles[edge] < corners.length ? Math.sqrt(coarseness) : coarseness)) /
        3;
    return (
      twiceArea(this.x, triangles[first], triangles[first + 1], triangles[first + 2]) /
      ((Math.sqrt(3) / 2) * size * size)
    );
  }

  private longestInnerEdge(first: number): number {
    const { triangles, twins } = this;
    let [longest, most] = [OPEN, 0];
    for (let edge = first; edge < first + 3; edge++) {
      const squared =
        twins[edge] === OPEN ? 0 : this.squaredLength(triangles[edge], triangles[nextEdge(edge)]);
      if (squared <= most) continue;
      longest = edge;
      most = squared;
    }
    return longest;
  }
}
