/** The simple parameterizations whose lines of constant s are straight (transfinite paper, section 4.5). */
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import type { Fields, Parameterization } from "@ribbonflow/registry";
import { injectable } from "inversify";
import { LINE_SWEEPS } from "./line-families";
import { polygonFields } from "./polygon-fields";
import { distanceCoefficients, heightOf, sideFrames } from "./side-frame";

@injectable()
export class Bilinear implements Parameterization {
  readonly id = "bilinear";
  readonly label = "Bilinear sweep";
  readonly help = "The bilinear coordinates of the quadrangle that a side spans with its two neighbours.";
  readonly conditions = ["side-ends", "matched-sides"] as const;

  fields(mesh: DomainMesh): Fields {
    return polygonFields(mesh, sideFrames(mesh, this.id), LINE_SWEEPS.bilinear);
  }
}

@injectable()
export class Perpendicular implements Parameterization {
  readonly id = "perpendicular";
  readonly label = "Perpendicular distance";
  readonly help =
    "The bilinear sweep's s, and for h the distance to the side over that of the farthest corner.";
  readonly conditions = ["unit-range", "side-ends"] as const;

  fields(mesh: DomainMesh): Fields {
    const frames = sideFrames(mesh, this.id);
    const distances = frames.map((frame) => distanceCoefficients(frame, heightOf(frame)));
    return polygonFields(mesh, frames, LINE_SWEEPS.bilinear, (block) =>
      distances.map((coefficients) => block.linear(mesh.uv, ...coefficients)),
    );
  }
}

@injectable()
export class Radial implements Parameterization {
  readonly id = "radial";
  readonly label = "Radial sweep";
  readonly help =
    "Lines of constant s run through the point where a side's neighbours meet; h is perpendicular.";
  readonly conditions = ["unit-range", "side-ends"] as const;

  fields(mesh: DomainMesh): Fields {
    return polygonFields(mesh, sideFrames(mesh, this.id), LINE_SWEEPS.radial);
  }
}

@injectable()
export class Central implements Parameterization {
  readonly id = "central";
  readonly label = "Central line sweep";
  readonly help =
    "A sweep whose line s = ½ runs through the polygon's centre, or as near as lines can without crossing.";
  readonly conditions = ["side-ends", "matched-sides"] as const;

  fields(mesh: DomainMesh): Fields {
    return polygonFields(mesh, sideFrames(mesh, this.id), LINE_SWEEPS.central);
  }
}
