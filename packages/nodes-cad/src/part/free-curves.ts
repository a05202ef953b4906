// The curves of a file that bound no face.
import { diagonal, InputError, unit } from "@ribbonflow/geometry";
import { bezierKnots, normalizeCurve, subcurve, type Curve } from "@ribbonflow/geometry/splines";
import type { CadFile } from "@ribbonflow/registry";
import { sampleInPieces } from "../openings/edge-samples";
import { fittedCurve } from "../openings/fitted-curve";
import { breaksWithin, curveJet, intervalOf, type CurveShape } from "../shapes/curves";
import { wireframesOf, type Body } from "../step/assembly";
import { isId, type Entity } from "../step/entities";
import { readCurve, readPoint } from "../step/read-shapes";
import { spanOf } from "./topology";

/** Of curves that are not polynomial, as a fraction of their size. */
const TOLERANCE = 1e-7;
const SAMPLES = 200;

/** A file with more holds a drawing, and not the few curves that steer a fill. */
const MOST_CURVES = 200;
const DEEPEST = 8;

function polynomial(curve: CurveShape, span: readonly number[]): Curve {
  const [low, high] = [Math.min(...span), Math.max(...span)];
  if (curve.kind === "line")
    return { degree: 1, knots: bezierKnots(1), points: [low, high].map((t) => curveJet(curve, t)[0]) };
  const { from, to } = intervalOf(curve);
  if (curve.kind === "spline" && !curve.weights && low >= from && high <= to)
    return normalizeCurve(subcurve(curve.spline, [low, high]));
  const [breaks, knots] = [2, Infinity].map((order) => [low, ...breaksWithin(curve, low, high, order), high]);
  const pieces = sampleInPieces(breaks, knots, SAMPLES, (t, inside) => ({
    point: curveJet(curve, t)[0],
    tangent: unit(curveJet(curve, inside)[1]),
  }));
  return fittedCurve(pieces, TOLERANCE * diagonal(pieces.flat().map(({ point }) => point)));
}

/** The entities that make up a set, a composite curve or one of its segments. */
function partsOf(entity: Entity, depth = 0): Entity[] {
  if (depth > DEEPEST) return [];
  if (entity.is("COMPOSITE_CURVE_SEGMENT")) return partsOf(entity.follow(2), depth + 1);
  const isList = /^(GEOMETRIC_\w*SET|COMPOSITE_CURVE|EDGE_BASED_WIREFRAME_MODEL|CONNECTED_EDGE_SET)$/.test(
    entity.type,
  );
  return isList ? entity.members(1).flatMap((member) => partsOf(member, depth + 1)) : [entity];
}

function spanIn(entity: Entity, curve: CurveShape, isReversed: boolean, space: Body): number[] {
  if (entity.is("EDGE_CURVE")) {
    const [from, to] = [1, 2].map((at) => ({ point: readPoint(entity.follow(at), 1, space) }));
    return spanOf(curve, from, entity.args[1] === entity.args[2] ? from : to, entity.flag(4) !== isReversed);
  }
  if (!entity.is("TRIMMED_CURVE")) return [intervalOf(curve).from, intervalOf(curve).to];
  const [from, to] = [2, 3].map((at) => {
    const point = entity.list(at).find(isId);
    if (point) return { point: readPoint(entity, point, space) };
    const isAngle = curve.kind === "circle" || curve.kind === "ellipse";
    return { point: curveJet(curve, entity.number(entity.list(at)[0]) * (isAngle ? space.angle : 1))[0] };
  });
  return spanOf(curve, from, to, !isReversed);
}

/** Those that stand once and can be read, in the file's coordinates. */
export function freeCurvesOf(file: CadFile): Curve[] {
  const found = wireframesOf(file)
    .filter(({ instances }) => instances.length === 1)
    .flatMap((space) => partsOf(space.item).map((entity) => ({ entity, space })));
  return (found.length > MOST_CURVES ? [] : found).flatMap(({ entity, space }) => {
    try {
      const { curve, isReversed } = readCurve(entity.is("EDGE_CURVE") ? entity.follow(3) : entity, space);
      const span = spanIn(entity, curve, isReversed, space);
      return Number.isFinite(span[1] - span[0]) && span[0] !== span[1] ? [polynomial(curve, span)] : [];
    } catch (error) {
      // A point, a surface or a rare kind of curve.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}
