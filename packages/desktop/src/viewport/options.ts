import type { Vec3 } from "@ribbonflow/geometry";
import type { Axis } from "./design-step";
import { fieldKindOf, type Mode } from "./modes";
import type { Context, ViewRequest } from "./scene";

export const AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] } satisfies Record<string, Vec3>;

/** What a dragged point keeps to: the plane of the screen, an axis, or the surface's normal. */
export type Constraint = "view" | keyof typeof AXES | "normal";

/** What a click on the canvas does. */
export type ToolName =
  | "select"
  | "box"
  | "loop"
  | "hole"
  | "guide"
  | "pin"
  | "insert"
  | "split"
  | "edges"
  | "remove"
  | "faces"
  | "creases";

export type GizmoMode = "translate" | "rotate" | "scale";

export interface Section {
  readonly axis: Axis;
  /** From 0 to 1 across the surface. */
  readonly at: number;
  /** Scales the teeth of the comb. */
  readonly comb: number;
  /** Hides what lies between the plane and the viewer. */
  readonly cutsAway: boolean;
}

/** The user's choices in the viewport. None of them is part of the graph. */
export interface Options {
  readonly mode: Mode;
  readonly showNet: boolean;
  readonly showRibbons: boolean;
  readonly showJoints: boolean;
  readonly showTable: boolean;
  readonly showDomain: boolean;
  readonly showMesh: boolean;
  readonly isDockTall: boolean;
  /** Ribbon points keep the domain as it is even after their release. */
  readonly isLocked: boolean;
  readonly tool: ToolName;
  readonly gizmo: GizmoMode;
  readonly snaps: boolean;
  /** Default: a round step that suits the model. */
  readonly gridStep?: number;
  /** Tangents stay in their planes, and follow the points that they start from. */
  readonly holdsTangents: boolean;
  /** Whether a drawn curve rounds its points; by tool. */
  readonly smooth: Readonly<Partial<Record<ToolName, boolean>>>;
  /** Drawn points land on the surface where there is one under the pointer, and not on the grid. */
  readonly drawsOnSurface: boolean;
  /** In degrees: the turn of the stripes on the screen, and the angle of a band. */
  readonly stripes: { readonly turn: number; readonly width?: number };
  /** The ends of the colours, if they are locked. */
  readonly lockedRange?: readonly [number, number];
  readonly section?: Section;
  readonly eyes: Readonly<Record<string, boolean>>;
  /** A point of the chosen edge. */
  readonly edgeAt?: Vec3;
  readonly constraint: Constraint;
  /** The falloff, in steps of the net, for points that have not been moved yet. */
  readonly range: number;
  /** The keys of the selected control points, which are all of the net or all of the pins. */
  readonly points: readonly string[];
  readonly ofPins: boolean;
  readonly net?: string;
  readonly patch?: number;
  readonly side?: number;
  readonly beside?: string;
}

export type SetOptions = (change: Partial<Options>) => void;

export const DEFAULT_OPTIONS: Options = {
  mode: "shaded",
  showNet: true,
  showRibbons: false,
  showJoints: true,
  showTable: true,
  showDomain: true,
  showMesh: false,
  isDockTall: false,
  isLocked: false,
  tool: "select",
  gizmo: "translate",
  snaps: false,
  holdsTangents: false,
  smooth: { hole: true, guide: true },
  drawsOnSurface: true,
  stripes: { turn: 0 },
  eyes: {},
  points: [],
  ofPins: false,
  constraint: "view",
  range: 0,
};

/** What the host must know of them. */
export function requestFor(
  options: Options,
  node: string | undefined,
  { isPlanar, patches = 1 }: Context,
): ViewRequest {
  const { mode, tool, points, eyes, net, patch, side, beside, showDomain, showMesh } = options;
  return {
    node,
    field: fieldKindOf(mode),
    // A model's net is its cage or its curves, whose points have no blend functions of their own.
    point: mode === "blend" && patches <= 1 ? points.at(-1) : undefined,
    net,
    patch,
    beside,
    eyes,
    strips: options.showRibbons,
    sides: tool === "insert" || tool === "split",
    edges: tool === "edges" || options.edgeAt !== undefined,
    domain: showDomain || isPlanar ? { side, showMesh } : undefined,
  };
}
