import { Matrix } from "./matrix";
import { Ints } from "./memory";
import { TILE, tilesFor, triangleBytes } from "./tiles";

/**
 * A node of the elimination tree, with a dense matrix on its pivots and then its border, each padded to whole
 * tiles. Eliminating the pivots gives its columns of the factor, and an update of the border for its parent.
 * Unknowns are named by rank, which is their place in the order of elimination.
 */
@unmanaged
export class Front {
  /** A leaf has neither. */
  left!: Front | null;
  right!: Front | null;
  firstPivot!: i32;
  pivotCount!: i32;
  /** The later unknowns that its subtree touches, ascending. */
  border!: Ints;
  borderCount!: i32;
  /** Fields that fix the same unknowns in its subtree share a variant, and so a factorization. */
  variantOf!: Ints;
  variantCount!: i32;
  /** One after the other, for each variant. */
  factors!: usize;
  updates!: usize;

  @inline
  get pivotTiles(): i32 {
    return tilesFor(this.pivotCount);
  }

  @inline
  get borderTiles(): i32 {
    return tilesFor(this.borderCount);
  }

  /** A factor is a triangle of panels for the pivots, above a rectangle for the border. */
  @inline
  panelOffset(panel: i32): usize {
    const inTriangle = min(panel, this.pivotTiles);
    return triangleBytes(inTriangle) + usize((panel - inTriangle) * inTriangle) * TILE;
  }

  @inline
  get factorBytes(): usize {
    return this.panelOffset(this.pivotTiles + this.borderTiles);
  }

  @inline
  get updateBytes(): usize {
    return triangleBytes(this.borderTiles);
  }

  @inline
  factorFor(field: i32): usize {
    return this.factors + usize(this.variantOf[field]) * this.factorBytes;
  }

  @inline
  updateFor(field: i32): usize {
    return this.updates + usize(this.variantOf[field]) * this.updateBytes;
  }
}

@unmanaged
export class Tree {
  matrix!: Matrix;
  root!: Front;
  /** The matrix's row for each rank, and the reverse. */
  rowOf!: Ints;
  rankOf!: Ints;
  /** The most rows in any front, with padding. */
  widest!: i32;
}
