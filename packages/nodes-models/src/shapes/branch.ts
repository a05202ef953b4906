import { defineNode, setting } from "@ribbonflow/engine";
import { addScaled, cross, scale, type Vec3 } from "@ribbonflow/geometry";
import type { Ribbon } from "@ribbonflow/geometry/ribbons";
import { looseRibbonsType } from "@ribbonflow/registry";
import { ringRibbon } from "./ring";

const SIDEWAYS: Vec3 = [0, 1, 0];

/** The rim of a pipe that leaves the origin in the plane y = 0, at an angle to the z axis. */
function rim(tilt: number, radius: number, length: number): Ribbon[] {
  const axis: Vec3 = [Math.sin(tilt), 0, Math.cos(tilt)];
  const across = cross(SIDEWAYS, axis);
  return [
    ringRibbon((cos, sin) => {
      const point = addScaled(addScaled(scale(axis, length), SIDEWAYS, radius * cos), across, radius * sin);
      return [point, addScaled(point, axis, -length / 3)];
    }),
  ];
}

export const branchNode = defineNode({
  type: "shape.branch",
  label: "Y-branch",
  category: "Shapes",
  help: "A pipe that forks into two arms. The trunk comes up the z axis, and the arms spread along x.",
  outputs: { ribbons: { type: looseRibbonsType, help: "The three rims, each tangent to its pipe." } },
  settings: {
    angle: setting.number({
      default: 90,
      min: 40,
      max: 180,
      unit: "degrees",
      help: "Between the two arms. At 180 it is a T.",
    }),
    diameter: setting.number({ default: 40, min: 1, max: 1000, help: "How wide the trunk is." }),
    taper: setting.number({
      default: 0.8,
      min: 0.6,
      max: 1,
      unit: "of the diameter",
      help: "How wide the arms are.",
    }),
    length: setting.number({
      default: 0.5,
      min: 0.25,
      max: 0.75,
      unit: "of the diameter",
      help: "How far each pipe goes on, once it is clear of the others.",
    }),
  },
  compute({ settings: { angle, diameter, taper, length } }) {
    const [half, trunk] = [(angle * Math.PI) / 360, diameter / 2];
    const arm = taper * trunk;
    // How far along a pipe its wall parts from that of another, which leaves at the angle `between`.
    const parting = (own: number, other: number, between: number): number =>
      Math.max(0, (other + own * Math.cos(between)) / Math.sin(between));
    const clear = Math.max(parting(arm, trunk, Math.PI - half), arm / Math.tan(half));
    const beyond = length * diameter;
    const loops = [
      rim(Math.PI, trunk, parting(trunk, arm, Math.PI - half) + beyond),
      ...[half, -half].map((tilt) => rim(tilt, arm, clear + beyond)),
    ];
    return { ribbons: { loops } };
  },
});
