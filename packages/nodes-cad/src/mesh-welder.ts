import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import { dot, pointAt, type Vec3 } from "@ribbonflow/geometry";
import type { FaceMesh } from "./part/regions";

/** Normals within about 10° are shaded as one. */
const SMOOTH_COSINE = 0.985;

/** Builds a mesh in which equal points share a vertex, except that each side of a crease keeps its normal. */
export class MeshWelder {
  private readonly positions: number[] = [];
  private readonly normals: number[] = [];
  private readonly triangles: number[] = [];
  private readonly faces: number[] = [];
  private readonly verticesAt = new Map<string, number[]>();
  /** For each vertex, the first one at the same point. */
  private readonly places: number[] = [];

  vertex(point: Vec3, normal: Vec3): number {
    const key = String(point);
    const here = this.verticesAt.get(key) ?? [];
    const known = here.find((vertex) => dot(pointAt(this.normals, vertex), normal) > SMOOTH_COSINE);
    if (known !== undefined) return known;
    const vertex = this.places.length;
    this.verticesAt.set(key, [...here, vertex]);
    this.places.push(here[0] ?? vertex);
    this.positions.push(...point);
    this.normals.push(...normal);
    return vertex;
  }

  /** Leaves out a triangle with two corners at one point. */
  triangle(a: number, b: number, c: number, face: number): void {
    const [p, q, r] = [this.places[a], this.places[b], this.places[c]];
    if (p === q || q === r || r === p) return;
    this.triangles.push(a, b, c);
    this.faces.push(face);
  }

  /** Adds a whole face, and returns the vertex of each of its points. */
  face({ points, normals, triangles }: FaceMesh, number: number): number[] {
    const vertices = points.map((point, i) => this.vertex(point, normals[i]));
    for (let t = 0; t < triangles.length; t += 3)
      this.triangle(vertices[triangles[t]], vertices[triangles[t + 1]], vertices[triangles[t + 2]], number);
    return vertices;
  }

  faceOf(): Int32Array {
    return Int32Array.from(this.faces);
  }

  mesh(): TriangleMesh {
    return {
      positions: Float64Array.from(this.positions),
      normals: Float64Array.from(this.normals),
      triangles: Uint32Array.from(this.triangles),
    };
  }
}
