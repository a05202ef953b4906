/** Parameterizations in which neighbouring sides agree in their derivatives too. */
import { setting, type SettingValues } from "@ribbonflow/engine";
import { interconnected, type DomainMesh } from "@ribbonflow/geometry/domains";
import { InputError } from "@ribbonflow/geometry";
import type { Fields, Parameterization } from "@ribbonflow/registry";
import { injectable } from "inversify";
import { constrainedSweep, cubicSweep, LINE_SWEEPS } from "./line-families";
import { polygonFields, sweepSetting } from "./polygon-fields";
import { sideFrames, type SideFrame } from "./side-frame";
import { crossesItself, sweepFields } from "./sweep";

const interconnectedSettings = {
  sweep: sweepSetting("bilinear"),
  transition: setting.choice({
    options: ["hermite", "rational"],
    default: "hermite",
    help: "How h passes from one neighbour's s to the other's: a cubic, or (1 − s)² / (s² + (1 − s)²).",
  }),
};

/** Transfinite paper, section 4.6.1. */
@injectable()
export class Interconnected implements Parameterization<typeof interconnectedSettings> {
  readonly id = "interconnected";
  readonly label = "Interconnected";
  readonly help = "s from a line sweep, and h as a blend of the two neighbours' s.";
  readonly conditions = ["unit-range", "side-ends", "matched-sides", "matched-derivatives"] as const;
  readonly settings = interconnectedSettings;

  fields(mesh: DomainMesh, { sweep, transition }: SettingValues<typeof interconnectedSettings>): Fields {
    return polygonFields(mesh, sideFrames(mesh, this.id), LINE_SWEEPS[sweep], (block, sides) =>
      interconnected(
        sides.map(({ s, gradS }) => block.load(s, gradS)),
        transition,
      ),
    );
  }
}

/** In a triangle, the lines of these sweeps cross. */
function framesOfFourOrMore(mesh: DomainMesh, id: string): SideFrame[] {
  const frames = sideFrames(mesh, id);
  if (frames.length > 3) return frames;
  throw new InputError(
    `the ${id} parameterization needs at least 4 sides, and the input has 3`,
    "Set parameters.type=interconnected.",
  );
}

const cubicSettings = {
  fullness: setting.number({
    default: 1 / 3,
    min: 0.05,
    max: 0.95,
    help: "How far the curves of constant h bulge away from their side (the paper's λ).",
  }),
};

/** Transfinite paper, section 4.6.2. */
@injectable()
export class Cubic implements Parameterization<typeof cubicSettings> {
  readonly id = "cubic";
  readonly label = "Cubic";
  readonly help = "The bilinear sweep's s, and an h whose isolines are cubic curves. For four sides or more.";
  readonly conditions = ["side-ends", "matched-sides", "matched-derivatives"] as const;
  readonly settings = cubicSettings;

  fields(mesh: DomainMesh, { fullness }: SettingValues<typeof cubicSettings>): Fields {
    const frames = framesOfFourOrMore(mesh, this.id);
    const cubics = frames.map((frame) => {
      const sweep = cubicSweep(frame, fullness);
      if (!crossesItself(sweep, frame)) return sweepFields(mesh, frame, sweep);
      throw new InputError(
        `the cubic parameterization folds over side ${frame.side + 1} of this polygon`,
        "Lower parameters.fullness, or set domain.shape=regular or parameters.type=interconnected.",
      );
    });
    return polygonFields(mesh, frames, LINE_SWEEPS.bilinear, (block) =>
      cubics.map(({ h, gradH }) => block.load(h, gradH)),
    );
  }
}

/** Blending Bézier paper, section 3.1.2. */
@injectable()
export class Constrained implements Parameterization {
  readonly id = "constrained";
  readonly label = "Constrained sweep";
  readonly help =
    "A sweep whose lines leave both neighbours in parallel. For regular polygons of four sides or more.";
  readonly conditions = ["side-ends", "matched-sides", "matched-sweeps"] as const;

  fields(mesh: DomainMesh): Fields {
    const frames = framesOfFourOrMore(mesh, this.id);
    // Eq. 6 holds just when both neighbours of each side rise to the same height above it.
    const uneven = frames.find(({ corners }) => Math.abs(corners[2][1] / corners.at(-1)![1] - 1) > 1e-9);
    if (uneven)
      throw new InputError(
        `the constrained parameterization needs a regular polygon, and the neighbours of side ${uneven.side + 1} differ`,
        "Set domain.shape=regular.",
      );
    return polygonFields(mesh, frames, constrainedSweep);
  }
}
