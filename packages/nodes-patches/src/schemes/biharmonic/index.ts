import { times, ZERO } from "@ribbonflow/geometry";
import { setting } from "@ribbonflow/engine";
import { ribbonFrame, ribbonPointKey, type Layout, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { meshNormals } from "@ribbonflow/geometry/meshes";
import {
  definePlugin,
  SPARSE_SOLVER,
  type BlendContext,
  type Blending,
  type Scheme,
  type SparseSolver,
} from "@ribbonflow/registry";
import { inject, injectable } from "inversify";
import { BiharmonicProblem } from "./biharmonic-problem";
import { boundaryData, type Frames } from "./boundary-data";

/** Ribbons in which one control point has x = 1, and all else is zero. */
const unitRibbons = (layout: Layout, key: string): Ribbons => ({
  loops: layout.map((sides, loop) =>
    sides.map((ribbon, side) => ({
      ...ribbon,
      rows: times(ribbon.rowCount, (k) =>
        times(ribbon.columnCount, (j) => (ribbonPointKey(loop, side, k, j) === key ? [1, 0, 0] : ZERO)),
      ),
    })),
  ),
});

const SETTINGS = {
  slopes: setting.choice({
    default: "ribbon",
    options: ["ribbon", "conformal"],
    help:
      "The derivative across the boundary: the ribbon's own, or conformal, which takes only its tangent plane " +
      "and leaves no trace of how the boundary is split into sides.",
  }),
  fullness: setting.number({
    default: 1,
    min: 0.1,
    max: 3,
    help: "Scales that derivative: how far the patch follows its tangent planes before it turns.",
  }),
};

/** Vaitkus, A note on ribbon-based biharmonic surface patches. */
@injectable()
class Biharmonic implements Scheme<typeof SETTINGS> {
  readonly id = "biharmonic";
  readonly label = "Biharmonic patch";
  readonly help =
    "The surface of least Laplacian energy that meets the ribbons' positions and cross-derivatives. " +
    "It spreads curvature evenly. Third rows have no effect on it.";
  readonly accepts = { holes: true, splines: true };
  readonly continuity = 1;
  readonly invariance = "affine";
  readonly domain = "curved";
  readonly parameterization = "harmonic";
  readonly settings = SETTINGS;

  constructor(@inject(SPARSE_SOLVER) private readonly solver: SparseSolver) {}

  blend({ mesh, fields, layout, settings }: BlendContext<typeof SETTINGS>): Blending {
    const problem = new BiharmonicProblem(mesh, this.solver);
    const framesOf = ({ loops }: Ribbons): Frames =>
      loops.map((ribbons, loop) =>
        ribbons.map((ribbon, side) => Array.from(mesh.loops[loop][side].s, (s) => ribbonFrame(ribbon, s))),
      );
    return {
      byteLength: problem.byteLength,
      evaluate(ribbons) {
        const frames = framesOf(ribbons);
        // Solving for offsets keeps the digits of small parts far from the origin.
        const origin = frames[0][0][0].point;
        const offsets = problem.solve(boundaryData(mesh, fields, frames, origin, settings));
        const positions = new Float64Array(3 * offsets[0].length);
        for (let i = 0; i < positions.length; i++)
          positions[i] = origin[i % 3] + offsets[i % 3][Math.floor(i / 3)];
        // The surface exists on the mesh alone, so only on the boundary are its normals known exactly.
        const normals = meshNormals(positions, mesh.triangles);
        const sideFrames = frames.flat();
        mesh.loops
          .flat()
          .forEach(({ vertices }, side) =>
            vertices.forEach((vertex, i) => normals.set(sideFrames[side][i].normal, 3 * vertex)),
          );
        return { positions, normals };
      },
      weightOf(key) {
        // Conformal slopes are not linear in the control points.
        if (settings.slopes === "conformal") return undefined;
        const ribbons = unitRibbons(layout, key);
        if (!ribbons.loops.flat().some(({ rows }) => rows.flat().some(([x]) => x === 1))) return undefined;
        const [x] = boundaryData(mesh, fields, framesOf(ribbons), ZERO, settings);
        return problem.solve([x])[0];
      },
    };
  }
}

export const biharmonic = definePlugin({ id: "ribbonflow.biharmonic", api: 1, schemes: [Biharmonic] });
