import { deepEqual, mapped, type CatalogEntry, type Ports } from "@ribbonflow/engine";
import { meshNormals } from "@ribbonflow/geometry/meshes";
import { surfaceType, type Surface } from "@ribbonflow/registry";
import { withMovesFollowed } from "./follow-mesh";

const carriesSurfaces = (ports: Ports, name: string): boolean => ports[name]?.type.id === surfaceType.id;

const hasPatchesOf = ({ patches }: Surface, source: Surface): boolean =>
  patches?.length === source.patches?.length &&
  patches.every(({ mesh }, i) => mesh === source.patches[i].mesh);

/** A surface whose patches describe its mesh, or which has none and says why. */
function consistent(surface: Surface, sources: readonly Surface[], by: string): Surface {
  // The engine names a missing output.
  if (!surface?.positions || sources.includes(surface)) return surface;
  const { positions, triangles, patches, details } = surface;
  const source = sources.find((one) => hasPatchesOf(surface, one));
  if (!source && patches?.length > 0) return surface;
  if (source?.positions.length === positions.length && deepEqual(source.triangles, triangles))
    return withMovesFollowed(source, surface, by);
  const isStale = surface.normals?.length !== positions.length || surface.normals === source?.normals;
  const normals = isStale ? meshNormals(positions, triangles) : surface.normals;
  return {
    positions,
    normals,
    triangles,
    patches: [],
    ...(details && { details }),
    departure: { by, moved: "mesh" },
  };
}

/** A plugin's node, made to give only surfaces on which all outputs agree. */
export function withConsistentSurfaces(node: CatalogEntry): CatalogEntry {
  if (!Object.keys(node.outputs).some((name) => carriesSurfaces(node.outputs, name))) return node;
  return {
    ...node,
    async compute(context) {
      const sources = Object.entries(context.inputs).flatMap(([name, value]) =>
        carriesSurfaces(node.inputs, name) && value ? (value as Surface | Surface[]) : [],
      );
      const mend = (value: unknown): unknown =>
        Array.isArray(value) ? value.map(mend) : consistent(value as Surface, sources, node.type);
      const outputs = await node.compute(context);
      return (
        outputs &&
        mapped(outputs, (value, name) => (carriesSurfaces(node.outputs, name) ? mend(value) : value))
      );
    },
  };
}
