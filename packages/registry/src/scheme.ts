import type { Ports, PortValues, Settings, SettingValues, Task } from "@ribbonflow/engine";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import type { Layout } from "@ribbonflow/geometry/ribbons";
import type { Blending } from "./blend";
import type { Condition } from "./conditions";
import type { Declared, Stage } from "./declared";
import type { Fields } from "./parameterization";

export interface Accepts {
  /** Of the outer loop. Default: 3 on a polygon, and any number on a curved domain. */
  readonly minSides?: number;
  readonly maxSides?: number;
  readonly holes: boolean;
  /** B-spline sides of several spans, as well as Bézier sides. */
  readonly splines: boolean;
  /** @internal Curves and points to pass through. */
  readonly guides?: boolean;
}

/** What a scheme's `blend` is given. */
export interface BlendContext<S extends Settings = Settings, I extends Ports = Ports> extends Task {
  readonly mesh: DomainMesh;
  readonly fields: Fields;
  readonly layout: Layout;
  readonly settings: SettingValues<S>;
  /** The scheme's own further inputs. */
  readonly inputs: PortValues<I>;
}

export interface SchemeStage extends Stage {
  readonly after: "ribbons" | "parameters" | "blend" | "edits";
}

/** A way to blend ribbons into a surface: an injectable class. It becomes the node type `scheme.ID`. */
export interface Scheme<S extends Settings = Settings, I extends Ports = Ports> extends Declared<S> {
  readonly accepts: Accepts;
  /** G0, G1 or G2: the highest that it reaches, given ribbons with enough rows. */
  readonly continuity: 0 | 1 | 2;
  /** The maps that commute with it on a fixed domain. */
  readonly invariance: "affine" | "rigid";
  /** The developed boundary, or a convex polygon of this shape. */
  readonly domain: "curved" | "auto" | "regular" | "angular" | "circular";
  /**
   * Set if only the curves and their tangent planes shape its surface. It then gets the curved domain that keeps
   * most of the boundary's shape, and bare curves get their fairest planes, whatever that does to their ribbons.
   */
  readonly intrinsic?: boolean;
  /** The id of the one that it starts with. Without any, it gets the bare mesh. */
  readonly parameterization?: string;
  /** What any parameterization must promise. */
  readonly needs?: readonly Condition[];
  /** Nodes of its own for default graphs, and the inputs through which it reads them. */
  readonly stages?: readonly SchemeStage[];
  readonly inputs?: I;
  blend(context: BlendContext<S, I>): Blending | Promise<Blending>;
}

/** What the scheme cannot take in this input, as in "cannot take holes"; nothing if it accepts it. */
export function refusalOf(
  { accepts, domain }: Pick<Scheme, "accepts" | "domain">,
  layout: Layout,
): string | undefined {
  const { minSides = domain === "curved" ? 1 : 3, maxSides = Infinity, holes, splines } = accepts;
  const sides = layout[0].length;
  if (layout.length > 1 && !holes) return "cannot take holes";
  if (sides < minSides) return `needs at least ${minSides} sides, and the input has ${sides}`;
  if (sides > maxSides) return `takes at most ${maxSides} sides, and the input has ${sides}`;
  const spline = layout.flat().findIndex((side) => side.periodic || side.columnCount > side.degree + 1);
  if (spline >= 0 && !splines) return `takes Bézier sides only, and side ${spline + 1} is a B-spline`;
  return undefined;
}
