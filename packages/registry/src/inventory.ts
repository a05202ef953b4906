import type { PortType } from "@ribbonflow/engine";
import type { Vec3 } from "@ribbonflow/geometry";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import { arcLength, curvePoint, spanSamples, type Curve, type Curves } from "@ribbonflow/geometry/splines";
import type { Viewpoint } from "@ribbonflow/geometry/views";

/** A count or a size, words, or a list of other items' numbers. */
export type Fact = number | string | boolean | readonly number[];

/** Something that messages and settings name by a number. A picture shows it by its skin, or else by its line. */
export interface Item {
  /** Counted from 1. */
  readonly number: number;
  /** The columns of its row, with any place as x, y and z under `at`. */
  readonly facts: Readonly<Record<string, Fact | undefined>>;
  /** In a picture. Default: its listing's prefix and its number. */
  readonly label?: string;
  readonly skin?: TriangleMesh;
  /** A polyline, or one point. */
  readonly line?: readonly Vec3[];
}

export interface Listing {
  readonly noun: string;
  readonly plural: string;
  /** Tells its labels from those of other listings. */
  readonly prefix?: string;
  readonly items: readonly Item[];
}

/** What `inspect` lists and draws of an input. */
export interface Inventory {
  /** As in "part" or "cage". */
  readonly kind: string;
  readonly facts?: Readonly<Record<string, Fact>>;
  /** Where labels compete for room, earlier ones win. */
  readonly listings: readonly Listing[];
  readonly view: Viewpoint;
  /** Drawn behind the items. It hides none of them. */
  readonly backdrop?: TriangleMesh;
  /** What the user can do with these numbers. */
  readonly advice?: string;
}

/** The values of a type in an evaluated graph, earliest first. Nodes that failed have none. */
export type GraphValues = <T>(type: PortType<T>) => T[];

/** It gives nothing for a graph of another kind of input. */
export type Inspector = (values: GraphValues) => Inventory | undefined;

export const curveItem = (curve: Curve, number: number): Item => ({
  number,
  facts: { degree: curve.degree, points: curve.points.length, length: arcLength(curve) },
  line: spanSamples(curve, Math.ceil(96 / curve.points.length)).map((t) => curvePoint(curve, t)),
});

/** In the order of the file. */
export const curveListing = ({ curves }: Curves): Listing => ({
  noun: "curve",
  plural: "curves",
  prefix: "c",
  items: curves.map((curve, index) => curveItem(curve, index + 1)),
});
