import { curvePoint } from "@ribbonflow/geometry/curve";
import type { Vec2, Vec3 } from "@ribbonflow/geometry/vectors";
import type { DomainLine } from "@ribbonflow/registry";
import type { MedialAxis } from "@ribbonflow/registry/template";
import { deepen, positionAt, type Level } from "./deepen";
import { elevateOnce } from "./fit-ribbons";
import { Topology } from "./topology";

/** The axis, its footpoints and a template in the domain. The template is T2, deepened as a control net is. */
export function drawTemplate(axis: MedialAxis, depth: number): DomainLine[] {
  const { domain, skeleton, paths, branches } = axis;
  const onSide = (side: number, s: number): Vec3 => curvePoint(domain.loops[0][side].curve, s);
  const flat = ([u, v]: Vec3): Vec2 => [u, v];

  let parameters = paths.map((path) =>
    [0, ...path.map(({ s }) => s).sort((a, b) => a - b), 1].map((s): Vec3 => [s, 0, 0]),
  );
  const boundary = (): Level["outer"] => parameters.map((row, side) => [row.map(([s]) => onSide(side, s))]);
  let level: Level = {
    topology: new Topology(axis, 2),
    outer: boundary(),
    inner: new Map(skeleton.map(({ name, uv }) => [`T2/${name}`, [...uv, 0]])),
  };
  while (level.topology.depth < depth) {
    parameters = parameters.map(elevateOnce);
    level = deepen(level, boundary());
  }
  return [
    ...level.topology
      .edges(1)
      .map((edge): DomainLine => ({
        role: "template",
        points: edge.map((place) => flat(positionAt(level, place))),
      })),
    ...paths.flatMap((path, side) =>
      path.map(({ vertex, s }): DomainLine => ({
        role: "footpoint",
        points: [skeleton[vertex].uv, flat(onSide(side, s))],
      })),
    ),
    ...[...branches, ...skeleton.map(({ uv }) => [uv])].map((points): DomainLine => ({
      role: "axis",
      points,
    })),
  ];
}
