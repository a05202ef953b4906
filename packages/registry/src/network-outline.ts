import type { PortType } from "@ribbonflow/engine";

/** What the studio needs of a network to let its faces and creases be clicked. Polylines are points × 3. */
export interface NetworkOutline {
  /** Each piece of a curve between two vertices. `name` is for the settings of faces, and `curve` counts from 1. */
  readonly links: readonly {
    readonly name: string;
    readonly curve: number;
    readonly ends: readonly [from: number, to: number];
    readonly points: Float64Array;
  }[];
  /** `name` is for `remove`, and `label` is the face's entry in the `faces` of a surface's details. */
  readonly faces: readonly {
    readonly name: string;
    readonly label: string;
    readonly curves: readonly number[];
    readonly rim: Float64Array;
  }[];
  /** Loops that are no face. `name` is for `add`. */
  readonly open: readonly { readonly name: string; readonly rim: Float64Array }[];
}

export interface OutlinedPortType<T = unknown> extends PortType<T> {
  outline(value: T): NetworkOutline;
}

export const hasOutline = (type: PortType): type is OutlinedPortType => "outline" in type;
