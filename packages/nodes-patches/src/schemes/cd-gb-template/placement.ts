/** Where the interior points start. The paper's representation allows any places; section 6.1 proposes one rule. */
import { setting, type Task } from "@ribbonflow/engine";
import { accumulate, cyclic, leastBy, sum } from "@ribbonflow/geometry";
import { cornerTurn, type Ramp } from "@ribbonflow/geometry/domains";
import { ridgeOf } from "@ribbonflow/geometry/meshes";
import type { ControlNet, Ribbon } from "@ribbonflow/geometry/ribbons";
import { PATCH_BUILDER, type MedialAxis, type Parameters, type Patch } from "@ribbonflow/registry";
import { templateBlending } from "./blending";
import type { Stratum } from "./control-structure";
import { fitInterior } from "./fit-interior";

export const placementSetting = setting.choice({
  options: ["auto", "elevated", "continued", "fitted"],
  default: "auto",
  help:
    "Where interior points start. `elevated` is the paper's depth elevation, which folds at reflex corners. " +
    "`continued` continues the ribbons there, and folds later. `fitted` keeps the surface near that of cd-gb at " +
    "any depth. `auto` is `elevated` if all corners are convex and otherwise `fitted`, unless that creases the surface.",
});

export interface Placed {
  /** The interior points of the deepest template. */
  readonly net: ControlNet;
  /** Says so if a trial has overruled the usual choice. */
  readonly notice?: string;
}

interface Rule {
  readonly name: string;
  place(): Promise<ControlNet>;
}

const TRIAL_VERTICES = 2500;
/** The angle between neighbouring triangles of a trial from which a rule gives way. The paper's does so last. */
const CREASE = { elevated: Math.PI / 6, fitted: Math.PI / 12 };
/** Another surface takes the place of a creased one if it leaves only this much of the angle. */
const BETTER = 0.75;
/** A corner that turns by less is smooth or reflex. */
const LEAST_TURN = Math.PI / 18;

const isConvex = ({ domain: { loops } }: MedialAxis): boolean =>
  loops[0].every((_, side) => cornerTurn(loops[0], side) > LEAST_TURN);

const RAMPS: readonly Ramp[] = ["side", "auto", "span"];

/** The ramp that harmonic parameters were solved with, told from how each h rises along the two neighbouring sides. */
export function rampOf({ mesh, fields: [fields] }: Parameters): Ramp {
  const missOn = (side: number, ramp: Ramp): number => {
    const [{ vertices, s }, { start, end }] = [mesh.loops[0][side], mesh.domain.loops[0][side].ramps[ramp]];
    const [before, after] = [cyclic(fields, side - 1).h, cyclic(fields, side + 1).h];
    return sum(
      Array.from(
        vertices,
        (vertex, i) =>
          Math.abs(before[vertex] - Math.min(1, s[i] / start)) +
          Math.abs(after[vertex] - Math.min(1, (1 - s[i]) / end)),
      ),
    );
  };
  return leastBy(RAMPS, (ramp) => sum(fields.map((_, side) => missOn(side, ramp))));
}

/** Trials have a mesh of their own, the same for every scheme, so that the net does not depend on the patch's. */
async function trialPatch(sides: readonly Ribbon[], scheme: string, task: Task, set = {}): Promise<Patch> {
  const request = { scheme, vertices: TRIAL_VERTICES, set: { "ribbons.tolerance": 0.1, ...set } };
  return (await task.use(PATCH_BUILDER).build({ loops: [sides] }, request)).patches[0];
}

/** The interior points of a stratum as they are, or fitted to a patch of the given sides that has none. */
export async function placeInterior(
  sides: readonly Ribbon[],
  { template, ribbons, level, net }: Stratum,
  { placement, ramp }: { placement: typeof placementSetting.default; ramp: Ramp },
  task: Task,
): Promise<Placed> {
  if (placement === "elevated" || placement === "continued" || net.points.length === 0) return { net };

  const plain = await trialPatch(sides, "cd-gb", task, { "parameters.ramp": ramp });
  const [mesh, fields] = [plain.mesh, plain.blend!.fields[0]];
  const blending = templateBlending(mesh, fields, template);
  const surfaceOf = (interior: ControlNet): Float64Array =>
    blending.evaluate({ loops: [ribbons], interior }, task).positions;
  const creaseOf = (positions: Float64Array): number =>
    ridgeOf({ positions, triangles: mesh.triangles }).angle;

  const fittedTo = ({ positions }: Patch): ControlNet =>
    fitInterior(net, level.topology, {
      mesh,
      fields,
      deficiency: blending.deficiency!(),
      errors: accumulate(positions.slice(), surfaceOf(net), -1),
    });
  const elevated: Rule = { name: "as in the paper", place: async () => net };
  const fitted: Rule = { name: "fitted to cd-gb", place: async () => fittedTo(plain) };
  // Ribbons that overshoot crease cd-gb itself. This patch ignores their lengths.
  const relaxed: Rule = {
    name: "fitted to the biharmonic patch",
    place: async () => fittedTo(await trialPatch(sides, "biharmonic", task, { "blend.slopes": "conformal" })),
  };
  const eased: Rule = {
    name: "fitted to cd-gb with the side ramp",
    place: async () => fittedTo(await trialPatch(sides, "cd-gb", task)),
  };
  if (placement === "fitted") return { net: await fitted.place() };

  const [usual, ...others] = isConvex(template.axis)
    ? [elevated, fitted, relaxed]
    : [fitted, relaxed, elevated];
  if (ramp !== "side") others.push(eased);
  let placed: Placed = { net: await usual.place() };
  let crease = creaseOf(surfaceOf(placed.net));
  for (const { name, place } of others) {
    if (crease <= CREASE[usual === elevated ? "elevated" : "fitted"]) break;
    const other = await place();
    const left = creaseOf(surfaceOf(other));
    const notice = `the interior points start ${name}, since ${usual.name} they crease the surface; template.placement chooses otherwise`;
    if (left < BETTER * crease) [placed, crease] = [{ net: other, notice }, left];
  }
  return placed;
}
