// The surfaces on which the faces of a part lie. Their normals, du × dv, are those of ISO 10303-42.
import {
  add,
  addScaled,
  cross,
  dot,
  reject,
  rounded,
  scale,
  subtract,
  toDegrees,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Jet } from "@ribbonflow/geometry/ribbons";
import { surfaceJet, type SplineSurface } from "@ribbonflow/geometry/splines";
import { curveJet, quotient, type CurveShape } from "./curves";
import { turned, type Placement } from "./placement";

export type Analytic =
  | { readonly kind: "plane"; readonly frame: Placement }
  /** Its distance from the z axis is radius + slope · z. */
  | {
      readonly kind: "cylinder" | "cone";
      readonly frame: Placement;
      readonly radius: number;
      readonly slope: number;
    }
  /** A circle round the z axis. Where it crosses that, only the arc with major + radius · cos v ≥ 0 counts. */
  | {
      readonly kind: "sphere" | "torus";
      readonly frame: Placement;
      readonly radius: number;
      readonly major: number;
    };

export type SurfaceShape =
  | Analytic
  /** With weights, as for curves. */
  | { readonly kind: "spline"; readonly spline: SplineSurface; readonly weights?: SplineSurface }
  | { readonly kind: "extrusion"; readonly curve: CurveShape; readonly velocity: Vec3 }
  | { readonly kind: "revolution"; readonly curve: CurveShape; readonly origin: Vec3; readonly axis: Vec3 }
  | { readonly kind: "offset"; readonly basis: SurfaceShape; readonly height: number };

export const isAnalytic = (surface: SurfaceShape): surface is Analytic => "frame" in surface;

/** A curve's jet, measured from a point of the axis, turned about it by u. */
function revolved(origin: Vec3, axis: Vec3, profile: readonly Vec3[], u: number): Jet {
  const [cos, sin] = [Math.cos(u), Math.sin(u)];
  const [spoke, dv, dvv] = profile.map((vector) =>
    addScaled(addScaled(vector, reject(vector, axis), cos - 1), cross(axis, vector), sin),
  );
  const du = cross(axis, spoke);
  return { point: add(origin, spoke), du, dv, duu: cross(axis, du), duv: cross(axis, dv), dvv };
}

function rationalJet(a: Jet, w: Jet): Jet {
  const [point, du, duu] = quotient([a.point, a.du, a.duu], [w.point, w.du, w.duu]);
  const [, dv, dvv] = quotient([a.point, a.dv, a.dvv], [w.point, w.dv, w.dvv]);
  const mixed = addScaled(addScaled(addScaled(a.duv, du, -w.dv[0]), dv, -w.du[0]), point, -w.duv[0]);
  return { point, du, dv, duu, dvv, duv: scale(mixed, 1 / w.point[0]) };
}

export const normalOf = ({ du, dv }: Jet): Vec3 => unit(cross(du, dv));

/** By Weingarten's equations. Its second derivatives are right only along the normal, which is all that curvature needs. */
function offsetJet(jet: Jet, height: number): Jet {
  const normal = normalOf(jet);
  const area = dot(cross(jet.du, jet.dv), normal) || 1;
  const rate = (ofU: Vec3, ofV: Vec3): Vec3 =>
    scale(reject(add(cross(ofU, jet.dv), cross(jet.du, ofV)), normal), 1 / area);
  const [nu, nv] = [rate(jet.duu, jet.duv), rate(jet.duv, jet.dvv)];
  const [du, dv] = [addScaled(jet.du, nu, height), addScaled(jet.dv, nv, height)];
  const [duu, duv, dvv] = [dot(du, nu), dot(du, nv), dot(dv, nv)].map((form) => scale(normal, -form));
  return { point: addScaled(jet.point, normal, height), du, dv, duu, duv, dvv };
}

export function jetAt(surface: SurfaceShape, u: number, v: number): Jet {
  switch (surface.kind) {
    case "plane": {
      const { origin, x, y } = surface.frame;
      return {
        point: addScaled(addScaled(origin, x, u), y, v),
        du: x,
        dv: y,
        duu: ZERO,
        duv: ZERO,
        dvv: ZERO,
      };
    }
    case "cylinder":
    case "cone": {
      const { frame, radius, slope } = surface;
      return revolved(
        frame.origin,
        frame.z,
        [turned(frame, [radius + slope * v, 0, v]), turned(frame, [slope, 0, 1]), ZERO],
        u,
      );
    }
    case "sphere":
    case "torus": {
      const { frame, radius, major } = surface;
      const [x, z] = [radius * Math.cos(v), radius * Math.sin(v)];
      return revolved(
        frame.origin,
        frame.z,
        [turned(frame, [major + x, 0, z]), turned(frame, [-z, 0, x]), turned(frame, [-x, 0, -z])],
        u,
      );
    }
    case "spline": {
      const jet = surfaceJet(surface.spline, u, v);
      return surface.weights ? rationalJet(jet, surfaceJet(surface.weights, u, v)) : jet;
    }
    case "extrusion": {
      const [point, du, duu] = curveJet(surface.curve, u);
      return {
        point: addScaled(point, surface.velocity, v),
        du,
        dv: surface.velocity,
        duu,
        duv: ZERO,
        dvv: ZERO,
      };
    }
    case "revolution": {
      const [point, ...rates] = curveJet(surface.curve, v);
      return revolved(surface.origin, surface.axis, [subtract(point, surface.origin), ...rates], u);
    }
    case "offset":
      return offsetJet(jetAt(surface.basis, u, v), surface.height);
  }
}

/** As in "radius 4". */
export function sizesOf(surface: SurfaceShape): string {
  const short = (value: number): number => rounded(value, 5);
  switch (surface.kind) {
    case "cylinder":
    case "sphere":
      return `radius ${short(surface.radius)}`;
    case "cone":
      return `half angle ${rounded(toDegrees(Math.atan(Math.abs(surface.slope))), 4)}°`;
    case "torus":
      return `radii ${short(Math.abs(surface.major))} and ${short(surface.radius)}`;
    case "spline":
      return `${surface.spline.points.length} × ${surface.spline.points[0].length} points`;
    default:
      return "";
  }
}
