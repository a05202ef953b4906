import {
  addScaled,
  combine,
  cross,
  cyclic,
  dot,
  modulo,
  norm,
  subtract,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { bernstein, findSpan } from "@ribbonflow/geometry/splines";
import { loopVertices, type DomainMesh } from "@ribbonflow/geometry/domains";
import type { Rim } from "./rim";

type End = (angle: number) => { point: Vec3; inward: Vec3 };

/** One end of the tube, by the angle round its ring. */
function endOf({ uv }: DomainMesh, loop: readonly number[], rim: Rim): End {
  const byVertex = new Map(rim.vertices.map((one) => [one.vertex, one]));
  const around = loop.map((vertex) => byVertex.get(vertex)!);
  const stops = around
    .map(({ vertex, point, normal }, i) => ({
      angle: Math.atan2(uv[2 * vertex + 1], uv[2 * vertex]),
      point,
      inward: unit(cross(normal, subtract(cyclic(around, i + 1).point, cyclic(around, i - 1).point))),
    }))
    .sort((a, b) => a.angle - b.angle);
  const angles = [...stops.map(({ angle }) => angle), stops[0].angle + 2 * Math.PI];
  return (given) => {
    const angle = angles[0] + modulo(given - angles[0], 2 * Math.PI);
    const i = findSpan(0, angles, angle);
    // Lagrange's cubic through four stops, since the kinks of a polygon would run along the whole tube.
    const near = [-1, 0, 1, 2].map((k) => cyclic(stops, i + k));
    const offsets = near.map((stop) => modulo(stop.angle - angle + Math.PI, 2 * Math.PI) - Math.PI);
    const weights = offsets.map((own, k) =>
      offsets.reduce((weight, other, j) => (j === k ? weight : (weight * other) / (other - own)), 1),
    );
    return {
      point: combine(
        weights,
        near.map(({ point }) => point),
      ),
      inward: combine(
        weights,
        near.map(({ inward }) => inward),
      ),
    };
  };
}

/**
 * For a tube, whose domain is a ring: each spoke becomes the cubic that is nearest to a circular arc between its
 * ends. The outer side of a bend so gets a longer way than the inner, which no conformal slope gives it.
 */
export function sweptStart(mesh: DomainMesh, rim: Rim): Float64Array {
  const [outer, inner] = mesh.loops.map((sides) => endOf(mesh, loopVertices(sides), rim));
  const logRadius = (vertex: number): number =>
    Math.log(Math.hypot(mesh.uv[2 * vertex], mesh.uv[2 * vertex + 1]));
  const innermost = logRadius(mesh.loops[1][0].vertices[0]);
  const x = new Float64Array((3 * mesh.uv.length) / 2);
  for (let vertex = 0; vertex < x.length / 3; vertex++) {
    const [u, v] = [mesh.uv[2 * vertex], mesh.uv[2 * vertex + 1]];
    const [a, b] = [outer, inner].map((end) => end(Math.atan2(v, u)));
    const chord = subtract(b.point, a.point);
    const straightness = Math.max(-0.5, dot(unit(chord), subtract(a.inward, b.inward)) / 2);
    const leg = (2 * norm(chord)) / (3 * (1 + straightness));
    const t = logRadius(vertex) / innermost;
    const points = [a.point, addScaled(a.point, a.inward, leg), addScaled(b.point, b.inward, leg), b.point];
    x.set(combine(bernstein(3, t), points), 3 * vertex);
  }
  for (const { vertex, point } of rim.vertices) x.set(point, 3 * vertex);
  return x;
}
