import type { Edge, Stretch } from "../patchwork/patchwork";
import { edgeKey } from "./sharpness";

/** Part of a side, between two junctions. */
export type Step = Edge;

/** Numbers the junctions of quads from several levels, and cuts a coarse quad's edges where finer ones meet them. */
export class Sewing {
  readonly edges: Edge[] = [];
  private readonly middles = new Map<string, number>();
  private readonly numbers = new Map<string, number>();

  constructor(private junctionCount: number) {}

  junction(): number {
    return this.junctionCount++;
  }

  /** Cuts an edge in two, for all that border it. */
  middle(from: number, to: number): number {
    const key = edgeKey(from, to);
    if (!this.middles.has(key)) this.middles.set(key, this.junction());
    return this.middles.get(key)!;
  }

  /** A side of equal steps. Call it after the last cut. */
  side(steps: readonly Step[]): Stretch[] {
    return steps.flatMap((step, i) => this.stretches(step, i / steps.length, (i + 1) / steps.length));
  }

  private stretches(step: Step, start: number, end: number): Stretch[] {
    const { middles, numbers, edges } = this;
    const key = edgeKey(step.from, step.to);
    const [middle, half] = [middles.get(key), (start + end) / 2];
    if (middle !== undefined)
      return [
        ...this.stretches({ ...step, to: middle }, start, half),
        ...this.stretches({ ...step, from: middle }, half, end),
      ];
    if (!numbers.has(key)) numbers.set(key, edges.push(step) - 1);
    const edge = numbers.get(key)!;
    if (step.continuity < edges[edge].continuity)
      edges[edge] = { ...edges[edge], continuity: step.continuity };
    return [{ edge, reversed: edges[edge].from !== step.from, end }];
  }
}
