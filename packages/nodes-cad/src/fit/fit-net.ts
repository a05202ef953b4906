import { addScaled, clamp, dot, norm, reject, scale } from "@ribbonflow/geometry";
import { surfaceJet, type SplineSurface } from "@ribbonflow/geometry/splines";
import { contactOf, secondForm } from "@ribbonflow/geometry/ribbons";
import type { SparseSolver } from "@ribbonflow/registry";
import { addFairness } from "./fairness";
import { type Degrees, type Grid } from "./grid";
import { NormalEquations } from "./normal-equations";
import type { Samples } from "./misses";
import type { Tolerances } from "./targets";

/** Only the distance along the normal is a deviation. Within the surface a point may slide by this many, up to a limit. */
const INNER_SLIP = 10;
const LONGEST_INNER_SLIP = 0.01;

/** The boundary may slide within the surface by this many gaps, but not so far that it spoils the angle. */
const SLIP = 30;
const LONGEST_SLIP = 3e-4;

/** Sliding along a bend turns the normal. In a lean net that may use this share of the angle. */
const TURN_BY_SLIP = 0.5;

/** In gaps. A cusp in the earlier fit would otherwise ask for a weight without bound. */
const SHORTEST_SLIP = 0.1;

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
  /** An earlier fit, about which the conditions on curvature and slip are made linear. */
  readonly previous?: SplineSurface;
}

/** Minimizes the mean squares of all errors, each over its tolerance, plus the energies that keep the surface fair. */
export function fitNet(problem: NetProblem, solver: SparseSolver): SplineSurface {
  const { degrees, grid, boundary, interior, tolerances, isLean, previous } = problem;

  const equations = new NormalEquations(degrees, grid);
  addFairness(equations, grid, degrees, isLean);

  const { deviation } = tolerances;
  const innerSlip = isLean ? clamp(LONGEST_INNER_SLIP, deviation, INNER_SLIP * deviation) : deviation;
  for (const { uv, point, normal, share, closeness = 1 } of interior) {
    const [value] = equations.stencils(uv);
    equations.addVector(value, point, share * innerSlip ** -2);
    if (innerSlip > closeness * deviation)
      equations.addAlong(
        normal,
        value,
        dot(normal, point),
        INNER_EMPHASIS * share * (closeness * deviation) ** -2,
      );
  }

  const weightFor = (tolerance: number): number => tolerance ** -2 / boundary.length;
  const longestSlip = Math.min(SLIP * tolerances.gap, LONGEST_SLIP);
  for (const target of boundary) {
    const { s, uv, inward, point, normal, form, curvature } = target;
    const angle = (target.angle * Math.PI) / 180;
    const jet =
      previous && angle < Infinity && (isLean || curvature < Infinity) && surfaceJet(previous, ...uv);
    const isCurved = jet && curvature < Infinity;
    const [value, slope, bend] = equations.stencils(uv, isCurved ? 2 : 1, inward);
    const onBend = isLean && jet ? (TURN_BY_SLIP * angle) / norm(contactOf(jet, jet.du).form) : Infinity;
    const slip = onBend < longestSlip ? Math.max(onBend, SHORTEST_SLIP * tolerances.gap) : longestSlip;
    equations.addVector(value, point, weightFor(slip));
    equations.addAlong(normal, value, dot(normal, point), weightFor(tolerances.gap));
    const emphasis = isLean && (s === 0 || s === 1) ? CORNER_EMPHASIS : ANGLE_EMPHASIS;
    if (angle < Infinity) equations.addAlong(normal, slope, 0, emphasis * weightFor(angle));
    if (!isCurved) continue;
    const across = addScaled(scale(jet.du, inward[0]), jet.dv, inward[1]);
    equations.addAlong(normal, bend, secondForm(target, across), weightFor(curvature));
    // That holds only while the derivative across stays as it was: a change of δ alters it by up to 2 κ δ.
    if (isLean)
      equations.addVector(slope, reject(across, normal), 4 * dot(form, form) * weightFor(curvature));
  }
  return equations.solve(solver);
}
