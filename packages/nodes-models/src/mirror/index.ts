import { defineNode, setting } from "@ribbonflow/engine";
import { InputError, placeName } from "@ribbonflow/geometry";
import { controlNet, twinsIn, type Mirror, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { cageType, curvesType, definePlugin, looseRibbonsType } from "@ribbonflow/registry";
import { planeName } from "./halves";
import { wholeCage } from "./whole-cage";
import { wholeCurves } from "./whole-curves";

const AXES = { x: 0, y: 1, z: 2 } as const;

/** Ribbons bound one patch, which is smooth within, so they need only be symmetric. */
function checkSymmetric(ribbons: Ribbons, mirror: Mirror): Ribbons {
  const net = controlNet(ribbons);
  const twinsOf = twinsIn(net, mirror);
  const single = net.points.find(({ key }) => twinsOf(key).length === 0);
  if (!single) return ribbons;
  throw new InputError(
    `the panel is not its own mirror image in ${planeName(mirror)}: its control point at ${placeName(single.position)} has no twin`,
    "Choose the panel's plane of symmetry. To complete half a panel, mirror its curves.",
  );
}

const mirrorNode = defineNode({
  type: "ribbonflow.mirror",
  label: "Mirror",
  category: "Transform",
  help: "Completes half a model with its mirror image, and keeps a whole one symmetric: every later move of a point moves its twin too.",
  inputs: {
    ribbons: { type: looseRibbonsType, optional: true, help: "A panel that is its own mirror image." },
    curves: { type: curvesType, optional: true, help: "Or an outline or a network, half or whole." },
    cage: { type: cageType, optional: true, help: "Or a cage, half or whole." },
  },
  outputs: {
    ribbons: { type: looseRibbonsType, help: "The panel, which now stays symmetric." },
    curves: { type: curvesType, help: "The curves of both halves." },
    cage: { type: cageType, help: "Both halves, joined on the plane." },
  },
  settings: {
    axis: setting.choice({
      default: "x",
      options: ["x", "y", "z"],
      help: "The coordinate that the mirror reverses. Its plane is square to this axis.",
    }),
    offset: setting.number({ label: "Plane at", default: 0, help: "Where the plane crosses that axis." }),
    smooth: setting.boolean({
      default: true,
      help: "Join the halves with no crease. Curves that end on the plane are turned to meet their images smoothly.",
    }),
    keep: setting.choice({
      label: "Side to keep",
      default: "auto",
      options: ["auto", "positive", "negative"],
      help: "Where the two sides differ, the one whose image replaces the other. auto: the one that has more.",
    }),
    tolerance: setting.number({
      label: "Snap within",
      advanced: true,
      default: 1e-3,
      min: 1e-9,
      max: 0.05,
      unit: "of the diagonal",
      help: "Points that come this near to the plane are put on it.",
    }),
  },
  compute({ inputs: { ribbons, curves, cage }, settings: { axis, offset, smooth, keep, tolerance }, warn }) {
    if (!ribbons && !curves && !cage)
      throw new InputError("there is nothing to mirror", "Wire ribbons, curves or a cage to it.");
    const mirror = { axis: AXES[axis], offset, isSmooth: smooth };
    const request = { mirror, keep, tolerance, warn };
    return {
      ribbons: ribbons ? { ...checkSymmetric(ribbons, mirror), mirror } : { loops: [] },
      curves: curves ? { ...wholeCurves(curves, request), mirror } : { curves: [] },
      cage: cage ? { ...wholeCage(cage, request), mirror } : { points: [], faces: [] },
    };
  },
});

export const mirror = definePlugin({ id: "ribbonflow.mirror", api: 1, nodes: [mirrorNode] });
