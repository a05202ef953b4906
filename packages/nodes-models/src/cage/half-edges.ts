import { times, type Vec3 } from "@ribbonflow/geometry";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";

/** Stands for the half-edge beyond an open boundary. */
export const NONE = -1;

/** An edge, as seen from one of its ends. */
export interface Spoke {
  readonly to: number;
  readonly sharpness: number;
}

/**
 * How the faces of an oriented manifold mesh meet. Half-edges are numbered face by face, each from the vertex
 * at its own place in the face, and have their face to their left.
 */
export class HalfEdges {
  readonly points: readonly Vec3[];
  readonly faces: PolygonMesh["faces"];
  /** By half-edge. */
  readonly origin: Int32Array;
  readonly face: Int32Array;
  readonly twin: Int32Array;
  /** By face. */
  readonly first: Int32Array;
  /** By vertex: the half-edges that leave it, anticlockwise. On a boundary, the first runs along it. */
  readonly fans: readonly (readonly number[])[];

  /** For how many more steps of subdivision each half-edge stays sharp. A boundary does for ever. */
  readonly sharpness: Float64Array;

  constructor(
    { points, faces }: PolygonMesh,
    sharpness?: Float64Array,
    /** The same by vertex. */
    readonly cornerSharpness: Float64Array = new Float64Array(points.length),
  ) {
    [this.points, this.faces] = [points, faces];
    this.origin = Int32Array.from(faces.flat());
    this.face = new Int32Array(this.origin.length);
    this.first = new Int32Array(faces.length + 1);
    faces.forEach(({ length }, face) => {
      this.first[face + 1] = this.first[face] + length;
      this.face.fill(face, this.first[face], this.first[face + 1]);
    });
    const leaving = times(points.length, (): number[] => []);
    this.origin.forEach((vertex, h) => leaving[vertex].push(h));
    this.twin = this.origin.map(
      (vertex, h) => leaving[this.target(h)].find((g) => this.target(g) === vertex) ?? NONE,
    );
    this.sharpness = Float64Array.from(this.twin, (twin, h) =>
      twin === NONE ? Infinity : (sharpness?.[h] ?? 0),
    );
    this.fans = leaving.map((all) =>
      all.length > 0 ? this.fanFrom(all.find((h) => this.twin[h] === NONE) ?? all[0]) : [],
    );
  }

  next(h: number): number {
    return h + 1 < this.first[this.face[h] + 1] ? h + 1 : this.first[this.face[h]];
  }

  previous(h: number): number {
    return h > this.first[this.face[h]] ? h - 1 : this.first[this.face[h] + 1] - 1;
  }

  target(h: number): number {
    return this.origin[this.next(h)];
  }

  /** The next half-edge anticlockwise about the same origin. */
  turnLeft(h: number): number {
    return this.twin[this.previous(h)];
  }

  turnRight(h: number): number {
    return this.twin[h] === NONE ? NONE : this.next(this.twin[h]);
  }

  /** The half-edge that goes straight on from a regular vertex. */
  ahead(h: number): number {
    return this.turnRight(this.next(h));
  }

  around(face: number): number[] {
    return this.faces[face].map((_, i) => this.first[face] + i);
  }

  /** The half-edges of a face, from this one on. */
  walk(h: number): number[] {
    const all = [h];
    for (let g = this.next(h); g !== h; g = this.next(g)) all.push(g);
    return all;
  }

  /** Whether the surface ends or breaks there. */
  isSharp(h: number): boolean {
    return this.sharpness[h] === Infinity;
  }

  /** The edges at a vertex that have any sharpness, anticlockwise. */
  sharpSpokes(vertex: number): Spoke[] {
    const fan = this.fans[vertex];
    const spokes = fan
      .filter((h) => this.sharpness[h] > 0)
      .map((h) => ({ to: this.target(h), sharpness: this.sharpness[h] }));
    if (!this.isOnBoundary(vertex)) return spokes;
    return [...spokes, { to: this.origin[this.previous(fan.at(-1)!)], sharpness: Infinity }];
  }

  /** The part of a vertex's fan that holds h, between two sharp edges. If there are any, it starts along one. */
  sector(h: number): readonly number[] {
    const fan = this.fans[this.origin[h]];
    if (!fan.some((g) => this.isSharp(g))) return fan;
    while (!this.isSharp(h)) h = this.turnRight(h);
    const sector = [h];
    while (!this.isSharp(this.previous(h))) sector.push((h = this.turnLeft(h)));
    return sector;
  }

  isOnBoundary(vertex: number): boolean {
    return this.twin[this.fans[vertex][0]] === NONE;
  }

  /** The one half-edge that stands for an edge. */
  edgeOf(h: number): number {
    return this.twin[h] === NONE ? h : Math.min(h, this.twin[h]);
  }

  private fanFrom(start: number): number[] {
    const fan = [start];
    for (let h = this.turnLeft(start); h !== NONE && h !== start; h = this.turnLeft(h)) fan.push(h);
    return fan;
  }
}
