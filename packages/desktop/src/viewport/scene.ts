// What the host tells the viewport, and what the viewport asks of it. All is JSON and typed arrays.
import type { Displacements } from "@ribbonflow/engine";
import type { Vec3 } from "@ribbonflow/geometry";
import type { Viewpoint } from "@ribbonflow/geometry/views";
import type { Mirror } from "@ribbonflow/geometry/ribbons";
import type { Assignments, Field, NetworkOutline, Reached, Report } from "@ribbonflow/registry";
import type { DomainDrawing } from "@ribbonflow/registry/drawing";
import type { EdgeAddress, Level, Sheet } from "./design-step";

/** The fields that the host computes. Stripes and contours need only the page's own shader. */
export type FieldKind = "mean" | "gaussian" | "max-principal" | "min-principal" | "blend" | "deficiency";

export interface ViewRequest {
  /** Default: the last surface. */
  readonly node?: string;
  readonly field?: FieldKind;
  /** The control point whose blend function is wanted. */
  readonly point?: string;
  /** In a model, the patch whose domain and blend functions are wanted. */
  readonly patch?: number;
  /** The node whose control points are wanted. Default: the last that has movable ones. */
  readonly net?: string;
  /** A second scheme, to show beside the graph's own. */
  readonly beside?: string;
  readonly strips?: boolean;
  readonly sides?: boolean;
  readonly edges?: boolean;
  /** Whether each of the graph's surfaces is shown, by its name. */
  readonly eyes?: Readonly<Record<string, boolean>>;
  readonly domain?: { readonly side?: number; readonly showMesh: boolean };
}

/** Positions are offsets from `origin`, since single precision cannot hold a small part that lies far away. */
export interface Shape {
  readonly origin: Vec3;
  readonly positions: Float32Array;
  readonly normals: Float32Array;
}

export interface JointRow extends Reached {
  readonly name: string;
  readonly patch: number;
  readonly isCrease: boolean;
}

/** Sides and seams. Joint j has the vertex pairs from `edges[starts[j]]` up to `edges[starts[j + 1]]`. */
export interface JointLines {
  readonly edges: Uint32Array;
  readonly starts: Uint32Array;
  readonly reached: readonly Reached["reached"][];
}

export interface Continuity extends Pick<Report, "folds" | "intersections" | "area" | "volume"> {
  /** The first of the joints, in their order: in a model, the worst. */
  readonly rows: readonly JointRow[];
}

export interface Faults {
  /** Pairs of vertices. */
  readonly folds: Uint32Array;
  /** The triangles that cut others. */
  readonly cuts: Uint32Array;
}

/** One surface. Each entry travels only when it changes. */
export interface Pane {
  readonly scheme?: string;
  readonly shape?: Shape;
  readonly triangles?: Uint32Array;
  /** The patch of each vertex. A CAD part has `faceOf` instead. */
  readonly owners?: Int32Array;
  /** For each triangle of a CAD part: the number of its face, or −1 − i in new face i. Patches come first. */
  readonly faceOf?: Int32Array;
  readonly field?: Omit<Field, "values"> & { readonly values: Float32Array };
  readonly joints?: JointLines;
  readonly continuity?: Continuity;
  readonly faults?: Faults;
  /** Why there is no field although one is wanted, or no surface. */
  readonly notice?: string;
}

/** A setting that holds moves of control points. */
export interface MoveSetting {
  readonly node: string;
  readonly setting: string;
  readonly value: Displacements;
}

export interface Net {
  readonly keys: readonly string[];
  /** points × 3 */
  readonly positions: Float64Array;
  readonly layers: Uint8Array;
  /** Pairs of indices. */
  readonly edges: Uint32Array;
  /** Absent where the points cannot be moved. */
  readonly moves?: MoveSetting;
  /** Names the points that are left out, since moving them would do nothing. */
  readonly unused?: string;
  /** An earlier setting for some of the same points, through which their moves reshape the domain too. */
  readonly rebuild?: MoveSetting & { readonly keys: readonly string[] };
  /** Absent where points cannot be added or deleted. */
  readonly sheet?: Sheet;
  /** With `isFollowed`, the graph moves each point's twin by itself. */
  readonly mirror?: Mirror & { readonly isFollowed: boolean };
}

/** A curve that can gain a point or be split, as a polyline at even steps of its parameter. */
export interface Side {
  readonly sheet: Sheet;
  readonly index: number;
  readonly points: Float64Array;
}

/** An edge whose continuity can be chosen. */
export interface Edge extends EdgeAddress {
  readonly name: string;
  readonly points: Float64Array;
  /** What it is held to. */
  readonly level?: Level;
  /** Why it cannot have a level. */
  readonly barred?: Partial<Record<Level, string>>;
  /** What else a choice changes. */
  readonly note?: string;
}

export interface Remedy {
  readonly label: string;
  readonly set: Assignments;
}

