import type { Reading } from "./readings";
import type { Rim } from "./rims";

/** Another way to close the same loops, and how to ask for it. */
export interface Alternative {
  /** What it gives, as in "a cylinder". */
  readonly gives: string;
  /** Loops to be joined in one face, or else to be parted. */
  readonly loops?: readonly (readonly number[])[];
  readonly continuity?: "G0" | "G1";
  /** Whether it is about as likely, so that the user must be told. */
  readonly isLikely?: boolean;
}

/** One new face. */
export interface Choice {
  readonly rims: readonly Rim[];
  /** Without one, it is a patch. */
  readonly reading?: Reading;
  /** The edges along which a patch is only G0, where nothing else is asked for. */
  readonly creased: ReadonlySet<number>;
  /** Why these loops go together, or why a likelier face was passed over. */
  readonly reason?: string;
  readonly alternatives: readonly Alternative[];
  /** How many triangles of an exact face cut the part. */
  readonly cuts: number;
}

export interface Plan {
  readonly choices: readonly Choice[];
  /** Outer rims of sheets. */
  readonly leftOpen: readonly Rim[];
}
