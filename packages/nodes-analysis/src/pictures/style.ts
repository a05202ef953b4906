import { GraphError, setting, type SettingValues } from "@ribbonflow/engine";
import { ZERO } from "@ribbonflow/geometry";
import { viewFrame, type Viewpoint } from "@ribbonflow/geometry/views";
import type { Field, Surface } from "@ribbonflow/registry";
import { defaultView } from "@ribbonflow/registry/drawing";
import { CURVATURE_KINDS, curvatureField } from "../shape/curvature";
import { givenOr, lightFor } from "../shape/directions";
import { DEFAULT_STEPS, heightField, isophoteField, zebraField } from "../shape/stripes";
import { BLEND_SETTINGS, blendField, deficiencyField } from "../shape/weights";

const SHOWN = [
  "shaded",
  "wireframe",
  ...CURVATURE_KINDS,
  "isophotes",
  "zebra",
  "contours",
  "blend",
  "deficiency",
] as const;

/** What a picture shows of a surface, and from where. */
export const STYLE_SETTINGS = {
  show: setting.choice({
    default: "shaded",
    options: SHOWN,
    help: "What colours the surface: plain, its mesh, a curvature, stripes, contours, the blend function of `point`, or the weight deficiency.",
  }),
  net: setting.boolean({ default: false, help: "Draw the control net, coloured by layer." }),
  seams: setting.boolean({
    default: false,
    help: "Colour each side and seam by the continuity that it reached.",
  }),
  ...BLEND_SETTINGS,
  low: setting.number({
    default: 0,
    help: "The low end of the legend. Unless it is below `high`, both are automatic.",
  }),
  high: setting.number({ default: 0, help: "The high end of the legend." }),
  view: setting.vector({
    default: ZERO,
    help: "The direction towards the viewer. With 0, 0, 0 it is chosen to suit the surface.",
  }),
  up: setting.vector({
    default: ZERO,
    help: "The direction that is up in the picture. With 0, 0, 0 it is automatic.",
  }),
};

export type Style = SettingValues<typeof STYLE_SETTINGS>;

export function viewOf(surface: Surface, { view, up }: Style): Viewpoint {
  const automatic = defaultView(surface);
  if (view.every((x) => x === 0)) return { ...automatic, up: givenOr(up, automatic.up) };
  // A chosen view keeps to the axes, so that a plan has x to the right and y up.
  const isPlan = view[0] === 0 && view[1] === 0;
  const standsAlongY = isPlan || automatic.up[1] === 1;
  return { towards: view, up: givenOr(up, standsAlongY ? [0, 1, 0] : [0, 0, 1]) };
}

export function fieldOf(surface: Surface, view: Viewpoint, { show, point, patch }: Style): Field | undefined {
  switch (show) {
    case "shaded":
    case "wireframe":
      return undefined;
    case "isophotes":
      return isophoteField(surface, lightFor(view), DEFAULT_STEPS.isophotes);
    case "zebra":
      return zebraField(surface, view.towards, viewFrame(view)[0], DEFAULT_STEPS.zebra);
    case "contours":
      return heightField(surface, defaultView(surface).up, DEFAULT_STEPS.contours);
    case "blend":
      return blendField(surface, point, patch);
    case "deficiency":
      return deficiencyField(surface);
    default:
      return curvatureField(surface, show);
  }
}

export const withRange = (field: Field | undefined, { low, high }: Style): Field | undefined =>
  field && low < high ? { ...field, range: [low, high] } : field;

export function checkBelongs({ label, values }: Field, { positions }: Surface): void {
  if (values.length !== positions.length / 3)
    throw new GraphError(`the field "${label}" belongs to another surface`, "Wire both from the same one.");
}
