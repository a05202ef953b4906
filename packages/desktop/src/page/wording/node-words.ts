import type { Setting } from "@ribbonflow/engine";

export type SettingWords = string | Partial<Pick<Setting, "label" | "help" | "optionLabels" | "list">>;

export interface NodeWords {
  readonly label?: string;
  /** The settings that come first, in this order. The others are folded. Without this, none is. */
  readonly common?: readonly string[];
  readonly settings?: Readonly<Record<string, SettingWords>>;
}

const LOOPS: SettingWords = {
  label: "Loops to fill",
  help: "By number, longest first. Add 1+2 for one face that two loops bound. All fills each by itself; Auto joins those that belong together, and leaves a sheet’s outer rim open.",
  list: { of: "names", item: "loop", words: ["auto", "all"] },
};

const PLANES: SettingWords = { optionLabels: { fair: "Fairest", corners: "From corners" } };

const TRANSFORM: NodeWords = { common: ["move", "rotate", "scale"] };

/** The built-in nodes as a designer knows them, by type. */
export const NODE_WORDS: Readonly<Record<string, NodeWords>> = {
  "read.curves": { common: ["path"], settings: { straights: "Keep straights", weights: "Use weights" } },
  "read.cage": { common: ["path"], settings: { tags: "Read creases" } },
  "read.mesh": { common: ["path"] },

  "ribbonflow.ribbons": { label: "Boundary", common: ["reach", "displacements"] },
  "ribbonflow.patch": {
    settings: {
      scheme: { help: "How the surface is made from its boundary. Each method keeps its own settings." },
    },
  },
  "ribbonflow.edits": { label: "Hand edits" },
  "ribbonflow.fence": {
    label: "Edge tangents",
    common: ["planes", "fullness", "displacements"],
    settings: {
      planes: PLANES,
      room: "Fit to the room",
      shortEnds: "Short at strip ends",
      handles: {
        label: "Tangent handles",
        help: "How the surface leaves the middle of a side. Only a handle’s part in the tangent plane counts.",
        list: { of: "vectors", item: "side", fromZero: true },
      },
    },
  },
  "ribbonflow.band": {
    common: ["leaving", "loops"],
    settings: {
      leaving: "Leave rims",
      loops: {
        label: "Loops to join",
        help: "Add their numbers as one entry, such as 1+2+3. Auto joins them all.",
        list: { of: "names", item: "loop", words: ["auto"] },
      },
    },
  },
  "ribbonflow.closing": { label: "Close open curves", common: ["close"], settings: { close: "Add edges" } },
  "ribbonflow.elevation": {
    label: "Rebuild edges",
    common: ["form", "degree", "split"],
    settings: {
      keep: "Hold to",
      split: "Split spans",
      tolerance: "Deviation",
      knots: { label: "Extra knots", list: { of: "numbers", item: "knot" } },
      sides: {
        label: "Only these sides",
        help: "Counted through all loops. With none, all sides change.",
        list: { of: "indices", item: "side", fromZero: true },
      },
    },
  },
  "ribbonflow.free-curves": { label: "Find guides", settings: { floating: "Unmarked too" } },
  "ribbonflow.guides": {
    label: "Guides and pins",
    common: ["points", "smoothing", "displacements"],
    settings: { points: { label: "Pinned points", list: { of: "points", item: "point" } } },
  },
  "ribbonflow.transform-ribbons": { ...TRANSFORM, label: "Transform edges" },
  "ribbonflow.transform-curves": TRANSFORM,
  "ribbonflow.transform-cage": TRANSFORM,
  "ribbonflow.transform-surface": TRANSFORM,

  "ribbonflow.development": {
    label: "Unroll flat",
    common: [],
    settings: {
      osculating: "Bending planes",
      openCorners: "Open sharp corners",
      untangle: "Untangle loops",
      tubes: "Tubes as rings",
      holes: "Place holes",
    },
  },
  "ribbonflow.flattening": { label: "Lay flat", common: [], settings: { junctions: "Detect branches" } },
  "ribbonflow.polygon": { label: "Flat polygon" },
  "ribbonflow.medial-axis": {
    label: "Skeleton",
    common: ["shortest", "longest"],
    settings: {
      shortest: "Shortest branch",
      longest: "Longest branch",
      simplify: {
        label: "Branches to remove",
        help: "Central ones, each by its two ends, such as 0-3.",
        list: { of: "names", item: "branch" },
      },
      refine: {
        label: "Branches to split",
        help: "Each by its two ends, such as 0-3. Every entry adds a vertex to the skeleton.",
        list: { of: "names", item: "branch" },
      },
    },
  },
  "ribbonflow.template": {
    label: "Inner control net",
    common: ["depth", "displacements"],
    settings: {
      approximate: "Lower degrees to fit",
      placement: "Points start",
      coarseDepth: "Coarse editing depth",
    },
  },
  "parameterization.harmonic": {
    label: "Harmonic coordinates",
    common: [],
    settings: { ramp: "Corner ramp" },
  },
  "parameterization.wachspress": {
    label: "Wachspress coordinates",
    common: ["sweep"],
    settings: { centered: "Centred", monotone: "Keep rising" },
  },
  "parameterization.interconnected": { label: "Interconnected coordinates", common: ["sweep"] },
  "parameterization.cubic": { label: "Cubic coordinates" },

  "scheme.gbs": { common: [] },
  "scheme.cd-gb": { common: ["crossDegree"] },
  "scheme.fair": {
    settings: {
      sides: {
        label: "Continuity by side",
        help: "Holds single sides to a continuity of their own. They are counted through all loops.",
        list: { of: "continuities", item: "side", fromZero: true },
      },
    },
  },
  "scheme.biharmonic": { common: ["fullness", "slopes"] },
  "scheme.gb": { common: [] },
  "scheme.blending-bezier": { common: ["continuity"] },
  "scheme.side-based": { common: ["ribbons"] },
  "scheme.corner-based": { common: [] },
  "scheme.generalized-coons": { common: [] },
  "scheme.composite-ribbon": { common: ["variant"], settings: { variant: "Continuity" } },
  "ribbonflow.ribbon-points": {
    label: "Extra row of points",
    settings: {
      sides: {
        help: "All that have room, those Stored in the file, or sides by their index from 0, where 1/0 is the first side of the first hole.",
        list: { of: "names", item: "side", words: ["all", "stored", "none"] },
      },
    },
  },
  "ribbonflow.center": { label: "Centre point", common: ["offset", "strength"] },
  "ribbonflow.through": {
    common: ["points", "strength"],
    settings: {
      local: "A bump for each",
      points: {
        help: "A radius says how far a point’s influence reaches, in a flat shape that fits the unit circle.",
        list: { of: "points", item: "point", extra: "radius" },
      },
    },
  },

  "ribbonflow.network": {
    label: "Find faces",
    common: ["tolerance", "add", "remove"],
    settings: {
      tolerance: "Join within",
      search: { label: "Find faces by", optionLabels: { whole: "Weighing all", traced: "Tracing" } },
      add: {
        label: "Faces to add",
        help: "Each by its curves, such as 1+5+9. Where junctions divide curve 5, 5.2 is its second piece.",
        list: { of: "names", item: "face" },
      },
      remove: { label: "Faces to leave open", list: { of: "names", item: "face" } },
    },
  },
  "ribbonflow.network-edits": { label: "Hand edits of curves" },
  "ribbonflow.network-fence": {
    label: "Tangents and creases",
    common: ["creaseAngle", "creases", "smooth"],
    settings: {
      fairing: { label: "Make fair", optionLabels: { model: "Whole model", curves: "Curve by curve" } },
      planes: { ...PLANES, label: "Tangents of lone loops" },
      creaseAngle: "Crease above",
      alignAngle: "Align ends within",
      creases: { list: { of: "indices", item: "curve" } },
      smooth: { label: "Never creases", list: { of: "indices", item: "curve" } },
    },
  },
  "ribbonflow.iron": { label: "Iron out folds" },
  "ribbonflow.subdivision": {
    common: ["corners", "levels"],
    settings: {
      levels: "Least steps",
      caps: { label: "Fill caps by", optionLabels: { limit: "Limit surface", scheme: "The method" } },
      fullness: "Fuller caps",
      direct: "Keep many-sided faces",
    },
  },
  "ribbonflow.samples": {
    label: "Mesh density",
    common: ["vertices", "edgeLength"],
    settings: { thrifty: "Keep to the count", locked: "Fixed while editing" },
  },
  "ribbonflow.faces": {
    label: "Pick faces",
    common: ["faces"],
    settings: {
      faces: { label: "Only these faces", list: { of: "indices", item: "face" } },
      refusedBy: "Only if refused by",
    },
  },
  "ribbonflow.regions": { label: "Regular faces" },
  "ribbonflow.concatenate": { label: "Join lists" },

  "ribbonflow.rims": { label: "Find holes" },
  "ribbonflow.mesh-openings": {
    label: "Choose holes",
    settings: { loops: LOOPS, largest: "Widest hole" },
  },
  "ribbonflow.membrane": { label: "Span holes" },
  "ribbonflow.sewing": {
    label: "Prepare part",
    common: ["remove", "edges", "close"],
    settings: {
      remove: { label: "Faces to remove", help: "By their numbers.", list: { of: "indices", item: "face" } },
      edges: {
        label: "Only these edges",
        help: "Open edges, by their numbers. With none, whole loops are filled.",
        list: { of: "indices", item: "edge" },
      },
      close: "Bridge their ends",
      deflection: "Mesh deviation",
      keep: "Keep the file’s structure",
    },
  },
  "ribbonflow.openings": {
    common: ["continuity", "edges", "loops", "exact"],
    settings: {
      loops: LOOPS,
      edges: {
        label: "Continuity by edge",
        help: "Holds single edges to a continuity of their own.",
        list: { of: "continuities", item: "edge" },
      },
      exact: "Prefer exact faces",
      width: "Tangent length",
      angle: "Widest angle",
    },
  },
  "ribbonflow.closure": { label: "Close part" },
  "ribbonflow.fit": {
    label: "Fit NURBS",
    common: ["gap", "angle", "deviation"],
    settings: {
      gap: "Edge gap",
      angle: "Edge angle",
      curvature: "Curvature jump",
      degree: "Highest degree",
      points: "Most control points",
      search: "Find knots by",
    },
  },

  "ribbonflow.report": { label: "Quality report" },
  "ribbonflow.isophotes": { label: "Lines of equal light", settings: { light: "Light from" } },
  "ribbonflow.zebra": { common: ["step", "axis"], settings: { eye: "View from", axis: "Stripe direction" } },
  "ribbonflow.contours": { settings: { normal: "Across" } },
  "ribbonflow.blend-function": { label: "A point’s influence" },
  "ribbonflow.deficiency": { label: "Missing weight" },
  "ribbonflow.radius-error": { label: "Distance from a sphere", settings: { center: "Centre" } },
  "write.png": { common: ["path", "show", "width", "height"] },
  "write.svg": { common: ["path", "side"], settings: { mesh: "Draw triangles" } },
  "ribbonflow.sheet": { common: ["path", "show", "width"] },
  "write.glb": { common: ["path"], settings: { convert: "To metres, Y up", up: "Up axis" } },
  "write.stl": { common: ["path"] },
  "write.ply": { common: ["path"] },
  "ribbonflow.number": {
    common: ["value"],
    settings: {
      value: { help: "Drag it, or type a value, which may lie beyond the slider’s ends." },
      min: "Slider from",
      max: "Slider to",
    },
  },
  "ribbonflow.expression": {
    label: "Formula",
    settings: { expression: "Formula", a: "a", b: "b", c: "c", d: "d" },
  },
};
