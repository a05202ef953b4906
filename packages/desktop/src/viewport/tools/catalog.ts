import type { ToolName } from "../options";
import type { Context, Scene } from "../scene";

interface Entry {
  readonly label: string;
  readonly help: string;
  readonly key?: string;
  /** Whether the control points stay in view. */
  readonly showsNet?: boolean;
  suits(context: Context, hasSurface: boolean): unknown;
}

const hasSides = ({ net, pins }: Context): unknown => net?.sheet ?? pins;

export const TOOLS: Readonly<Record<ToolName, Entry>> = {
  select: {
    label: "Select",
    help: "Click and drag points, or click an edge",
    key: "Esc",
    showsNet: true,
    suits: () => true,
  },
  box: {
    label: "Box",
    help: "Drag a box round points. Shift-drag does that with Select too",
    key: "B",
    showsNet: true,
    suits: ({ net, pins }) => net ?? pins,
  },
  loop: {
    label: "Loop",
    help: "Draw the outline of a new patch",
    key: "L",
    suits: ({ openings }) => !openings,
  },
  hole: {
    label: "Hole",
    help: "Draw a hole on the surface",
    key: "H",
    suits: ({ outline }, hasSurface) => outline && hasSurface,
  },
  guide: {
    label: "Guide",
    help: "Draw a curve for the surface to follow",
    key: "U",
    suits: ({ takesGuides }, hasSurface) => takesGuides && hasSurface,
  },
  pin: {
    label: "Pin",
    help: "Pin a point that the surface must pass through",
    key: "P",
    suits: ({ takesGuides }, hasSurface) => takesGuides && hasSurface,
  },
  insert: {
    label: "Add point",
    help: "Give a side one more control point",
    key: "I",
    showsNet: true,
    suits: hasSides,
  },
  split: {
    label: "Split side",
    help: "Split a side at a new corner",
    key: "K",
    showsNet: true,
    suits: hasSides,
  },
  edges: {
    label: "Edges",
    help: "Make an edge sharp (G0), tangent (G1) or curvature-continuous (G2)",
    key: "E",
    suits: (_, hasSurface) => hasSurface,
  },
  remove: {
    label: "Remove faces",
    help: "Click faces of the part to take them out, and fill the opening",
    suits: ({ openings }) => openings?.removal,
  },
  faces: {
    label: "Faces",
    help: "Click to add faces to the network, or to remove them",
    suits: ({ sketch }) => sketch,
  },
  creases: {
    label: "Creases",
    help: "Click curves to make them creases, or smooth",
    suits: ({ sketch }) => sketch?.fencer,
  },
};

export const toolsFor = ({ context, main }: Scene): ToolName[] =>
  (Object.keys(TOOLS) as ToolName[]).filter((name) => TOOLS[name].suits(context, Boolean(main.shape)));
