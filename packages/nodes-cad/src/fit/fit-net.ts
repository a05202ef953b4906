import { addScaled, clamp, dot, reject, scale } from "@ribbonflow/geometry";
import { surfaceJet, type SplineSurface } from "@ribbonflow/geometry/splines";
import { secondForm } from "@ribbonflow/geometry/ribbons";
import type { SparseSolver } from "@ribbonflow/registry";
import { addFairness } from "./fairness";
import { cellSize, type Degrees, type Grid } from "./grid";
import { NormalEquations } from "./normal-equations";
import type { Samples } from "./misses";
import type { Tolerances } from "./targets";

/** Only the distance along the normal is a deviation. Within the surface a point may slide by this many, up to a limit. */
const INNER_SLIP = 10;
const LONGEST_INNER_SLIP = 0.01;

/** The boundary may slide within the surface by this many gaps, but not so far that it spoils the angle. */
const SLIP = 30;
const LONGEST_SLIP = 3e-4;

/** Small cells hold tight bends, so there it may slide by no more than this share of one. */
const CELL_SLIP = 0.01;

/** Angles peak at corners, where few samples are, so their mean square understates them. */
const ANGLE_EMPHASIS = 4;
const CORNER_EMPHASIS = 32;

/** Deviations peak in a few places too. */
const INNER_EMPHASIS = 4;

export interface NetProblem extends Samples {
  readonly degrees: Degrees;
  readonly grid: Grid;
  readonly tolerances: Tolerances;
  readonly isLean: boolean;
  /** An earlier fit, about which the condition on curvature is made linear. */
  readonly previous?: SplineSurface;
}

/** Minimizes the mean squares of all errors, each over its tolerance, plus the energies that keep the surface fair. */
export function fitNet(problem: NetProblem, solver: SparseSolver): SplineSurface {
  const { degrees, grid, boundary, interior, tolerances, isLean, previous } = problem;

  const equations = new NormalEquations(degrees, grid);
  addFairness(equations, grid, degrees, isLean);

  const { deviation } = tolerances;
  const slip = isLean ? clamp(LONGEST_INNER_SLIP, deviation, INNER_SLIP * deviation) : deviation;
  for (const { uv, point, normal, share } of interior) {
    const [value] = equations.stencils(uv);
    equations.addVector(value, point, share * slip ** -2);
    if (slip > deviation)
      equations.addAlong(normal, value, dot(normal, point), INNER_EMPHASIS * share * deviation ** -2);
  }

  const weightFor = (tolerance: number): number => tolerance ** -2 / boundary.length;
  for (const target of boundary) {
    const { s, uv, inward, point, normal, angle, curvature } = target;
    const isCurved = previous && curvature < Infinity;
    const [value, slope, bend] = equations.stencils(uv, isCurved ? 2 : 1, inward);
    const inCell = isLean ? CELL_SLIP * Math.max(...cellSize(grid, uv)) : Infinity;
    const emphasis = isLean && (s === 0 || s === 1) ? CORNER_EMPHASIS : ANGLE_EMPHASIS;
    equations.addVector(value, point, weightFor(Math.min(SLIP * tolerances.gap, LONGEST_SLIP, inCell)));
    equations.addAlong(normal, value, dot(normal, point), weightFor(tolerances.gap));
    if (angle < Infinity) equations.addAlong(normal, slope, 0, emphasis * weightFor((angle * Math.PI) / 180));
    if (!isCurved) continue;
    const { du, dv } = surfaceJet(previous, ...uv);
    const across = addScaled(scale(du, inward[0]), dv, inward[1]);
    equations.addAlong(normal, bend, secondForm(target, across), weightFor(curvature));
    // That holds only while the derivative across stays as it was: a change of δ alters it by up to 2 κ δ.
    if (isLean)
      equations.addVector(
        slope,
        reject(across, normal),
        4 * dot(target.form, target.form) * weightFor(curvature),
      );
  }
  return equations.solve(solver);
}
