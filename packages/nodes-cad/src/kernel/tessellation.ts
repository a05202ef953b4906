import { scale, times, unit } from "@ribbonflow/geometry";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import { MeshWelder } from "../mesh-welder";
import type { Kernel } from "./kernel";
import type { FreeEdge } from "./open-loops";
import { isReversed, sizeOf, subshapes, toVec3, type Shape } from "./shapes";

/** Radians between neighbouring facets. */
const FACET_ANGLE = 0.2;

export interface Tessellation {
  readonly mesh: TriangleMesh;
  readonly faceOf: Int32Array;
  /** The mesh's vertices on a free edge, in the direction of its loop. */
  verticesOn(free: FreeEdge): number[];
}

/** For a shape with no locations. `deflection` is the farthest that the mesh may lie from the faces, as a fraction of the shape's diagonal. */
export function tessellate(oc: Kernel, shape: Shape, deflection: number): Tessellation {
  new oc.BRepMesh_IncrementalMesh(shape, deflection * sizeOf(oc, shape), false, FACET_ANGLE, false);
  const welder = new MeshWelder();
  const faces = subshapes(oc, shape, "FACE").map((face, index) => {
    const location = new oc.TopLoc_Location();
    const facets = oc.BRep_Tool.Triangulation(oc.TopoDS.Face(face), location, 0);
    if (!facets) return undefined;
    oc.BRepLib_ToolTriangulatedShape.ComputeNormals(oc.TopoDS.Face(face), facets);
    const vertices = times(facets.NbNodes(), (i) =>
      welder.vertex(
        toVec3(facets.Node(i + 1)),
        unit(scale(toVec3(facets.Normal(i + 1)), isReversed(face) ? -1 : 1)),
      ),
    );
    const order = isReversed(face) ? [1, 3, 2] : [1, 2, 3];
    for (let i = 1; i <= facets.NbTriangles(); i++) {
      const triangle = facets.Triangle(i);
      const [a, b, c] = order.map((corner) => vertices[triangle.Value(corner) - 1]);
      welder.triangle(a, b, c, index + 1);
    }
    return { facets, location, vertices };
  });
  return {
    mesh: welder.mesh(),
    faceOf: welder.faceOf(),
    verticesOn({ edge, faceNumber }) {
      const face = faces[faceNumber - 1];
      const polygon = face && oc.BRep_Tool.PolygonOnTriangulation(edge, face.facets, face.location);
      if (!polygon) return [];
      const vertices = times(polygon.NbNodes(), (i) => face.vertices[polygon.Node(i + 1) - 1]);
      return isReversed(edge) ? vertices.reverse() : vertices;
    },
  };
}
