import { defineNode, setting, type Setting } from "@ribbonflow/engine";
import { ZERO, type Vec3 } from "@ribbonflow/geometry";
import { viewFrame } from "@ribbonflow/geometry/views";
import { definePlugin, fieldType, polylinesType, statisticsType, surfaceType } from "@ribbonflow/registry";
import { defaultView } from "@ribbonflow/registry/drawing";
import { CURVATURE_KINDS, curvatureField } from "./curvature";
import { givenOr, lightFor } from "./directions";
import { radiusError } from "./radius-error";
import { statisticsOf } from "./statistics";
import { DEFAULT_STEPS, heightField, isophoteField, levelLines, zebraField } from "./stripes";
import { BLEND_SETTINGS, blendField, deficiencyField } from "./weights";

const ANALYSIS = {
  category: "Analysis",
  inputs: { surface: { type: surfaceType, help: "A patch or a whole model." } },
  outputs: { field: { type: fieldType, help: "A value at each vertex, to view or to draw." } },
} as const;

const direction = (help: string): Setting<Vec3> =>
  setting.vector({ default: ZERO, help: `${help} With 0, 0, 0 it is chosen to suit the surface.` });

const bandWidth = (degrees: number): Setting<number> =>
  setting.number({ default: degrees, min: 0.1, max: 45, unit: "°", help: "The angle that one band covers." });

const curvature = defineNode({
  ...ANALYSIS,
  type: "ribbonflow.curvature",
  label: "Curvature",
  help: "Curvature from the positions around each vertex. It is positive where the front is convex.",
  settings: {
    kind: setting.choice({ default: "mean", options: CURVATURE_KINDS, help: "Which curvature." }),
  },
  compute: ({ inputs, settings }) => ({ field: curvatureField(inputs.surface, settings.kind) }),
});

const isophotes = defineNode({
  ...ANALYSIS,
  type: "ribbonflow.isophotes",
  label: "Isophotes",
  help: "Bands of equal angle between the normal and a light. They break at a G0 seam and kink at a G1 seam.",
  settings: {
    light: direction("The direction towards the light."),
    step: bandWidth(DEFAULT_STEPS.isophotes),
  },
  compute: ({ inputs: { surface }, settings: { light, step } }) => ({
    field: isophoteField(surface, givenOr(light, lightFor(defaultView(surface))), step),
  }),
});

const zebra = defineNode({
  ...ANALYSIS,
  type: "ribbonflow.zebra",
  label: "Zebra stripes",
  help: "The surface as a mirror in a tunnel of striped light.",
  settings: {
    eye: direction("The direction towards the viewer."),
    axis: direction("The axis of the tunnel."),
    step: bandWidth(DEFAULT_STEPS.zebra),
  },
  compute({ inputs: { surface }, settings }) {
    const view = defaultView(surface);
    const [right, , eye] = viewFrame({ ...view, towards: givenOr(settings.eye, view.towards) });
    return { field: zebraField(surface, eye, givenOr(settings.axis, right), settings.step) };
  },
});

const contours = defineNode({
  ...ANALYSIS,
  type: "ribbonflow.contours",
  label: "Contours",
  help: "Sections by parallel planes, a round distance apart.",
  outputs: { ...ANALYSIS.outputs, lines: { type: polylinesType, help: "The sections, lowest first." } },
  settings: {
    normal: direction("The normal of the planes."),
    count: setting.integer({ default: DEFAULT_STEPS.contours, min: 1, max: 200, help: "Roughly how many." }),
  },
  compute({ inputs: { surface }, settings: { normal, count } }) {
    const field = heightField(surface, givenOr(normal, defaultView(surface).up), count);
    return { field, lines: levelLines(surface, field) };
  },
});

const blendFunction = defineNode({
  ...ANALYSIS,
  type: "ribbonflow.blend-function",
  label: "Blend function",
  help: "How much one control point weighs at each point of the surface.",
  settings: BLEND_SETTINGS,
  compute: ({ inputs, settings }) => ({ field: blendField(inputs.surface, settings.point, settings.patch) }),
});

const deficiency = defineNode({
  ...ANALYSIS,
  type: "ribbonflow.deficiency",
  label: "Weight deficiency",
  help: "One minus the sum of the ribbons' weights, before the scheme makes up for it.",
  compute: ({ inputs }) => ({ field: deficiencyField(inputs.surface) }),
});

const statistics = defineNode({
  ...ANALYSIS,
  type: "ribbonflow.statistics",
  label: "Statistics",
  help: "Area, the distribution of mean curvature, and bending energy.",
  outputs: { statistics: { type: statisticsType, help: "The figures." } },
  compute: ({ inputs }) => ({ statistics: statisticsOf(inputs.surface) }),
});

export const shape = definePlugin({
  id: "ribbonflow.shape",
  api: 1,
  nodes: [curvature, isophotes, zebra, contours, blendFunction, deficiency, statistics, radiusError],
});
