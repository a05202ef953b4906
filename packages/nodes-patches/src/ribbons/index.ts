import { defineNode, setting } from "@ribbonflow/engine";
import { layoutOf } from "@ribbonflow/geometry/ribbons";
import {
  DEFAULT_SCHEME,
  defineInput,
  definePlugin,
  defineRecipe,
  layoutType,
  looseRibbonsType,
  ribbonsType,
} from "@ribbonflow/registry";
import { arrangeRibbons, checkRibbons } from "./arrange-ribbons";
import { displaceRibbons } from "./displace-ribbons";
import { scaleReach } from "./scale-reach";

const ribbonsNode = defineNode({
  type: "ribbonflow.ribbons",
  label: "Ribbons",
  category: "Ribbons",
  help: "Checks the ribbons, joins their sides into loops, puts the perimeter first and orients the holes.",
  inputs: { ribbons: { type: looseRibbonsType, help: "Loops and sides in any order and direction." } },
  outputs: {
    ribbons: { type: ribbonsType, help: "The same ribbons, in order." },
    layout: { type: layoutType, help: "Their degrees and knots." },
  },
  settings: {
    tolerance: setting.number({
      default: 1e-3,
      min: 0,
      max: 0.1,
      unit: "of the diagonal",
      help: "The widest gap between two sides that still makes a corner.",
    }),
    reach: setting.number({
      default: 1,
      min: 0.01,
      max: 100,
      help:
        "Scales how far every ribbon reaches into the patch, and keeps its tangent planes and curvature. Lower it " +
        "if ribbons overlap; raise it if the surface folds at a reflex corner or a tight concave bend.",
    }),
    displacements: setting.displacements({
      help: "Moves of control points, by LOOP/SIDE/ROW/COLUMN from 0. The domain follows them, so all is rebuilt.",
    }),
  },
  compute({ inputs, settings, warn }) {
    const arranged = scaleReach(arrangeRibbons(inputs.ribbons, settings.tolerance, warn), settings.reach);
    const displaced = displaceRibbons(arranged, settings.displacements, warn);
    if (displaced !== arranged) checkRibbons(displaced);
    return { ribbons: displaced, layout: layoutOf(displaced) };
  },
});

const editsNode = defineNode({
  type: "ribbonflow.edits",
  label: "Edits",
  category: "Ribbons",
  help: "Moves control points while the domain stays as it is, so that only the surface is evaluated again.",
  inputs: { ribbons: { type: ribbonsType, help: "The ribbons, with any interior control points." } },
  outputs: { ribbons: { type: ribbonsType, help: "The same, with their points moved." } },
  settings: {
    displacements: setting.displacements({
      help:
        "Moves of control points, by key: LOOP/SIDE/ROW/COLUMN from 0 on a ribbon. With a `range`, the points " +
        "within that many steps of the net follow in part.",
    }),
  },
  compute: ({ inputs, settings, warn }) => ({
    ribbons: displaceRibbons(inputs.ribbons, settings.displacements, warn),
  }),
});

const recipe = defineRecipe({
  content: "ribbons",
  schemes: () => [DEFAULT_SCHEME],
  build(pipeline, { vertices }) {
    pipeline.put({ id: "ribbons", type: ribbonsNode.type });
    pipeline.putPatch(vertices);
  },
});

export const ribbons = definePlugin({
  id: "ribbonflow.ribbons",
  api: 1,
  nodes: [ribbonsNode, editsNode],
  inputs: [defineInput({ kind: "ribbons", type: looseRibbonsType })],
  recipes: [recipe],
  tunings: [
    { type: ribbonsNode.type, needsRibbons: (name) => name === "reach" || name === "displacements" },
    { type: editsNode.type, needsRibbons: () => true },
  ],
});
