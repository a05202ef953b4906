import { combine, norm, type Vec3 } from "@ribbonflow/geometry";
import { viewFrame, type Viewpoint } from "@ribbonflow/geometry/views";

/** A setting's direction, unless it is the zero vector, which asks for the automatic one. */
export const givenOr = (direction: Vec3, automatic: Vec3): Vec3 =>
  norm(direction) > 0 ? direction : automatic;

/** From the upper left: a light along the normals would gather the bands into one spot. */
export const lightFor = (view: Viewpoint): Vec3 => combine([-0.7, 0.5, 0.5], viewFrame(view));