/** A node's warning or error. */
export interface Finding {
  readonly node: string;
  readonly isError: boolean;
  readonly text: string;
  /** points × 3; empty if it names no place. */
  readonly place: Float64Array;
  readonly remedies: readonly Remedy[];
}

/** One of the graph's surfaces. */
export interface Listed {
  readonly name: string;
  readonly node: string;
  /** Its place in the node's list. */
  readonly item?: number;
  readonly isMain: boolean;
  /** Set if it is shown with the main one. */
  readonly pane?: Pane;
}

/** Curves as polylines (points × 3). With `inner`, of as many points, the band between the two is a ribbon. */
export type Strips = readonly { readonly outer: Float64Array; readonly inner?: Float64Array }[];

/** The open loops of a CAD part, and the settings that make them and choose among them. */
export interface Openings {
  /** Closed polylines (points × 3). Loop number n is `loops[n − 1]`. */
  readonly loops: readonly Float64Array[];
  /** The loops of each new face, its perimeter first: as the setting says, or as "auto" found them. */
  readonly chosen: readonly (readonly number[])[];
  /** The node that has the setting. */
  readonly chooser?: string;
  /** Set for a mesh, whose islands are filled or left open with their hole. */
  readonly hasIslands?: boolean;
  /** Absent if the part's faces cannot be removed. */
  readonly removal?: Removal;
}

export interface Removal {
  /** The node that has the setting `remove`. */
  readonly node: string;
  /** The surface of face n is `kinds[n − 1]`. */
  readonly kinds: readonly string[];
  readonly removed: readonly number[];
  /** For each new face, the removed ones whose place it takes. */
  readonly replaced: readonly (readonly number[])[];
}

/** A curve network, and the nodes whose settings choose its faces and creases. */
export interface Sketch extends Omit<NetworkOutline, "faces"> {
  /** Those that are filled, in the order of the surface's triangles. Each one's stop before `end`. */
  readonly faces: readonly (NetworkOutline["faces"][number] & { readonly end: number })[];
  /** Curves, from 1. */
  readonly creases: readonly number[];
  /** The node that has `add` and `remove`. */
  readonly finder: string;
  /** The node that has `creases` and `smooth`. */
  readonly fencer?: string;
}

export interface DomainPane extends DomainDrawing {
  readonly patch: number;
  /** The surface's vertex for each of the domain's: absent where they are the same, and empty where there is none. */
  readonly vertices?: Uint32Array;
}

/** All that belongs to no one surface. */
export interface Context {
  readonly revision?: number;
  /** The node whose surface is wanted. */
  readonly subject?: string;
  /** Why the surface is the last good one, and not the graph's present one. The page sets it. */
  readonly stale?: string;
  readonly view?: Viewpoint;
  readonly net?: Net;
  /** The nodes whose points can be moved, last first. */
  readonly netNodes?: readonly { readonly node: string; readonly name: string }[];
  /** The pins and guides that were drawn. They are shown with any net. */
  readonly pins?: Net;
  /** Where a hole goes. */
  readonly outline?: Sheet;
  readonly takesGuides?: boolean;
  readonly takesMirror?: boolean;
  /** `keeps` is the sign of the side whose curves count, or 0 if that is left to the node. */
  readonly mirror?: Mirror & { readonly keeps: number };
  /** These two are absent until they are asked for. */
  readonly sides?: readonly Side[];
  readonly edges?: readonly Edge[];
  readonly findings?: readonly Finding[];
  readonly surfaces?: readonly Listed[];
  /** Empty until they are asked for, unless there is no surface to see. */
  readonly strips?: Strips;
  readonly openings?: Openings;
  readonly sketch?: Sketch;
  /** What was made in each opening, and why. */
  readonly notes?: readonly string[];
  readonly domain?: DomainPane;
  /** The viewed node's result lies in the plane, so the domain is what there is to see. */
  readonly isPlanar?: boolean;
  readonly patches?: number;
  /** The other schemes that take this input. */
  readonly schemes?: readonly string[];
}

export interface Scene {
  readonly main: Pane;
  readonly beside: Pane;
  readonly context: Context;
}

/** The entries that changed; `null` removes one. */
export type SceneUpdate = {
  readonly [Part in keyof Scene]?: { readonly [Key in keyof Scene[Part]]?: Scene[Part][Key] | null };
} & {
  /** It replaces everything that came before. */
  readonly isWhole?: boolean;
};

export const EMPTY_SCENE: Scene = { main: {}, beside: {}, context: {} };

/** Entries that did not change keep their identity. */
export function applyUpdate(scene: Scene, update: SceneUpdate): Scene {
  const before = update.isWhole ? EMPTY_SCENE : scene;
  const merged = <Part extends keyof Scene>(part: Part): Scene[Part] =>
    update[part]
      ? Object.fromEntries(
          Object.entries({ ...before[part], ...update[part] }).filter(([, value]) => value !== null),
        )
      : before[part];
  return { main: merged("main"), beside: merged("beside"), context: merged("context") };
}
