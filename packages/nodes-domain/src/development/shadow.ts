import { largest, smallest } from "@ribbonflow/geometry/arrays";
import { crossedTip } from "@ribbonflow/geometry/crossed-tips";
import { normalizeCurve } from "@ribbonflow/geometry/curve";
import type { Domain, DomainSide } from "@ribbonflow/geometry/domain";
import { subcurve } from "@ribbonflow/geometry/knot-insertion";
import { LEAST_FACING, lightFor } from "@ribbonflow/geometry/light";
import { areaVector, cornersOf, type LoopSamples } from "@ribbonflow/geometry/loop-samples";
import { crossings, isInside, signedArea } from "@ribbonflow/geometry/plane";
import { rampsOf } from "@ribbonflow/geometry/ramps";
import { boundaryCurve, type Ribbons } from "@ribbonflow/geometry/ribbon";
import {
  centroid,
  cross,
  dot,
  norm,
  reject,
  scale,
  subtract,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry/vectors";

function isRegion(polygons: readonly Vec2[][], sampled: readonly LoopSamples[]): boolean {
  const [perimeter, ...holes] = polygons;
  return (
    signedArea(perimeter) > 0 &&
    holes.every(
      (hole) =>
        signedArea(hole) < 0 &&
        isInside(hole[0], perimeter) &&
        !holes.some((other) => other !== hole && isInside(hole[0], other)),
    ) &&
    crossings(polygons).every((pair) =>
      crossedTip(polygons[pair[0].loop], cornersOf(sampled[pair[0].loop]), pair),
    )
  );
}

/**
 * The boundary projected onto a plane, if all its tangent planes face one way and no part of it hides another.
 * The patch is then a graph over the domain, which cannot fold, and a planar boundary is its own domain exactly.
 */
export function shadowDomain(loops: Ribbons["loops"], sampled: readonly LoopSamples[]): Domain | undefined {
  const [{ points }, normals] = [sampled[0], sampled.flatMap((loop) => loop.normals)];
  const light = lightFor(normals, unit(areaVector(points)));
  if (!(smallest(normals.map((normal) => dot(normal, light))) > LEAST_FACING)) return undefined;

  const middle = centroid(points);
  const spokes = points.map((point) => reject(subtract(point, middle), light));
  const radius = largest(spokes.map(norm));
  const alongU = scale(unit(spokes.find((spoke) => norm(spoke) > 0.4 * radius)!), radius);
  const alongV = cross(light, alongU);
  const cast = (point: Vec3): Vec2 => {
    const offset = scale(subtract(point, middle), radius ** -2);
    return [dot(offset, alongU), dot(offset, alongV)];
  };
  if (
    !isRegion(
      sampled.map((loop) => loop.points.map(cast)),
      sampled,
    )
  )
    return undefined;
  return {
    isShadow: true,
    loops: loops.map((loop) =>
      loop.map((ribbon, side): DomainSide => {
        const curve = normalizeCurve(subcurve(boundaryCurve(ribbon)));
        return {
          curve: { ...curve, points: curve.points.map((point) => [...cast(point), 0]) },
          periodic: ribbon.periodic,
          ramps: rampsOf(loop, side),
        };
      }),
    ),
  };
}
