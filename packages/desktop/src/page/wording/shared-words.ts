// What ports, settings and choices of one name are called, in every built-in node that has no word of its own for them.

/** Two types share the name `ribbons`, and no wire joins them. */
export const PORT_TYPE_WORDS: Readonly<Record<string, string>> = { "loose-ribbons": "Edges" };

export const PORT_WORDS: Readonly<Record<string, string>> = {
  axis: "Skeleton",
  blend: "Weights",
  cad: "CAD file",
  coarse: "Coarse net",
  domain: "Flat shape",
  exact: "Regular faces",
  field: "Colours",
  filled: "Filled faces",
  layout: "Edge layout",
  parameters: "Coordinates",
  patchwork: "Faces",
  ribbons: "Boundary",
  samples: "Edge points",
  template: "Inner net",
};

export const SETTING_WORDS: Readonly<Record<string, string>> = {
  blends: "Corner blends",
  closing: "Close loops by",
  cornerAngle: "Least corner",
  corners: "Open corners",
  crossDegree: "Degree across",
  displacements: "Moved points",
  fading: "Fade corners",
  guessed: "Kind was guessed",
  high: "Legend to",
  leastReach: "Least reach",
  low: "Legend from",
  net: "Control points",
  path: "File",
  patch: "Patch number",
  planes: "Tangents",
  point: "Control point",
  rescale: "Match corners",
  scheme: "Method",
  seams: "Colour edges",
  show: "Shading",
  step: "Stripe width",
  sweep: "Sweep lines",
  tolerance: "Widest gap",
  twists: "Corner twists",
  up: "Up direction",
  view: "View from",
};

export const OPTION_WORDS: Readonly<Record<string, string>> = {
  G0: "G0 position",
  G1: "G1 tangent",
  G2: "G2 curvature",
  bezier: "Bézier",
  blend: "A point’s influence",
  cm: "Centimetres",
  deficiency: "Missing weight",
  gaussian: "Gaussian curvature",
  hermite: "Hermite",
  inch: "Inches",
  isophotes: "Lines of equal light",
  m: "Metres",
  "max-principal": "Greatest curvature",
  mean: "Mean curvature",
  "min-principal": "Least curvature",
  mm: "Millimetres",
};
