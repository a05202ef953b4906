import { memoize, times } from "@ribbonflow/geometry";
import { curvePoint } from "@ribbonflow/geometry/splines";
import type { Domain, DomainMesh } from "@ribbonflow/geometry/domains";
import {
  blendType,
  domainType,
  meshType,
  parametersType,
  type Blend,
  type Patch,
} from "@ribbonflow/registry";
import { domainDrawing, type DomainDrawing } from "@ribbonflow/registry/drawing";
import type { ViewRequest } from "../scene";
import type { GraphView } from "./graph-view";

type Planar = Pick<Blend, "mesh" | "fields" | "drawing">;

const OUTLINE_POINTS = 64;
const ISOLINE_STEPS = 10;

const bare = memoize((mesh: DomainMesh): Planar => ({ mesh, fields: [] }));

/** A domain that has no mesh yet, as one without triangles. */
const outlineOf = memoize((domain: Domain): Planar => {
  const s = Float64Array.from(times(OUTLINE_POINTS, (i) => i / (OUTLINE_POINTS - 1)));
  const uv: number[] = [];
  const loops = domain.loops.map((sides) =>
    sides.map(({ curve }) => ({
      s,
      vertices: Uint32Array.from(s, (t) => uv.push(...curvePoint(curve, t).slice(0, 2)) / 2 - 1),
    })),
  );
  return bare({ domain, uv: Float64Array.from(uv), triangles: new Uint32Array(), loops });
});

/** What a node gives that lies in the plane: one for each patch. */
export const planarValues = (graph: GraphView, node: string): Planar[] => [
  ...graph.values(node, blendType),
  ...graph.values(node, parametersType),
  ...graph.values(node, meshType).map(bare),
  ...graph.values(node, domainType).map(outlineOf),
];

export const planarOf = ({ blend, mesh }: Patch): Planar => blend ?? bare(mesh);

const drawings = memoize((_planar: Planar) => new Map<string, DomainDrawing>());

/** Drawn once for each blend, which an edit with the domain locked leaves as it is. */
export function domainPane(
  planar: Planar,
  { side, showMesh }: NonNullable<ViewRequest["domain"]>,
): DomainDrawing {
  const known = drawings(planar);
  const options = {
    side: side !== undefined && side < planar.fields.flat().length ? side : undefined,
    showMesh: showMesh || planar.fields.length === 0,
    steps: ISOLINE_STEPS,
  };
  const key = JSON.stringify(options);
  if (!known.has(key)) known.set(key, domainDrawing(planar, options));
  return known.get(key)!;
}
