export type Point = readonly [x: number, y: number, z: number];

/** The worst errors, measured on the result. */
export interface Errors {
  /** As a fraction of the boundary's bounding-box diagonal. */
  readonly gap: number;
  /** In degrees. */
  readonly tangent: number;
  /** Across the boundary, times the diagonal; absent where G2 is not asked for. */
  readonly curvature?: number;
}

/** Counted from 0. */
export interface Side {
  readonly patch: number;
  readonly loop: number;
  readonly side: number;
}

/** A side or a seam. */
export interface Joint extends Errors {
  /** What it is meant to reach: G0, G1 or G2. */
  readonly continuity: 0 | 1 | 2;
  /** `unknown` where the mesh is too coarse to tell. */
  readonly reached: "open" | "G0" | "G1" | "G2" | "unknown";
}

/** What `ribbonflow fill --json` prints. Its own errors are the worst of all sides and seams. */
export interface Report extends Errors {
  readonly vertices: number;
  readonly triangles: number;
  readonly patches: number;
  /** How many openings of a part got an exact surface, and so no patch. */
  readonly exactFaces?: number;
  /** How many edges of the mesh fold over. */
  readonly folds: number;
  /** How many triangles cut or cover others, of the surface or of its part. */
  readonly intersections: number;
  /** Of the whole mesh, in the input's units. */
  readonly area: number;
  /** Only a closed mesh has one. */
  readonly volume?: number;
  /** Those that lie in no seam. */
  readonly sides: readonly (Side & Joint)[];
  /** Where patches meet, worst first. */
  readonly seams: readonly (Joint & { readonly sides: readonly [Side, Side] })[];
  /** How far the surface lies from each guide, in the input's units: at most, and as the root of the mean square. */
  readonly guides?: readonly {
    readonly name: string;
    readonly points?: number;
    readonly distance: number;
    readonly rms: number;
  }[];
  /** What only some kinds of input have. */
  readonly details?: ReportDetails;
}

/** Curves, loops, edges and faces count from 1 here, as in messages and flags. A plugin may add entries. */
export interface ReportDetails {
  /** What was chosen, why, and how to choose otherwise. */
  readonly notes?: readonly string[];
  /** A family: each member's own report. */
  readonly members?: readonly Report[];
  /** The spline fit of each patch, from 0: its degree, its net's size, and its worst errors. */
  readonly fits?: readonly {
    readonly patch: number;
    readonly degree: number;
    readonly net: readonly number[];
    readonly gap: number;
    readonly angle: number;
    readonly curvature: number;
    readonly deviation: number;
  }[];
  /** From the node `ribbonflow.radius-error`, in per cent. */
  readonly radiusError?: Readonly<Record<"minimum" | "maximum" | "mean" | "deviation", number>>;

  /** A network or a cage: the name of each patch that is no regular region. */
  readonly faces?: readonly string[];
  /** A network or a cage: the faces that were left open. */
  readonly unsurfaced?: readonly { readonly name: string; readonly reason: string }[];
  /** A network or a cage: where the curves admit no tangent plane. */
  readonly nonPlanarVertices?: readonly {
    readonly point: Point;
    readonly curves: readonly number[];
    readonly degrees: number;
  }[];
  /** A network: how many curves it has. */
  readonly curves?: number;
  /** A network: how many of them bound a face. */
  readonly boundingCurves?: number;
  /** A network: the curves that lie in no loop. */
  readonly danglingCurves?: readonly number[];
  /** A network: the other curves that bound no face. */
  readonly unusedCurves?: readonly number[];
  /** A network: the listed faces whose curves do not close. */
  readonly brokenFaces?: readonly number[];
  /** A network: the curves that are creased near one end or both, and by how much at each. */
  readonly fadingCreases?: readonly {
    readonly curve: number;
    readonly degrees: readonly [start: number, end: number];
  }[];
  /** A cage: how often it was subdivided. */
  readonly levels?: number;
  /** A cage: how many caps it has. */
  readonly caps?: number;
  /** A cage: how many faces were filled without subdividing. */
  readonly directHoles?: number;
  /** A cage: how many exact splines it has. */
  readonly regions?: number;
  /** What stays open: by name in a network, by number in a part, and as a count in a mesh. */
  readonly openLoops?: readonly string[] | readonly number[] | number;
  /** The creased curves of a network, or the corners at which a part's faces rule out what was asked. */
  readonly creases?:
    | readonly number[]
    | readonly {
        readonly loop: number;
        readonly edges: readonly number[];
        readonly point: Point;
        readonly angle: number;
        readonly action: string;
      }[];

  /** A part: its unit of length. */
  readonly millimetresPerUnit?: number;
  /** A part: what closes each opening, and the removed faces whose place it takes. */
  readonly openings?: readonly {
    readonly loops: readonly number[];
    readonly made: string;
    readonly replaces: readonly number[];
  }[];
  /** A part: each edge of a new face. It has errors once that face is a spline or an exact surface. */
  readonly edges?: readonly (Partial<Errors> & {
    readonly edge: number;
    readonly loop: number;
    readonly face: number;
    readonly from: Point;
    readonly to: Point;
    readonly continuity: "G0" | "G1" | "G2";
    readonly awayFromCreases?: Errors;
  })[];

  /** A mesh: what closes each hole. */
  readonly holes?: readonly {
    readonly loops: readonly number[];
    readonly made: string;
    readonly triangles: number;
  }[];
  /** A mesh: triangles that face against their neighbours. */
  readonly flippedTriangles?: number;
  /** A mesh: triangles that are listed twice. */
  readonly repeatedTriangles?: number;
  /** A mesh: triangles with no area. */
  readonly degenerateTriangles?: number;
  /** A mesh: edges with more than two triangles. */
  readonly nonManifoldEdges?: number;
  /** A mesh: open edges that form no loop. */
  readonly looseEdges?: number;
}
