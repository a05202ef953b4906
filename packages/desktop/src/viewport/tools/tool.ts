import type { Vec2, Vec3 } from "@ribbonflow/geometry";
import { atHeight, heightOver, type Mirror } from "@ribbonflow/geometry/ribbons";
import type { DesignStep } from "../design-step";
import type { Options, SetOptions } from "../options";
import type { Scene } from "../scene";
import type { Ink } from "../stage/ink-layer";
import type { Orbit } from "../stage/orbit";
import { REACH } from "../stage/picking";
import type { Stage } from "../stage/stage";

/** While it is on, it takes all hovers and clicks on the canvas. */
export interface Tool {
  readonly hint: string;
  readonly isOver: boolean;
  readonly ink: Ink;
  /** Without a place, the pointer has left. */
  hover(place: Vec2 | undefined, withShift: boolean): void;
  click(place: Vec2, withShift: boolean): void;
  /** Returns whether the key meant something to it. */
  onKey?(key: string): boolean;
}

/** What every tool works with. */
export interface Bench {
  readonly stage?: Stage;
  readonly scene: Scene;
  readonly options: Options;
  readonly isDark: boolean;
  readonly setOptions: SetOptions;
  design(step: DesignStep): void;
}

/** A click that is aimed at the mirror lands on it. */
export const ontoMirror = (point: Vec3, mirror: Mirror | undefined, { unitsPerPixel }: Orbit): Vec3 =>
  mirror && Math.abs(heightOver(mirror, point)) < REACH * unitsPerPixel ? atHeight(mirror, point, 0) : point;
