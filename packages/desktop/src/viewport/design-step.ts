// What the tools ask of the graph where that may take new nodes, which only the worker can wire.
import type { Json } from "@ribbonflow/engine";
import type { Vec3 } from "@ribbonflow/geometry";
import type { Assignments } from "@ribbonflow/registry";

export const NODES = {
  drawing: "ribbonflow.drawing",
  ribbonDrawing: "ribbonflow.ribbon-drawing",
  ribbons: "ribbonflow.ribbons",
  edits: "ribbonflow.edits",
  guides: "ribbonflow.guides",
  surface: "ribbonflow.surface",
  mirror: "ribbonflow.mirror",
  cage: "ribbonflow.cage",
  creases: "ribbonflow.cage-creases",
} as const;

/** Of these nodes of schemes, the one that `--scheme` sets. A model's other Patches have a prefix. */
export const mainBlend = (blends: readonly string[]): string | undefined =>
  blends.find((name) => /(^|\/)blend$/.test(name)) ?? blends.at(0);

export type Axis = "x" | "y" | "z";
export type Level = "G0" | "G1" | "G2";

/** Where a drawing's step goes: into a Drawing, before a node Ribbons, or among the guides of a surface's node. */
export interface Sheet {
  readonly on: "curves" | "ribbons" | "guides";
  readonly node: string;
}

/** The setting that holds an edge's continuity, by its node, and the edge's name there. */
export interface EdgeAddress {
  readonly of: "part" | "mesh" | "side" | "curve" | "cage";
  readonly node: string;
  readonly key: string;
}

export type DesignStep =
  | { readonly kind: "set"; readonly set: Assignments }
  /** A new patch. */
  | { readonly kind: "loop"; readonly points: readonly Vec3[]; readonly smooth: boolean }
  | {
      readonly kind: "draw";
      readonly sheet: Sheet;
      readonly step: { readonly do: string; readonly [field: string]: Json };
      /** Set if it may take whole sides away. */
      readonly losesSides?: boolean;
    }
  /** Without a level, the edges go back to their default. */
  | { readonly kind: "continuity"; readonly edges: readonly EdgeAddress[]; readonly level?: Level }
  /** Without a plane, the mirror is taken out. */
  | {
      readonly kind: "mirror";
      readonly surface: string;
      readonly plane?: { axis: Axis; offset: number; keep: string };
    };
