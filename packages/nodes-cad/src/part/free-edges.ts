// Edges that belong to no face yet, from one vertex of a part to another.
import {
  addScaled,
  cross,
  distance,
  dot,
  reject,
  scale,
  subtract,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { secondForm, type Contact } from "@ribbonflow/geometry/ribbons";
import { bezierKnots, type Curve } from "@ribbonflow/geometry/splines";
import type { Brep } from "./brep";
import { endOf, startOf, type Link } from "./connections";
import { contactsAlong } from "./contacts";
import type { Vertex } from "./topology";

export type Chain = readonly Link[];

export interface Completion {
  /** They are numbered after the open loops. */
  readonly chains: readonly Chain[];
  /** The numbers of the loops of each face that is asked for. */
  readonly given: readonly (readonly number[])[];
  /** The loops that have lent edges to those, and stay open. */
  readonly spent: readonly number[];
  /** Whether the user picked the edges, and so wants nothing else filled. */
  readonly isPicked: boolean;
  /** The free curves that are left. */
  readonly curves: readonly Curve[];
}

/** Of the diagonal: a curve that ends this near to a vertex, or to another curve, meets it. */
export const MEETS = 1e-4;

/** Not yet in the file. */
export const NEW_ENTITY = "";

export const firstContact = (brep: Brep, link: Link): Contact => contactsAlong(brep, link, 0)[0][0];
export const lastContact = (brep: Brep, link: Link): Contact => contactsAlong(brep, link, 0).at(-1)!.at(-1)!;

/** The links, along clamped curves over [0, 1] that follow each other, from the end of one link to the start of another. */
export function linksAlong(brep: Brep, curves: readonly Curve[], before: Link, after: Link): Link[] {
  const vertices: Vertex[] = [
    endOf(before),
    ...curves.slice(1).map(({ points }) => ({ id: NEW_ENTITY, point: points[0] })),
    startOf(after),
  ];
  const normals = [lastContact(brep, before).normal, firstContact(brep, after).normal] as const;
  return curves.map((curve, i) => {
    const [from, to] = vertices.slice(i);
    const spline = { ...curve, points: [from.point, ...curve.points.slice(1, -1), to.point] };
    return {
      edge: { id: NEW_ENTITY, from, to, curve: { kind: "spline", spline }, start: 0, end: 1 },
      isForward: true,
      face: before.face,
      normals,
    };
  });
}

/** A free edge leaves a face at a cosine of at least this with the direction square to the face's edge. */
const LEAST_INWARD = 0.3;

/** Nearly in the face's tangent plane: the sine of half a degree. */
const LEVEL = 0.009;

/**
 * The three control points at one end of a quintic that continues a face with its curvature. It goes on from the
 * edge beside it if it can, so that the outline stays smooth, and else heads for the other end.
 */
function endPoints(contact: Contact, target: Vec3, onward?: Vec3): Vec3[] {
  const { point, normal, tangent } = contact;
  const [inward, chord] = [cross(normal, tangent), subtract(target, point)];
  const ways = [
    ...(onward && Math.abs(dot(onward, normal)) < LEVEL && dot(onward, chord) > 0 ? [onward] : []),
    chord,
  ];
  const way =
    ways.map((one) => unit(reject(one, normal))).find((one) => dot(one, inward) > LEAST_INWARD) ?? inward;
  // As long as a circular arc that leaves the chord at this angle would need.
  const velocity = scale(way, (2 * distance(point, target)) / (1 + Math.max(dot(way, unit(chord)), 0)));
  return [
    point,
    addScaled(point, velocity, 1 / 5),
    addScaled(addScaled(point, velocity, 2 / 5), normal, secondForm(contact, velocity) / 20),
  ];
}

/** A fair free edge between two links. `onward` has the directions in which the edges beside their ends would go on. */
export function fairLink(
  brep: Brep,
  before: Link,
  after: Link,
  onward: readonly (Vec3 | undefined)[],
): Link[] {
  const [from, to] = [lastContact(brep, before), firstContact(brep, after)];
  const points = [...endPoints(from, to.point, onward[0]), ...endPoints(to, from.point, onward[1]).reverse()];
  return linksAlong(brep, [{ degree: 5, knots: bezierKnots(5), points }], before, after);
}
