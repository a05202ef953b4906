import type { Opening } from "@ribbonflow/registry";
import type { Reading } from "../readings/readings";

/** A class, so that the engine takes it whole. */
export class ExactFace {
  constructor(
    readonly reading: Reading,
    /** How many of its triangles cut the part. */
    readonly cuts: number,
  ) {}
}

export interface ExactOpening extends Opening {
  readonly face: ExactFace;
}

export const isExact = (opening: Opening): opening is ExactOpening => "face" in opening;
