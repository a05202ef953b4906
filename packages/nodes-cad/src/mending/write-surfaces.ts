// The entities of new surfaces and loops, in the coordinates and units of their body.
import { addScaled, groupBy, scale, type Vec3 } from "@ribbonflow/geometry";
import type { SplineSurface } from "@ribbonflow/geometry/splines";
import type { Link } from "../part/connections";
import { NEW_ENTITY } from "../part/free-edges";
import type { Edge, Vertex } from "../part/topology";
import { composed, inverted, placementAt, turned, within, type Placement } from "../shapes/placement";
import type { Analytic, SurfaceShape } from "../shapes/surfaces";
import type { Id, Value } from "../step/entities";
import type { Space } from "../step/read-shapes";
import { flagToken, realToken, type Revision } from "../step/revision";

/** Rounding errors of a fit would only clutter the file. */
const real = (value: number, size = Math.abs(value)): string =>
  realToken(Math.abs(value) < 1e-14 * size ? 0 : Number(value.toPrecision(14)));

function putCoordinates(revision: Revision, type: "CARTESIAN_POINT" | "DIRECTION", vector: Vec3): Id {
  return revision.add(
    type,
    "''",
    vector.map((x) => real(x, Math.hypot(...vector))),
  );
}

function putAxes(
  revision: Revision,
  frame: Placement,
  { placement }: Space,
  type = "AXIS2_PLACEMENT_3D",
): Id {
  const { origin, x, z } = composed(inverted(placement), frame);
  const directions = (type === "AXIS1_PLACEMENT" ? [z] : [z, x]).map((axis) =>
    putCoordinates(revision, "DIRECTION", axis),
  );
  return revision.add(type, "''", putCoordinates(revision, "CARTESIAN_POINT", origin), ...directions);
}

export function putAnalytic(revision: Revision, surface: Analytic, space: Space): Id {
  const length = (value: number): string => real(value / space.placement.scale);
  const add = (type: string, ...sizes: Value[]): Id =>
    revision.add(type, "''", putAxes(revision, surface.frame, space), ...sizes);
  if (surface.kind === "plane") return add("PLANE");
  const radius = length(surface.radius);
  if ("slope" in surface)
    return surface.kind === "cylinder"
      ? add("CYLINDRICAL_SURFACE", radius)
      : add("CONICAL_SURFACE", radius, real(Math.atan(surface.slope) / space.angle));
  if (surface.kind === "sphere") return add("SPHERICAL_SURFACE", radius);
  if (surface.major > surface.radius) return add("TOROIDAL_SURFACE", length(surface.major), radius);
  // Readers disagree on a torus that crosses its axis, and agree on its arc turned about that.
  const { origin, x, y } = surface.frame;
  const circle = revision.add(
    "CIRCLE",
    "''",
    putAxes(revision, placementAt(addScaled(origin, x, surface.major), scale(y, -1), scale(x, -1)), space),
    radius,
  );
  const reach = Math.acos(-surface.major / surface.radius);
  const ends = [Math.PI - reach, Math.PI + reach].map((angle) => [
    { type: "PARAMETER_VALUE", args: [real(angle / space.angle)] },
  ]);
  const arc = revision.add("TRIMMED_CURVE", "''", circle, ...ends, ".T.", ".PARAMETER.");
  return revision.add(
    "SURFACE_OF_REVOLUTION",
    "''",
    arc,
    putAxes(revision, surface.frame, space, "AXIS1_PLACEMENT"),
  );
}

/** An extrusion or a revolution of the curve with this entity. */
export function putSweep(revision: Revision, curve: Id, surface: SurfaceShape, space: Space): Id {
  if (surface.kind === "revolution")
    return revision.add(
      "SURFACE_OF_REVOLUTION",
      "''",
      curve,
      putAxes(revision, placementAt(surface.origin, surface.axis), space, "AXIS1_PLACEMENT"),
    );
  const { velocity } = surface as SurfaceShape & { kind: "extrusion" };
  const direction = putCoordinates(revision, "DIRECTION", turned(inverted(space.placement), velocity));
  return revision.add(
    "SURFACE_OF_LINEAR_EXTRUSION",
    "''",
    curve,
    revision.add("VECTOR", "''", direction, "1."),
  );
}

/** The multiplicities of each list of knots, and then the distinct knots of each. */
function knotLists(...lists: readonly (readonly number[])[]): Value[] {
  const knots = lists.map((all) => groupBy(all, (knot) => knot));
  return [
    ...knots.map((distinct) => Array.from(distinct.values(), ({ length }) => String(length))),
    ...knots.map((distinct) => Array.from(distinct.keys(), realToken)),
  ];
}

const putPoint = (revision: Revision, point: Vec3, { placement }: Space): Id =>
  putCoordinates(revision, "CARTESIAN_POINT", within(placement, point));

/** Its knots must be clamped. */
export function putSpline(
  revision: Revision,
  { degreeU, degreeV, knotsU, knotsV, points }: SplineSurface,
  space: Space,
): Id {
  const net = points.map((row) => row.map((point) => putPoint(revision, point, space)));
  const head = ["''", String(degreeU), String(degreeV), net, ".UNSPECIFIED.", ".F.", ".F.", ".F."];
  return revision.add("B_SPLINE_SURFACE_WITH_KNOTS", ...head, ...knotLists(knotsU, knotsV), ".UNSPECIFIED.");
}

/** A loop on the file's own edges. Free ones are added. */
export function putLoop(revision: Revision, links: readonly Link[], space: Space): Id {
  const vertices = new Map<Vertex, Id>();
  const vertexOf = (vertex: Vertex): Id =>
    vertex.id ||
    (vertices.get(vertex) ??
      vertices
        .set(vertex, revision.add("VERTEX_POINT", "''", putPoint(revision, vertex.point, space)))
        .get(vertex)!);
  function putEdge({ id, from, to, curve }: Edge): Id {
    if (id !== NEW_ENTITY || curve.kind !== "spline") return id;
    const { degree, knots, points } = curve.spline;
    const head = [
      "''",
      String(degree),
      points.map((point) => putPoint(revision, point, space)),
      ".UNSPECIFIED.",
      ".F.",
      ".F.",
    ];
    const spline = revision.add("B_SPLINE_CURVE_WITH_KNOTS", ...head, ...knotLists(knots), ".UNSPECIFIED.");
    return revision.add("EDGE_CURVE", "''", vertexOf(from), vertexOf(to), spline, ".T.");
  }
  const uses = links.map(({ edge, isForward }) =>
    revision.add("ORIENTED_EDGE", "''", "*", "*", putEdge(edge), flagToken(isForward)),
  );
  return revision.add("EDGE_LOOP", "''", uses);
}
