import { definePortType } from "@ribbonflow/engine";
import type { Curve, SplineSurface } from "@ribbonflow/geometry/splines";
import { boundaryCurve, type Ribbons } from "@ribbonflow/geometry/ribbons";
import type { Star } from "../cage/cap/rings";
import { borderCurves } from "./spline-borders";

/** A curve between two numbered junctions, which one piece borders or two share. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  /** What its two pieces are meant to reach. */
  readonly continuity: 0 | 1 | 2;
}

/** The part of a side that one edge makes up. Their parameters are related linearly. */
export interface Stretch {
  readonly edge: number;
  /** Whether the side runs against the edge. */
  readonly reversed: boolean;
  /** The side's parameter where the stretch ends. It starts where the one before it ends, or at 0. */
  readonly end: number;
}

interface Bordered {
  /** How messages refer to it, as in "the cap at vertex 7". */
  readonly name: string;
  /** Anticlockwise, seen from the front; and then those of any holes, clockwise. */
  readonly sides: readonly (readonly Stretch[])[];
}

/** A piece that a scheme fills. */
export interface Hole extends Bordered {
  readonly ribbons: Ribbons;
  /** Flat ribbons to make its domain from. Holes of one kind have the same, and so share a solve. */
  readonly outline?: Ribbons;
}

/** A piece that is known exactly: a clamped spline over the unit square, whose first side is v = 0. */
export interface Region extends Bordered {
  readonly spline: SplineSurface;
}

/** The limit surface about an extraordinary vertex of a cage, which is given a G2 middle. */
export interface CapNet {
  readonly star: Star;
  /** What it meets its neighbours with. */
  readonly rim: Ribbons;
}

/** Like a region, it needs no scheme. */
export interface Cap extends Bordered {
  readonly cap: CapNet;
}

export type Piece = Hole | Region | Cap;

export interface Unsurfaced {
  readonly name: string;
  readonly reason: string;
}

/** The plan of a model: its pieces, and how they are sewn together. */
export interface Patchwork {
  readonly edges: readonly Edge[];
  readonly pieces: readonly Piece[];
  /** The faces that got no ribbons. */
  readonly unsurfaced?: readonly Unsurfaced[];
  /**
   * A cage's edges are divided evenly by parameter, and its ribbons are exact. A network's are divided by length,
   * and its ribbons may be refitted for a scheme that takes Bézier sides only.
   */
  readonly kind: "cage" | "network";
  /** The same before any point was moved, if one was. */
  readonly rest?: Patchwork;
  /** For the report. */
  readonly details: Readonly<Record<string, unknown>>;
}

export interface SampledPatchwork extends Patchwork {
  /** Each edge's own parameter at its vertices, from 0 to 1. */
  readonly fractions: readonly (readonly number[])[];
  /** The holes that have been handed to a scheme, in the order in which their surfaces will come back. */
  readonly taken: readonly number[];
}

export const isHole = (piece: Piece): piece is Hole => "ribbons" in piece;

export const sideCurves = (piece: Piece): Curve[] =>
  "spline" in piece
    ? borderCurves(piece.spline)
    : (isHole(piece) ? piece.ribbons : piece.cap.rim).loops.flat().map(boundaryCurve);

/** Whether a spline's knots crowd towards v = 0, as they do beside a semi-sharp crease. */
export const isGraded = ({ degreeV, knotsV }: SplineSurface): boolean =>
  1.5 * knotsV[degreeV + 1] < 1 - knotsV.at(-degreeV - 2)!;

const describe = ({ pieces, edges }: Patchwork): string => `${pieces.length} patches, ${edges.length} edges`;

export const patchworkType = definePortType<Patchwork>({ id: "patchwork", color: "#c7825a", describe });

export const sampledPatchworkType = definePortType<SampledPatchwork>({
  id: "sampled-patchwork",
  color: "#5f9ea8",
  describe,
});
