import { definePortType, type PortType } from "@ribbonflow/engine";
import type { Curves } from "@ribbonflow/geometry/splines";
import type { BoundarySamples, Domain, DomainMesh } from "@ribbonflow/geometry/domains";
import { controlNet, type ControlNet, type Layout, type Ribbons } from "@ribbonflow/geometry/ribbons";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";

/** A type whose values have control points, which the editor draws and lets users drag. */
export interface NetPortType<T = unknown> extends PortType<T> {
  net(value: T): ControlNet;
  /** @internal Its points move only within the tangent planes. */
  readonly isOfHandles?: boolean;
}

export const hasNet = (type: PortType): type is NetPortType => "net" in type;

function describeLoops(loops: readonly (readonly unknown[])[]): string {
  const holes = loops.length - 1;
  return `${loops[0]?.length ?? 0} sides${holes > 0 ? `, ${holes} hole${holes > 1 ? "s" : ""}` : ""}`;
}

const ribbonsTypeOf = (id: string, color: string): NetPortType<Ribbons> => ({
  ...definePortType<Ribbons>({ id, color, describe: ({ loops }) => describeLoops(loops) }),
  net: controlNet,
});

/** Ribbons as a file gives them: in any order and direction, and unchecked. */
export const looseRibbonsType = ribbonsTypeOf("loose-ribbons", "#d9b45b");

/** Carries ribbons that are checked, ordered and oriented. */
export const ribbonsType = ribbonsTypeOf("ribbons", "#e8873a");

/** Carries the ribbons' degrees and knots. */
export const layoutType = definePortType<Layout>({
  id: "layout",
  color: "#c9a28a",
  describe: (layout) => `degrees and knots of ${describeLoops(layout)}`,
});

/** The key of a control point is `CURVE/POINT`, counted from 0. */
export const curvesType: NetPortType<Curves> = {
  ...definePortType<Curves>({
    id: "curves",
    color: "#b5c24e",
    describe: ({ curves }) => `${curves.length} curves`,
  }),
  net: ({ curves }) => ({
    points: curves.flatMap(({ points }, curve) =>
      points.map((position, i) => ({ key: `${curve}/${i}`, position, layer: 0 })),
    ),
    edges: curves.flatMap(({ points }, curve) =>
      points.slice(1).map((_, i) => [`${curve}/${i}`, `${curve}/${i + 1}`] as const),
    ),
  }),
};

/** The key of a control point is its index, counted from 0. */
export const cageType: NetPortType<PolygonMesh> = {
  ...definePortType<PolygonMesh>({
    id: "cage",
    color: "#e0675e",
    describe: ({ points, faces }) => `${points.length} points, ${faces.length} faces`,
  }),
  net: ({ points, faces }) => ({
    points: points.map((position, i) => ({ key: `${i}`, position, layer: 0 })),
    edges: faces.flatMap((face) => face.map((point, i) => [`${face.at(i - 1)}`, `${point}`] as const)),
  }),
};

/** Carries a region of the plane. */
export const domainType = definePortType<Domain>({
  id: "domain",
  color: "#4aa3df",
  describe: ({ loops, polygon }) => `${polygon ? "polygon" : "curved"}, ${describeLoops(loops)}`,
});

export const samplesType = definePortType<BoundarySamples>({
  id: "samples",
  color: "#7fb8c9",
  describe: (samples) => `${samples.flat(2).length} boundary samples`,
});

/** Carries a triangulated domain. */
export const meshType = definePortType<DomainMesh>({
  id: "mesh",
  color: "#3bb8c4",
  describe: ({ uv, triangles }) => `${uv.length / 2} vertices, ${triangles.length / 3} triangles`,
});
