import {
  addScaled,
  cyclic,
  distance,
  groupBy,
  reject,
  subtract,
  toDegrees,
  unit,
} from "@ribbonflow/geometry";
import { elevateCurve } from "@ribbonflow/geometry/splines";
import { opposite, startOf, useKey, type Network } from "./network";
import { deviationOf, type TangentPlanes } from "./tangent-planes";

/**
 * Turns the end tangents at each vertex into its plane, if none has more than `degrees` to go. A vertex that
 * creases divide is left alone, since a crease lies in two planes.
 */
export function alignTangents(
  network: Network,
  { sectors, normals }: TangentPlanes,
  degrees: number,
): Network {
  const { faces } = network;
  const links = [...network.links];
  const byVertex = groupBy(sectors, ({ corners: [{ face, place }] }) => startOf(links, faces[face][place]));
  for (const [sector, ...others] of byVertex.values()) {
    const normal = normals[sector.corners[0].face][sector.corners[0].place];
    const deviation = toDegrees(deviationOf(sector, normal));
    if (others.length > 0 || deviation > degrees || deviation < 1e-6) continue;
    const spokes = sector.corners.flatMap(({ face, place }) => [
      faces[face][place],
      opposite(cyclic(faces[face], place - 1)),
    ]);
    for (const [{ edge, reversed }] of groupBy(spokes, useKey).values()) {
      const curve =
        links[edge].curve.points.length < 4 ? elevateCurve(links[edge].curve, 3) : links[edge].curve;
      const [end, next] = reversed ? [-1, -2] : [0, 1];
      const [point, handle] = [cyclic(curve.points, end), cyclic(curve.points, next)];
      const turned = addScaled(point, unit(reject(subtract(handle, point), normal)), distance(point, handle));
      links[edge] = { ...links[edge], curve: { ...curve, points: curve.points.with(next, turned) } };
    }
  }
  return { ...network, links };
}
