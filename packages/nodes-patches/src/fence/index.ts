import { defineNode, setting } from "@ribbonflow/engine";
import { curvePoint } from "@ribbonflow/geometry/splines";
import { mirrorOf, rowCurves, type Ribbons } from "@ribbonflow/geometry/ribbons";
import type { Vec3 } from "@ribbonflow/geometry";
import {
  curvesType,
  definePlugin,
  LOOP_FENCER,
  looseRibbonsType,
  type NetPortType,
} from "@ribbonflow/registry";
import { ContainerModule } from "inversify";
import { chosenFences } from "./chosen-fences";
import { loopFencer } from "./loop-fencer";
import { perimeterFirst } from "./nesting";
import { curvesInput, curvesRecipe, fenceTuning } from "./recipe";
import { ribbonsInFences } from "./ribbons-in-fences";
import { cornerAngleSetting, gapSetting, inRadians } from "./settings";
import { sidesOfCurves } from "./sides-of-curves";

const isVector = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);

const settings = {
  planes: setting.choice({
    default: "auto",
    options: ["auto", "fair", "corners"],
    help:
      "The tangent planes. fair: those of the fairest surface through all the curves. corners: those of the corners, " +
      "rotating as little as they can between them. auto: corners where they are clear and near the fair ones.",
  }),
  room: setting.boolean({
    default: true,
    help: "Size the ribbons by the room across the patch, where those that follow the neighbouring sides do not fit.",
  }),
  shortEnds: setting.boolean({
    default: true,
    help: "With room, the ribbons at the ends of a strip are as short as it is wide. That suits B-spline schemes, and not Bézier ones.",
  }),
  fullness: setting.number({
    default: 1,
    min: 0.1,
    max: 4,
    help: "Scales every default handle: the higher, the further the patch follows its tangent planes. The scheme fair has blend.fullness instead.",
  }),
  handles: setting.data<Readonly<Record<string, Vec3>>>({
    default: {},
    wanted: 'vectors by side from 0, as {"2": [x, y, z]}',
    accepts: (value) =>
      value instanceof Object && !Array.isArray(value) && Object.values(value).every(isVector),
    help:
      "Ribbon handles: the cross-derivative at the middle of a side, by side from 0. Side 0 holds the first " +
      "curve. Only a handle's part in the fence's tangent plane counts.",
  }),
  displacements: setting.displacements({
    help: "Moves of the handles' tips, by side from 0. A tip lies a third of the way along its handle.",
  }),
  cornerAngle: cornerAngleSetting,
  tolerance: gapSetting,
};

/** Loose ribbons, of which the editor shows the handles to drag. */
const handledRibbonsType: NetPortType<Ribbons> = {
  ...looseRibbonsType,
  isOfHandles: true,
  net: ({ loops }) => ({
    points: loops.flat().map((ribbon, side) => ({
      key: `${side}`,
      position: curvePoint(rowCurves(ribbon)[1], 0.5),
      layer: 1,
    })),
    edges: [],
  }),
};

const fenceNode = defineNode({
  type: "ribbonflow.fence",
  version: 2,
  migrations: { 1: (stored) => ({ ...stored, planes: "corners", room: false }) },
  label: "Normal fence",
  category: "Ribbons",
  help: "Makes ribbons for the bare curves round one patch and its holes, and chooses their tangent planes.",
  inputs: { curves: { type: curvesType, help: "Closed loops, in any order, direction or splitting." } },
  outputs: { ribbons: { type: handledRibbonsType, help: "A two-row ribbon on each side." } },
  settings,
  async compute(context) {
    const { inputs, settings, warn } = context;
    const cornerAngle = inRadians(settings.cornerAngle);
    const loops = sidesOfCurves(inputs.curves.curves, { tolerance: settings.tolerance, cornerAngle, warn });
    const fenced = await chosenFences(
      perimeterFirst(loops, Boolean(inputs.curves.faces), warn),
      settings.planes,
      context,
    );
    const sides = fenced.flat();
    for (const key of Object.keys({ ...settings.handles, ...settings.displacements }))
      if (!sides.some((_, side) => key === `${side}`))
        warn(`there is no ribbon handle "${key}": the sides run from 0 to ${sides.length - 1}`);
    return { ribbons: { ...ribbonsInFences(fenced, settings), isGuessed: true, ...mirrorOf(inputs.curves) } };
  },
});

export const fence = definePlugin({
  id: "ribbonflow.fence",
  api: 1,
  nodes: [fenceNode],
  inputs: [curvesInput],
  recipes: [curvesRecipe],
  tunings: [fenceTuning],
  services: new ContainerModule(({ bind }) => void bind(LOOP_FENCER).toConstantValue(loopFencer)),
});
