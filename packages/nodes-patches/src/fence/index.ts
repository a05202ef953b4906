import { defineNode, setting, type SettingValues } from "@ribbonflow/engine";
import { cyclic } from "@ribbonflow/geometry/arrays";
import { arcLength, curveDerivatives, curvePoint, type Curve } from "@ribbonflow/geometry/curve";
import { tangentAt, type Fence } from "@ribbonflow/geometry/fence";
import { defaultHandle, fenceRibbon } from "@ribbonflow/geometry/fence-ribbon";
import { InputError } from "@ribbonflow/geometry/input-error";
import { rowCurves, type Ribbon, type Ribbons } from "@ribbonflow/geometry/ribbon";
import { addScaled, cross, dot, norm, scale, unit, ZERO, type Vec3 } from "@ribbonflow/geometry/vectors";
import { curvesType, definePlugin, looseRibbonsType, type NetPortType } from "@ribbonflow/registry";
import { loopFences } from "./loop-fences";
import { sidesOfCurves } from "./sides-of-curves";

const isVector = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);

const settings = {
  fullness: setting.number({
    default: 1,
    min: 0.1,
    max: 4,
    help: "Scales every default handle: the higher, the further the patch follows its tangent planes.",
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
  cornerAngle: setting.number({
    default: 5,
    min: 0,
    max: 90,
    unit: "degrees",
    help: "Curves that turn by no more than this where they meet become one side.",
  }),
  tolerance: setting.number({
    default: 0.01,
    min: 0,
    max: 0.1,
    unit: "of the diagonal",
    help: "The widest gap between two curves that is closed.",
  }),
};

/** Loose ribbons, of which the editor shows the handles to drag. */
const handledRibbonsType: NetPortType<Ribbons> = {
  ...looseRibbonsType,
  net: ({ loops }) => ({
    points: loops[0].map((ribbon, side) => ({
      key: `${side}`,
      position: curvePoint(rowCurves(ribbon)[1], 0.5),
      layer: 1,
    })),
    edges: [],
  }),
};

/** The derivative at an end; where the curve all but stands still there, its tangent at the mean speed. */
function endVelocity(curve: Curve, s: 0 | 1): Vec3 {
  const [derivative, length] = [curveDerivatives(curve, s, 1)[1], arcLength(curve)];
  return norm(derivative) > 0.01 * length ? derivative : scale(tangentAt(curve, s), length);
}

function ribbonOf(
  sides: readonly Curve[],
  side: number,
  fence: Fence,
  chosen: SettingValues<typeof settings>,
): Ribbon {
  const curve = sides[side];
  const ends = {
    start: scale(endVelocity(cyclic(sides, side - 1), 1), -1),
    end: endVelocity(cyclic(sides, side + 1), 0),
  };
  const unmoved = chosen.handles[side] ?? scale(defaultHandle(curve, fence, ends), chosen.fullness);
  const handle = addScaled(unmoved, chosen.displacements[side]?.by ?? ZERO, 3);
  const inward = cross(fence(0.5), tangentAt(curve, 0.5));
  if (dot(unit(handle), inward) < 0.01)
    throw new InputError(
      `the ribbon handle "${side}" does not lead into the patch`,
      `Turn it towards (${inward.map((x) => x.toFixed(2)).join(", ")}).`,
    );
  return fenceRibbon(curve, fence, { ...ends, handle });
}

const fenceNode = defineNode({
  type: "ribbonflow.fence",
  label: "Normal fence",
  category: "Ribbons",
  help: "Makes ribbons for one loop of bare curves, with tangent planes that rotate as little as they can.",
  inputs: { curves: { type: curvesType, help: "One closed loop, in any order, direction or splitting." } },
  outputs: { ribbons: { type: handledRibbonsType, help: "A two-row ribbon on each side." } },
  settings,
  compute({ inputs, settings, warn }) {
    const cornerAngle = Math.max(1e-9, (settings.cornerAngle * Math.PI) / 180);
    const sides = sidesOfCurves(inputs.curves.curves, { tolerance: settings.tolerance, cornerAngle, warn });
    for (const key of Object.keys({ ...settings.handles, ...settings.displacements }))
      if (!sides.some((_, side) => key === `${side}`))
        warn(`there is no ribbon handle "${key}": the sides run from 0 to ${sides.length - 1}`);
    return {
      ribbons: { loops: [loopFences(sides).map((fence, side) => ribbonOf(sides, side, fence, settings))] },
    };
  },
});

export const fence = definePlugin({ id: "ribbonflow.fence", api: 1, nodes: [fenceNode] });
