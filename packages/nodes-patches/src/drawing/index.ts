import { defineNode, setting } from "@ribbonflow/engine";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import type { Curves } from "@ribbonflow/geometry/splines";
import { cageType, curvesType, definePlugin, looseRibbonsType, type NetPortType } from "@ribbonflow/registry";
import { arrangeRibbons } from "../ribbons/arrange-ribbons";
import { afterStep, moved, netOf, type Drawing, type Step } from "./drawing";
import { clamped } from "./drawn-curves";
import { afterRibbonStep, type RibbonStep } from "./ribbon-steps";
import { stepsSetting } from "./steps-setting";

/** Other nodes get clamped curves, and the editor shows the points that they were drawn with. */
const drawnType: NetPortType<Curves & { readonly drawing?: Drawing }> = {
  ...curvesType,
  net: (value) => (value.drawing ? netOf(value.drawing) : curvesType.net(value)),
};

const drawingNode = defineNode({
  type: "ribbonflow.drawing",
  label: "Drawing",
  category: "Ribbons",
  help: "Holds the loops, lines and pins that are drawn in the viewport, and changes made there to any curves before it.",
  inputs: { curves: { type: curvesType, optional: true, help: "The curves to start from." } },
  outputs: { curves: { type: drawnType, help: "With all that was drawn." } },
  settings: {
    steps: stepsSetting<Step>(["loop", "line", "pin", "insert", "split", "delete", "move"]),
    displacements: setting.displacements({
      help: "Moves after the last step, by CURVE/POINT or pin/POINT from 0. Ends that meet move together.",
    }),
  },
  compute({ inputs: { curves: given = { curves: [] } }, settings: { steps, displacements }, warn }) {
    const start: Drawing = { curves: given.curves, points: given.points ?? [] };
    const drawn = steps.reduce((result, step) => afterStep(result, step, warn), start);
    const drawing = moved(drawn, displacements, warn);
    // Faces name their curves by index.
    const faces = drawing.curves.length === given.curves.length ? given.faces : undefined;
    return {
      curves: { ...given, curves: drawing.curves.map(clamped), points: drawing.points, faces, drawing },
    };
  },
});

/** The widest that the node Ribbons allows. That one judges the gaps. */
const ANY_GAP = 0.1;

const ribbonDrawingNode = defineNode({
  type: "ribbonflow.ribbon-drawing",
  label: "Drawing on ribbons",
  category: "Ribbons",
  help: "Holds the holes that are drawn on a patch in the viewport, and the points and corners that its sides gain or lose there.",
  inputs: { ribbons: { type: looseRibbonsType, help: "Those of one patch." } },
  outputs: { ribbons: { type: looseRibbonsType, help: "In order, with all that was drawn." } },
  settings: { steps: stepsSetting<RibbonStep>(["hole", "insert", "split", "delete", "move"]) },
  compute({ inputs, settings: { steps }, warn }) {
    const arranged = (ribbons: Ribbons): Ribbons => arrangeRibbons(ribbons, ANY_GAP, () => {});
    return {
      ribbons: steps.reduce(
        (result, step) => arranged(afterRibbonStep(result, step, warn)),
        arranged(inputs.ribbons),
      ),
    };
  },
});

const edgeName = (from: number, to: number): string => `${Math.min(from, to)}-${Math.max(from, to)}`;

const creasesNode = defineNode({
  type: "ribbonflow.cage-creases",
  label: "Cage creases",
  category: "Models",
  help: "Makes edges of a cage sharp or smooth, whatever its own tags say.",
  inputs: { cage: { type: cageType, help: "With or without crease tags." } },
  outputs: { cage: { type: cageType, help: "With these tags too." } },
  settings: {
    sharpness: setting.data<Readonly<Record<string, number>>>({
      default: {},
      list: { of: "drawn", item: "chosen edge" },
      wanted: 'sharpness by edge, as {"3-7": 10}',
      accepts: (value) =>
        value instanceof Object &&
        Object.entries(value).every(
          ([edge, sharpness]) => /^\d+-\d+$/.test(edge) && Number.isFinite(sharpness) && sharpness >= 0,
        ),
      help: "By the edge's two points, from 0. At 0 an edge is smooth, and at 10 fully sharp.",
    }),
  },
  compute({ inputs: { cage }, settings }) {
    const chosen = Object.entries(settings.sharpness).map(([edge, sharpness]) => {
      const [from, to] = edge.split("-").map(Number);
      return { from, to, sharpness };
    });
    const all = new Map([...(cage.creases ?? []), ...chosen].map((one) => [edgeName(one.from, one.to), one]));
    return { cage: { ...cage, creases: [...all.values()].filter(({ sharpness }) => sharpness > 0) } };
  },
});

export const drawing = definePlugin({
  id: "ribbonflow.drawing",
  api: 1,
  nodes: [drawingNode, ribbonDrawingNode, creasesNode],
});
