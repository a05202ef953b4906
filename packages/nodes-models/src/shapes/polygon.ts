import { defineNode, setting } from "@ribbonflow/engine";
import { addScaled, cyclic, dot, lerp, scale, subtract, times, ZERO, type Vec3 } from "@ribbonflow/geometry";
import { mapRibbons, type Ribbon } from "@ribbonflow/geometry/ribbons";
import { bezierKnots, elevateCurve } from "@ribbonflow/geometry/splines";
import { looseRibbonsType } from "@ribbonflow/registry";
import { ringRibbon } from "./ring";

// The panel lies on the paraboloid z = dome · (1 − x² − y²), with its corners on the unit circle.

/** The paraboloid's polar form, which gives the control points of its curves exactly. */
const polar = (dome: number, a: Vec3, b: Vec3): Vec3 => {
  const [x, y] = lerp(a, b, 0.5);
  return [x, y, dome * (1 - dot(a, b))];
};

const asCubic = (points: readonly Vec3[]): readonly Vec3[] =>
  elevateCurve({ degree: 2, knots: bezierKnots(2), points }, 3).points;

/** Evenly round a circle, anticlockwise from the y axis. */
const around = (count: number, radius: number): Vec3[] =>
  times(count, (i) => {
    const angle = (2 * Math.PI * i) / count;
    return [-radius * Math.sin(angle), radius * Math.cos(angle), 0];
  });

/** At each end, a ribbon leads along the neighbouring side, for the share `reach` of its length. */
function sideRibbon(corners: readonly Vec3[], side: number, dome: number, reach: number): Ribbon {
  const [before, a, b, after] = times(4, (k) => cyclic(corners, side + k - 1));
  // The polar form of p(s) and p(s) + 2 d(s) is the point at p(s) + d(s) in the tangent plane of p(s).
  const [c, d] = [lerp(a, before, (2 * reach) / 3), lerp(b, after, (2 * reach) / 3)];
  const row = (from: Vec3, to: Vec3): readonly Vec3[] =>
    asCubic([polar(dome, a, from), lerp(polar(dome, a, to), polar(dome, b, from), 0.5), polar(dome, b, to)]);
  return { degree: 3, knots: bezierKnots(3), rows: [row(a, b), row(c, d)], crossDegree: 3, periodic: false };
}

/** It runs clockwise, and its second row lies `step` further out. */
function holeRibbon(centre: Vec3, radius: number, step: number, dome: number): Ribbon {
  return ringRibbon((cos, sin) => {
    const spoke: Vec3 = [cos, -sin, 0];
    const at = (out: number): Vec3 => {
      const [x, y] = addScaled(centre, spoke, radius + out);
      const square =
        dot(centre, centre) + 2 * (radius + out) * dot(centre, spoke) + radius * (radius + 2 * out);
      return [x, y, dome * (1 - square)];
    };
    return [at(0), at(step)];
  });
}

/** The centres of equal circles that are packed in a ring within a circle, and their radius. */
function packed(count: number, room: number): { centres: Vec3[]; radius: number } {
  if (count < 2) return { centres: times(count, () => ZERO), radius: room };
  const sine = Math.sin(Math.PI / count);
  return { centres: around(count, room / (1 + sine)), radius: (room * sine) / (1 + sine) };
}

export const polygonNode = defineNode({
  type: "shape.polygon",
  label: "Polygon panel",
  category: "Shapes",
  help: "A domed panel with equal sides and round holes. It is its own mirror image in the plane x = 0.",
  outputs: { ribbons: { type: looseRibbonsType, help: "Its edges, with the dome's tangent planes." } },
  settings: {
    sides: setting.integer({ default: 5, min: 3, max: 12, help: "How many sides it has." }),
    size: setting.number({
      default: 100,
      min: 1,
      max: 1000,
      help: "The diameter of the circle through its corners.",
    }),
    dome: setting.number({
      default: 0.15,
      min: -0.4,
      max: 0.4,
      unit: "of the size",
      help: "How far its middle rises above its corners. Below 0 it is a dish.",
    }),
    holes: setting.integer({
      default: 0,
      min: 0,
      max: 6,
      help: "How many holes it has. One lies in the middle, and several in a ring.",
    }),
    holeSize: setting.number({
      default: 0.35,
      min: 0.15,
      max: 0.75,
      help: "How wide the holes are. At 1 they would touch each other, or the edge.",
    }),
  },
  compute({ settings: { sides, size, dome, holes, holeSize } }) {
    const corners = around(sides, 1);
    const { centres, radius } = packed(holes, Math.cos(Math.PI / sides));
    // Ribbons that face each other must not overlap.
    const gap = (1 - holeSize) * radius;
    const reach = holes > 0 ? Math.min(1, gap / Math.hypot(...subtract(corners[0], corners[1]))) : 1;
    const loops = [
      times(sides, (side) => sideRibbon(corners, side, 2 * dome, reach)),
      ...centres.map((centre) => [holeRibbon(centre, holeSize * radius, gap / 3, 2 * dome)]),
    ];
    return { ribbons: mapRibbons({ loops }, (point) => scale(point, size / 2)) };
  },
});
