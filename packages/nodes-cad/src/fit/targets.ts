import { boundaryCurve, ribbonContact, ribbonFrame, type Contact } from "@ribbonflow/geometry/ribbons";
import { breakpoints, curveDerivatives, spanSamples } from "@ribbonflow/geometry/splines";
import { scale, type Vec2 } from "@ribbonflow/geometry";
import type { Patch } from "@ribbonflow/registry";
import type { Frame } from "./frame";
import { cellCoordinate, type Grid } from "./grid";
import { cornerMismatches, excusedAt } from "./singular-corners";

/** Lengths are fractions of the diagonal, and the angle is in degrees. */
export interface Tolerances {
  readonly gap: number;
  readonly angle: number;
  readonly curvature: number;
  readonly deviation: number;
}

/** `[loop][side]`: an angle of its own for each side that has one. */
export type SideAngles = readonly (readonly (number | undefined)[])[];

export interface BoundaryTarget extends Contact {
  readonly s: number;
  readonly uv: Vec2;
  /** The unit vector in the plane that points across the side. */
  readonly inward: Vec2;
  /** The errors allowed here; infinite where the side is not held to that order. */
  readonly angle: number;
  readonly curvature: number;
}

const SAMPLES_PER_SIDE = 24;
const SAMPLES_PER_CELL = 5;
const SHORTEST_STEP = 1e-6;

/** The exact boundary conditions of a patch, sampled as densely as a grid needs. */
export class BoundaryTargets {
  /** `sides[loop][side]`, each in order of s. */
  sides: BoundaryTarget[][][];
  private readonly corners;

  constructor(
    private readonly patch: Patch,
    private readonly frame: Frame,
    private readonly tolerances: Tolerances,
    /** `continuity[loop][side]` */
    private readonly continuity: readonly (readonly number[])[],
    private readonly sideAngles?: SideAngles,
  ) {
    this.corners = cornerMismatches(patch.ribbons);
    this.sides = patch.ribbons.loops.map((ribbons, loop) =>
      ribbons.map((ribbon, side) => {
        const curve = boundaryCurve(ribbon);
        const perSpan = Math.max(3, Math.ceil(SAMPLES_PER_SIDE / (breakpoints(curve).length - 1)));
        return spanSamples(curve, perSpan).map((s) => this.at(loop, side, s));
      }),
    );
  }

  /**
   * Adds samples until every cell that the boundary crosses has several, and returns them all. `placeOf` says
   * where in the grid a sample will be met.
   */
  refineFor([us, vs]: Grid, placeOf: (target: BoundaryTarget) => Vec2): BoundaryTarget[] {
    const cellsApart = (from: BoundaryTarget, to: BoundaryTarget): number => {
      const [a, b] = [placeOf(from), placeOf(to)];
      return (
        Math.abs(cellCoordinate(us, a[0]) - cellCoordinate(us, b[0])) +
        Math.abs(cellCoordinate(vs, a[1]) - cellCoordinate(vs, b[1]))
      );
    };
    this.sides = this.sides.map((sides, loop) =>
      sides.map((targets, side) => {
        const refined = [targets[0]];
        const reach = (to: BoundaryTarget): void => {
          const from = refined.at(-1)!;
          if (cellsApart(from, to) * SAMPLES_PER_CELL <= 1 || to.s - from.s < SHORTEST_STEP) refined.push(to);
          else [this.at(loop, side, (from.s + to.s) / 2), to].forEach(reach);
        };
        targets.slice(1).forEach(reach);
        return refined;
      }),
    );
    return this.sides.flat(2);
  }

  /** A sample midway between each two. */
  between(): BoundaryTarget[] {
    return this.sides.flatMap((sides, loop) =>
      sides.flatMap((targets, side) =>
        targets.slice(1).map(({ s }, k) => this.at(loop, side, (targets[k].s + s) / 2)),
      ),
    );
  }

  at(loop: number, side: number, s: number): BoundaryTarget {
    const { patch, frame, corners } = this;
    const { diagonal } = frame;
    const { curvature } = this.tolerances;
    const angle = this.sideAngles?.[loop][side] ?? this.tolerances.angle;
    const { point, tangent, normal, form } = ribbonContact(ribbonFrame(patch.ribbons.loops[loop][side], s));
    const [[u, v], [du, dv]] = curveDerivatives(patch.mesh.domain.loops[loop][side].curve, s, 1);
    const [uv, left] = [frame.toPlane(u, v), frame.toPlane(u - dv, v + du)];
    const length = Math.hypot(left[0] - uv[0], left[1] - uv[1]) || 1;
    const continuity = this.continuity[loop][side];
    const creased = excusedAt(point, corners, "tangent", angle, diagonal);
    const bent = diagonal * excusedAt(point, corners, "curvature", curvature / diagonal, diagonal);
    return {
      s,
      uv,
      inward: [(left[0] - uv[0]) / length, (left[1] - uv[1]) / length],
      point: frame.toUnit(point),
      tangent,
      normal,
      form: scale(form, diagonal),
      angle: continuity >= 1 ? angle + creased : Infinity,
      curvature: continuity >= 2 && creased === 0 ? curvature + bent : Infinity,
    };
  }
}
