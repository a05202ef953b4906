import type { Vec3 } from "@ribbonflow/geometry";
import { fieldKindOf, type Mode } from "./modes";
import type { Context, ViewRequest } from "./scene";

export const AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] } satisfies Record<string, Vec3>;

/** What a dragged point keeps to: the plane of the screen, an axis, or the surface's normal. */
export type Constraint = "view" | keyof typeof AXES | "normal";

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
  /** A click on a part removes a face, or puts one back, and picks nothing else. */
  readonly isRemoving: boolean;
  /** A click on a curve network changes its faces or its creases, and picks nothing else. */
  readonly sketchTool?: "faces" | "creases";
  readonly constraint: Constraint;
  /** The falloff, in steps of the net, for points that have not been moved yet. */
  readonly range: number;
  /** The key of the selected control point. */
  readonly point?: string;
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
  isRemoving: false,
  constraint: "view",
  range: 0,
};

/** What the host must know of them. */
export function requestFor(
  options: Options,
  node: string | undefined,
  { isPlanar, patches = 1 }: Context,
): ViewRequest {
  const { mode, point, net, patch, side, beside, showDomain, showMesh } = options;
  return {
    node,
    field: fieldKindOf(mode),
    // A model's net is its cage or its curves, whose points have no blend functions of their own.
    point: mode === "blend" && patches <= 1 ? point : undefined,
    net,
    patch,
    beside,
    strips: options.showRibbons,
    domain: showDomain || isPlanar ? { side, showMesh } : undefined,
  };
}
