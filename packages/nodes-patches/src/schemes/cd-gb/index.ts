import { setting } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";
import { sideName } from "@ribbonflow/geometry/ribbons";
import { definePlugin, type BlendContext, type Blending, type Scheme } from "@ribbonflow/registry";
import { injectable } from "inversify";
import { ribbonBlending } from "../gbs/blending";
import { INTERIOR_STAGES } from "../gbs/interior";
import { FADING_MIGRATIONS, fadingSetting } from "../gbs/ribbon-terms";

const settings = {
  crossDegree: setting.integer({
    default: 0,
    min: 0,
    max: 30,
    help:
      "The degree of the blend across every ribbon, at least 2 · rows − 1; 0 keeps each ribbon's own. " +
      "A higher one keeps the tangent planes, and draws each ribbon's influence closer to its side.",
  }),
  fading: fadingSetting,
};

/** Várady, Salvi, Vaitkus and Sipos 2020: the Generalized B-spline patch on Bézier sides, with the `side` ramp. */
@injectable()
class CurvedDomainBezier implements Scheme<typeof settings> {
  readonly id = "cd-gb";
  readonly label = "Curved-domain generalized Bézier";
  readonly help =
    "Bézier ribbons of independent degrees over a curved domain. Takes concave sides, and holes.";
  readonly settings = settings;
  readonly version = 2;
  readonly migrations = FADING_MIGRATIONS;
  readonly accepts = { holes: true, splines: false };
  readonly continuity = 2;
  readonly invariance = "affine";
  readonly domain = "curved";
  readonly parameterization = "harmonic";
  readonly needs = ["unit-range", "far-sides"] as const;
  readonly stages = [
    { id: "parameters", type: "parameterization.harmonic", settings: { ramp: "side" }, after: "parameters" },
    ...INTERIOR_STAGES,
  ] as const;

  blend({ mesh, fields, layout, settings, warn }: BlendContext<typeof this.settings>): Blending {
    const blendLayout = layout.map((sides, loop) =>
      sides.map((ribbon, side) => {
        const name = sideName(loop, side, layout.length);
        const crossDegree = settings.crossDegree || ribbon.crossDegree;
        const least = 2 * ribbon.rowCount - 1;
        if (crossDegree < least)
          throw new InputError(
            `${name} has ${ribbon.rowCount} rows, too many for a cross degree of ${crossDegree}`,
            `Set crossDegree to ${least} or more, or to 0 for each ribbon's own.`,
          );
        if (ribbon.rowCount > 2 && crossDegree !== ribbon.crossDegree)
          warn(
            `${name} keeps its tangent plane but not its curvature, which needs cross degree ${ribbon.crossDegree}`,
          );
        return { ...ribbon, crossDegree };
      }),
    );
    return ribbonBlending({ mesh, fields, layout: blendLayout, warn }, settings.fading);
  }
}

export const cdGb = definePlugin({ id: "ribbonflow.cd-gb", api: 1, schemes: [CurvedDomainBezier] });
