import type { Task } from "@ribbonflow/engine";
import { InputError, sum } from "@ribbonflow/geometry";
import { interiorOf, type DomainMesh } from "@ribbonflow/geometry/domains";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import { stiffnessMatrix, SurfaceLaplacian } from "@ribbonflow/geometry/solvers";
import {
  definePlugin,
  SPARSE_SOLVER,
  type BlendContext,
  type Blending,
  type Scheme,
  type SparseSolver,
} from "@ribbonflow/registry";
import { inject, injectable } from "inversify";
import { settle, type Flow } from "./flow";
import { swollen } from "./fullness";
import { plateOf, resized } from "./plate";
import { poseOf, type Pose } from "./pose";
import { holdsOf, inSpace, rimOf, type Rim } from "./rim";
import { ordersOf, SETTINGS, yieldingOrders } from "./settings";
import { branchedMetric, startOf } from "./start";
import { steered } from "./steering";
import { sweptStart } from "./sweep";

const UNSETTLED = {
  stalled:
    "the fair surface did not converge: it is the nearest that was found, and its curvature may be uneven.",
  start:
    "the fair surface did not converge, so the patch is its smooth first guess. Slender tubes and tangent planes " +
    "that contradict each other can have no surface of harmonic mean curvature.",
};

function flatPositions({ uv }: DomainMesh): Float64Array {
  const x = new Float64Array((3 * uv.length) / 2);
  for (let i = 0; i < uv.length; i++) x[i + (i >> 1)] = uv[i];
  return x;
}

/** The biharmonic paper's operator, iterated on the surface's own metric. */
@injectable()
class Fair implements Scheme<typeof SETTINGS> {
  readonly id = "fair";
  readonly label = "Fair patch";
  readonly help =
    "The surface whose mean curvature is harmonic. Only the curves and their tangent planes shape it, not the " +
    "ribbons' lengths. Planes, spheres and cylinders come out exactly, and each side can be G0, G1 or G2.";
  readonly accepts = { holes: true, splines: true, guides: true };
  readonly continuity = 2;
  readonly invariance = "rigid";
  readonly domain = "curved";
  readonly intrinsic = true;
  readonly settings = SETTINGS;

  constructor(@inject(SPARSE_SOLVER) private readonly solver: SparseSolver) {}

  blend({ mesh, layout, settings, warn }: BlendContext<typeof SETTINGS>): Blending {
    const { solver } = this;
    const held = ordersOf(layout, settings, warn);
    const [laplacian, interior] = [
      new SurfaceLaplacian(mesh.triangles, stiffnessMatrix(mesh)),
      interiorOf(mesh),
    ];
    const metric = branchedMetric(mesh, laplacian) ?? laplacian.metricOf(mesh.guess ?? flatPositions(mesh));
    const tangential = holdsOf(
      mesh,
      held.flat().map((order) => (order > 0 ? 1 : 0)),
    );
    // A tube is swept, and is nothing like its ring.
    const sheet = mesh.domain.slenderness
      ? undefined
      : { ...metric, plate: plateOf(interior, solver, metric, tangential) };
    const isCurved = held.flat().includes(2);
    const flowOf = (rim: Rim): Flow => ({
      rim,
      poseAt: (x) => poseOf(x, rim, mesh.triangles, laplacian),
      plateAt(pose) {
        try {
          return plateOf(interior, solver, pose, rim.holds);
        } catch (error) {
          if (error instanceof InputError && error.message.includes("positive definite")) return undefined;
          throw error;
        }
      },
    });
    function solve(ribbons: Ribbons, task: Task): { pose: Pose; rim: Rim } {
      const rim = rimOf(mesh, ribbons, held.flat());
      const flow = flowOf(rim);
      const start = sheet ? startOf(mesh, sheet, flow) : flow.poseAt(sweptStart(mesh, rim));
      const rough = sheet && resized(sheet.plate, sum(start.mass) / sum(sheet.mass));
      // The facets of a guess are too much for the G2 flow, and the G1 flow has its plate at hand.
      const near =
        isCurved && mesh.guess
          ? flow.poseAt(settle(flowOf({ ...rim, holds: tangential }), start, rough).pose.x)
          : start;
      const { pose: fair, kind } = settle(flow, near, isCurved ? undefined : rough);
      if (kind !== "settled") task.warn(UNSETTLED[kind]);
      const { pose, share } =
        settings.fullness === 1 ? { pose: fair, share: 1 } : swollen(flow, fair, settings.fullness);
      if (share < 1)
        task.warn(
          `blend.fullness would fold the patch, so it is only ${(1 + share * (settings.fullness - 1)).toFixed(2)}`,
        );
      return { pose, rim };
    }
    return {
      held,
      byteLength: (sheet?.plate.byteLength ?? 0) + 4 * metric.stiffness.values.byteLength,
      evaluate(ribbons, task) {
        const { pose, rim } = solve(ribbons, task);
        return { positions: inSpace(pose.x, rim), normals: pose.normals };
      },
      steer(ribbons, given, task) {
        const orders = ribbons.isGuessed ? yieldingOrders(held, settings) : held;
        const { pose, rim: own } = solve(ribbons, task);
        const rim = orders === held ? own : rimOf(mesh, ribbons, orders.flat());
        const steering = { mesh, interior, laplacian, solver, rim, warn: task.warn };
        const { x, normals, guides } = steered(pose, given, steering);
        return { positions: inSpace(x, rim), normals, guides, held: guides.length > 0 ? orders : held };
      },
    };
  }
}

export const fair = definePlugin({ id: "ribbonflow.fair", api: 1, schemes: [Fair] });
