import { nextEdge, OPEN, previousEdge, twinsOf } from "./half-edges";

export const firstEdge = (edge: number): number => edge - (edge % 3);

/** Triangles whose inner edges can be flipped and split in place, wherever their vertices lie. */
export class Triangulation {
  protected readonly twins: number[];

  constructor(
    /** triangles × 3, anticlockwise */
    readonly triangles: number[],
    vertexCount: number,
  ) {
    this.twins = twinsOf(triangles, vertexCount);
  }

  allEdges(): number[] {
    return this.twins.map((_, edge) => edge);
  }

  /** One half-edge of each inner edge. */
  innerEdges(): number[] {
    return this.twins.filter((twin, edge) => twin > edge);
  }

  /** The half-edge and its twin become outer edges of the two triangles, as are those after them. */
  protected flip(edge: number): void {
    const { triangles, twins } = this;
    const twin = twins[edge];
    const beforeEdge = previousEdge(edge);
    const beforeTwin = previousEdge(twin);
    triangles[edge] = triangles[beforeTwin];
    triangles[twin] = triangles[beforeEdge];
    const beyondLeft = twins[beforeEdge];
    this.link(edge, twins[beforeTwin]);
    this.link(twin, beyondLeft);
    this.link(beforeEdge, beforeTwin);
  }

  /** Puts a new vertex on an inner edge. The two triangles that this adds come last. */
  protected splitAt(edge: number, middle: number): void {
    const { triangles, twins } = this;
    const twin = twins[edge];
    const [beyondEdge, beyondTwin] = [edge, twin].map((half) => {
      const added = triangles.push(middle, triangles[nextEdge(half)], triangles[previousEdge(half)]) - 3;
      twins.push(OPEN, OPEN, OPEN);
      triangles[nextEdge(half)] = middle;
      this.link(added + 1, twins[nextEdge(half)]);
      this.link(added + 2, nextEdge(half));
      return added;
    });
    this.link(edge, beyondTwin);
    this.link(twin, beyondEdge);
  }

  private link(edge: number, twin: number): void {
    this.twins[edge] = twin;
    if (twin !== OPEN) this.twins[twin] = edge;
  }
}
