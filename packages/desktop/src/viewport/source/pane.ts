import { defaultSettings, nodeTypeOf, problemOf, type StoredSettings } from "@ribbonflow/engine";
import { sideName } from "@ribbonflow/geometry/ribbons";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import { memoize, pointAt } from "@ribbonflow/geometry";
import type { Field, Registry, Report, Surface } from "@ribbonflow/registry";
import { jointEdges, vertexOwners } from "@ribbonflow/registry/drawing";
import type { JointRow, Pane, Shape, ViewRequest } from "../scene";
import { faultsOf } from "./faults";

/** A cage has thousands of seams, and nobody reads past the worst. */
const MOST_ROWS = 100;

/** Runs an analysis node that is in no graph: looking at a surface changes no document. */
async function analyse<T>(
  registry: Registry,
  type: string,
  surface: Surface,
  settings: StoredSettings = {},
): Promise<T> {
  const node = nodeTypeOf(registry, `ribbonflow.${type}`);
  const outputs = await node.compute({
    inputs: { surface },
    settings: { ...defaultSettings(node), ...settings },
    files: {},
    signal: new AbortController().signal,
    warn() {},
    progress() {},
    use: (service) => registry.use(service),
  });
  return outputs[Object.keys(node.outputs)[0]] as T;
}

export function shapeOf({ positions, normals }: TriangleMesh): Shape {
  const origin = pointAt(positions, 0);
  const offsets = new Float32Array(positions.length);
  for (let i = 0; i < positions.length; i += 3)
    for (let axis = 0; axis < 3; axis++) offsets[i + axis] = positions[i + axis] - origin[axis];
  return { origin, positions: offsets, normals: new Float32Array(normals) };
}

function rowOf({ patches }: Surface, joint: Report["sides" | "seams"][number]): JointRow {
  const { gap, tangent, curvature, reached } = joint;
  const errors = { gap, tangent, curvature, reached, isCrease: joint.continuity === 0 };
  if ("sides" in joint) {
    const [{ patch }, other] = joint.sides;
    return { ...errors, name: `patches ${patch + 1} | ${other.patch + 1}`, patch };
  }
  const { patch, loop, side } = joint;
  const name = sideName(loop, side, patches[patch].mesh.loops.length);
  return { ...errors, name: patches.length > 1 ? `patch ${patch + 1}, ${name}` : name, patch };
}

/** Enough to draw it, with nothing measured. */
export const plainPane = memoize((surface: Surface): Pane => ({
  shape: shapeOf(surface),
  triangles: surface.triangles,
  faceOf: surface.cad?.faceOf,
}));

/** All of a pane but its field. */
export async function surfacePane(registry: Registry, surface: Surface): Promise<Pane> {
  const report = await analyse<Report>(registry, "report", surface);
  const { seams, sides, folds, intersections, area, volume } = report;
  const joints = [...seams, ...sides];
  const edges = joints.map((joint) => jointEdges(surface, joint));
  const starts = new Uint32Array(joints.length + 1);
  edges.forEach(({ length }, joint) => (starts[joint + 1] = starts[joint] + length));
  return {
    scheme: surface.patches.find(({ blend }) => blend)?.blend!.scheme,
    shape: shapeOf(surface),
    triangles: surface.triangles,
    ...(surface.cad ? { faceOf: surface.cad.faceOf } : { owners: vertexOwners(surface) }),
    joints: { edges: Uint32Array.from(edges.flat()), starts, reached: joints.map(({ reached }) => reached) },
    faults: faultsOf(surface, report),
    continuity: {
      rows: joints.slice(0, MOST_ROWS).map((joint) => rowOf(surface, joint)),
      folds,
      intersections,
      area,
      volume,
    },
  };
}

export const sentField = (field: Field): Pane["field"] => ({
  ...field,
  values: new Float32Array(field.values),
});

/** The field that the request names, or why the surface has none such. */
export async function fieldPane(
  registry: Registry,
  surface: Surface,
  { field: kind, point = "", patch = 0 }: ViewRequest,
): Promise<Pane> {
  if (!kind) return {};
  const [type, settings]: [string, StoredSettings] =
    kind === "blend"
      ? ["blend-function", { point, patch }]
      : kind === "deficiency"
        ? [kind, {}]
        : ["curvature", { kind }];
  try {
    return { field: sentField(await analyse<Field>(registry, type, surface, settings)) };
  } catch (error) {
    return { notice: problemOf(error).message };
  }
}
