import { cyclic, modulo, times } from "@ribbonflow/geometry";
import type { MedialAxis } from "@ribbonflow/registry";

/** The paper's (i, j, k): a place in the grid that lies along one side. */
export interface Place {
  readonly side: number;
  readonly column: number;
  readonly layer: number;
}

export interface TemplatePoint {
  readonly key: string;
  /** V_l: one place for most points, two at a corner, and one for each side round a skeleton vertex. */
  readonly places: readonly Place[];
}

/**
 * The template of one depth on a medial axis (interior templates, section 4). Layer k of a side of degree d
 * has columns k to d − k, and the layers run from 0 to ⌊depth / 2⌋.
 */
export class Topology {
  /** The target degree of each side. */
  readonly degrees: readonly number[];

  constructor(
    readonly axis: MedialAxis,
    readonly depth: number,
  ) {
    this.degrees = axis.paths.map(({ length }) => length + depth - 1);
  }

  /** A place before a layer's first column, or after its last, as the neighbouring side counts it. */
  resolve({ side, column, layer }: Place): Place {
    const { degrees } = this;
    if (column < layer)
      return {
        side: modulo(side - 1, degrees.length),
        column: cyclic(degrees, side - 1) - layer,
        layer: column,
      };
    if (column > degrees[side] - layer)
      return { side: modulo(side + 1, degrees.length), column: layer, layer: degrees[side] - column };
    return { side, column, layer };
  }

  /**
   * A key tells all that the meaning of its point depends on, so that no change of the axis hands it to another
   * point: a skeleton vertex is named by the sides round it, and a row lists the sides that it faces.
   */
  keyOf({ side, column, layer }: Place): string {
    const { axis, depth, degrees } = this;
    if (2 * layer === depth)
      return `T${depth}/${axis.skeleton[axis.paths[side][column - layer].vertex].name}`;
    if (column === degrees[side] - layer) return `T${depth}/${(side + 1) % degrees.length}/${layer}/${layer}`;
    const facing =
      column === layer ? [] : times(axis.paths[side].length - 1, (branch) => this.sideAcross(side, branch));
    return `T${depth}/${side}/${layer}/${column}${facing.length > 0 ? `@${facing.join(".")}` : ""}`;
  }

  /** All points from a layer inward. */
  points(firstLayer: number): TemplatePoint[] {
    const byKey = new Map<string, Place[]>();
    for (const place of this.places(firstLayer)) {
      const key = this.keyOf(place);
      byKey.set(key, [...(byKey.get(key) ?? []), place]);
    }
    return [...byKey].map(([key, places]) => ({ key, places }));
  }

  /** The edges among those points and to the layer outside them. An edge of the skeleton comes twice. */
  edges(firstLayer: number): [Place, Place][] {
    return this.places(firstLayer).flatMap((place) => {
      const { side, column, layer } = place;
      const edges: [Place, Place][] = [[place, { side, column, layer: layer - 1 }]];
      if (column > layer) edges.push([place, { side, column: column - 1, layer }]);
      const isBesideBranch =
        2 * layer + 1 === this.depth && column > layer && column < this.degrees[side] - layer;
      if (isBesideBranch) {
        const branch = column - layer - 1;
        const across = this.sideAcross(side, branch);
        const { vertex } = this.axis.paths[side][branch];
        const opposite = layer + this.axis.paths[across].findIndex((stop) => stop.vertex === vertex);
        if (across > side) edges.push([place, { side: across, column: opposite, layer }]);
      }
      return edges;
    });
  }

  private places(firstLayer: number): Place[] {
    const layers = times(Math.max(0, Math.floor(this.depth / 2) + 1 - firstLayer), (k) => firstLayer + k);
    return layers.flatMap((layer) =>
      this.degrees.flatMap((degree, side) =>
        times(degree - 2 * layer + 1, (j) => ({ side, column: layer + j, layer })),
      ),
    );
  }

  /** The other side that borders the branch from this side's skeleton vertex `branch` to its next. */
  private sideAcross(side: number, branch: number): number {
    const { paths } = this.axis;
    const ends = paths[side].slice(branch, branch + 2);
    return paths.findIndex(
      (path, other) =>
        other !== side && ends.every((end) => path.some(({ vertex }) => vertex === end.vertex)),
    );
  }
}
