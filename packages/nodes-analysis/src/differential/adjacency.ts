import { memoize } from "@ribbonflow/geometry";

/** The triangles around each vertex of a mesh. */
export class Adjacency {
  /** The corners at vertex v, as indices into `triangles`, are `corners[starts[v] … starts[v + 1] − 1]`. */
  private readonly starts: Uint32Array;
  private readonly corners: Uint32Array;
  /** The latest search that met each vertex. */
  private readonly visits: Uint32Array;
  private search = 0;

  constructor(private readonly triangles: Uint32Array) {
    let count = 0;
    for (let corner = 0; corner < triangles.length; corner++)
      if (triangles[corner] >= count) count = triangles[corner] + 1;
    const starts = new Uint32Array(count + 2);
    const corners = new Uint32Array(triangles.length);
    for (let corner = 0; corner < triangles.length; corner++) starts[triangles[corner] + 2]++;
    for (let vertex = 2; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
    for (let corner = 0; corner < triangles.length; corner++)
      corners[starts[triangles[corner] + 1]++] = corner;
    this.starts = starts;
    this.corners = corners;
    this.visits = new Uint32Array(count);
  }

  /** The triangle in which an edge runs this way, or −1. */
  triangleAlong(from: number, to: number): number {
    for (let i = this.starts[from]; i < this.starts[from + 1]; i++) {
      const corner = this.corners[i];
      if (this.triangles[corner % 3 === 2 ? corner - 2 : corner + 1] === to) return Math.floor(corner / 3);
    }
    return -1;
  }

  trianglesAt(vertex: number): number[] {
    const found: number[] = [];
    for (let i = this.starts[vertex]; i < this.starts[vertex + 1]; i++)
      found.push(Math.floor(this.corners[i] / 3));
    return found;
  }

  /** The vertex and then whole rings around it, until there are `least` vertices or no more. */
  around(vertex: number, least: number): number[] {
    const { starts, corners, triangles, visits } = this;
    const search = ++this.search;
    const found = [vertex];
    visits[vertex] = search;
    for (let done = 0; found.length < least && done < found.length;)
      for (const ringEnd = found.length; done < ringEnd; done++)
        for (let i = starts[found[done]]; i < starts[found[done] + 1]; i++) {
          const first = corners[i] - (corners[i] % 3);
          for (let corner = first; corner < first + 3; corner++) {
            const other = triangles[corner];
            if (visits[other] !== search) found.push(other);
            visits[other] = search;
          }
        }
    return found;
  }
}

export const adjacencyOf = memoize((triangles: Uint32Array) => new Adjacency(triangles));
