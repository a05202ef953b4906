import { setting, type SettingValues } from "@ribbonflow/engine";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import { InputError } from "@ribbonflow/geometry";
import {
  HARMONIC_SOLVER,
  type Fields,
  type HarmonicSolver,
  type Parameterization,
} from "@ribbonflow/registry";
import { inject, injectable } from "inversify";
import { alongProblem, awayProblem } from "./boundary-values";
import { periodicProblem, wrapped } from "./periodic";

const settings = {
  ramp: setting.choice({
    options: ["auto", "span", "side"],
    default: "auto",
    help:
      "How far along each neighbouring side h takes to rise from 0 to 1: over its first knot span, over the " +
      "whole side, or (auto) as far as the ribbon reaches.",
  }),
};

/** The fields take 48 bytes for each side and vertex, and solving for them about as much again. */
const MOST_SIDES_TIMES_VERTICES = 40_000_000;

function checkSize(sides: number, vertices: number): void {
  if (sides * vertices > MOST_SIDES_TIMES_VERTICES)
    throw new InputError(
      `${sides} sides × ${vertices} vertices is past the limit of ${MOST_SIDES_TIMES_VERTICES} for harmonic parameters`,
      `Set mesh.vertices to ${Math.floor((0.8 * MOST_SIDES_TIMES_VERTICES) / sides)} or fewer.`,
    );
}

/** Vaitkus et al. 2021, section 4.2. */
@injectable()
export class HarmonicParameterization implements Parameterization<typeof settings> {
  readonly id = "harmonic";
  readonly label = "Harmonic";
  readonly help = "Solves the Laplace equation for each side's s and h. Takes any domain, holes included.";
  readonly settings = settings;
  readonly conditions = ["unit-range", "far-sides"] as const;

  constructor(@inject(HARMONIC_SOLVER) private readonly solver: HarmonicSolver) {}

  fields(mesh: DomainMesh, { ramp }: SettingValues<typeof settings>): Fields {
    const sides = mesh.domain.loops.flatMap((sides, loop) =>
      sides.map(({ periodic }, side) => ({ mesh, loop, side, ramp, periodic })),
    );
    checkSize(sides.length, mesh.uv.length / 2);
    const solutions = this.solver.solve(mesh, [
      ...sides.map(awayProblem),
      ...sides.map((side) => (side.periodic ? periodicProblem(mesh, side.loop) : alongProblem(side))),
    ]);
    const fields = sides.map(({ periodic }, i) => {
      const [h, s] = [solutions[i], solutions[sides.length + i]];
      return {
        s: periodic ? wrapped(s.values) : s.values,
        h: h.values,
        gradS: s.gradient,
        gradH: h.gradient,
      };
    });
    return mesh.loops.map((loop) => fields.splice(0, loop.length));
  }
}
