import { definePortType } from "@ribbonflow/engine";
import type { OpeningSide } from "./cad";
import type { Seam, SideOfPatch, Surface } from "./surface";

/** The worst errors along a side or a seam, measured on the result. */
export interface Errors {
  /** As a fraction of the boundary's bounding-box diagonal. */
  readonly gap: number;
  /** In degrees. */
  readonly tangent: number;
  /** Across the boundary, times the diagonal; absent where G2 is not asked for. */
  readonly curvature?: number;
}

export interface MeasuredSurface extends Surface {
  /** `sides[patch][loop][side]`: errors against a part's own faces, which a report prefers to those against ribbons. */
  readonly written?: {
    readonly sides: readonly (readonly (readonly (
      (Errors & Pick<OpeningSide, "continuity"> & Partial<Reached>) | undefined
    )[])[])[];
    /** Of exact faces, which have no sides: their widest gap, and how many of their triangles cut the part. */
    readonly gap?: number;
    readonly intersections?: number;
    /** Set if its patches were searched already, and cut nothing. */
    readonly isUncut?: boolean;
  };
}

export interface Reached extends Errors {
  /** `unknown` where the mesh is too coarse to tell. */
  readonly reached: "open" | "G0" | "G1" | "G2" | "unknown";
}

/** How far a surface lies from one guide, in the input's units. */
export interface GuideDistance {
  readonly name: string;
  /** How many loose points count; absent for a curve. */
  readonly points?: number;
  /** At the farthest place, and as the root of the mean square. */
  readonly distance: number;
  readonly rms: number;
}

/** Plain JSON. Its own errors are the worst of all sides and seams, but for the angles at creases. */
export interface Report extends Errors {
  readonly vertices: number;
  readonly triangles: number;
  readonly patches: number;
  /** How many openings of a part got an exact surface, and so no patch. Absent if none did. */
  readonly exactFaces?: number;
  readonly folds: number;
  /** How many triangles cut or cover others, of the surface or of its part. */
  readonly intersections: number;
  /** Of the whole mesh, in the input's units. Only a closed one has a volume. */
  readonly area: number;
  readonly volume?: number;
  readonly sides: readonly (SideOfPatch & Pick<Seam, "continuity"> & Reached)[];
  /** Worst first. */
  readonly seams: readonly (Seam & Reached)[];
  /** Absent if there are none. */
  readonly guides?: readonly GuideDistance[];
  readonly details?: Readonly<Record<string, unknown>>;
}

/** The sentences in which a report or a surface says what was made, and why. A family has those of its members. */
export function notesOf({ details = {} }: Pick<Report, "details"> = {}): string[] {
  const { notes, members } = details;
  if (Array.isArray(members)) return members.flatMap(notesOf);
  return Array.isArray(notes) ? notes.map(String) : [];
}

export const reportType = definePortType<Report>({
  id: "report",
  color: "#9aa5b1",
  describe: ({ gap, tangent }) => `gap ${gap.toExponential(1)}, tangent error ${tangent.toPrecision(2)}°`,
});
