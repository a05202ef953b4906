import {
  centroid,
  cross,
  crossings,
  dot,
  isInside,
  largest,
  norm,
  reject,
  scale,
  signedArea,
  smallest,
  subtract,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { crossedTip, rampsOf, type Domain, type DomainSide } from "@ribbonflow/geometry/domains";
import { normalizeCurve, subcurve } from "@ribbonflow/geometry/splines";
import { LEAST_FACING, lightFor } from "@ribbonflow/geometry/views";
import {
  areaVector,
  boundaryCurve,
  cornersOf,
  type LoopSamples,
  type Ribbons,
} from "@ribbonflow/geometry/ribbons";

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
