import { defineNode, setting } from "@ribbonflow/engine";
import { angleBetween, cross, cyclic, dot, InputError, unit, type Vec2 } from "@ribbonflow/geometry";
import { arcLength, endTangents } from "@ribbonflow/geometry/splines";
import { rampsOf, type Domain, type DomainSide } from "@ribbonflow/geometry/domains";
import { boundaryCurve, layoutOf, ribbonFrame, type Ribbon } from "@ribbonflow/geometry/ribbons";
import { domainType, REGISTRY, ribbonsType } from "@ribbonflow/registry";
import { SHAPES, type Proportions } from "./shapes";

function proportionsInSpace(loop: readonly Ribbon[]): Proportions {
  const curves = loop.map(boundaryCurve);
  const tangents = curves.map(endTangents);
  return {
    lengths: curves.map((curve) => arcLength(curve)),
    angles: tangents.map(([start], i) => Math.PI - angleBetween(cyclic(tangents, i - 1)[1], start)),
  };
}

/** The sine of the least turn to the right that makes a corner concave, rather than smooth. */
const CONCAVE_TURN = 0.05;

function startsConcave(loop: readonly Ribbon[], side: number): boolean {
  const [before, own] = [ribbonFrame(cyclic(loop, side - 1), 1), ribbonFrame(loop[side], 0)];
  return dot(cross(unit(before.ds), unit(own.ds)), own.normal) < -CONCAVE_TURN;
}

function polygonDomain(polygon: readonly Vec2[], loop: readonly Ribbon[]): Domain {
  const sides = polygon.map((corner, i): DomainSide => ({
    curve: {
      degree: 1,
      knots: [0, 0, 1, 1],
      points: [corner, cyclic(polygon, i + 1)].map(([u, v]) => [u, v, 0]),
    },
    periodic: false,
    ramps: rampsOf(loop, i),
  }));
  return { loops: [sides], polygon };
}

export const polygonNode = defineNode({
  type: "ribbonflow.polygon",
  label: "Polygon",
  category: "Domain",
  help: "A convex polygon with one edge for each side: the domain of the classical schemes.",
  inputs: { ribbons: { type: ribbonsType, help: "One loop of three or more sides." } },
  outputs: { domain: { type: domainType, help: "The polygon." } },
  settings: {
    shape: setting.choice({
      options: ["auto", "regular", "angular", "circular"],
      default: "auto",
      help:
        "`angular` follows the sides' lengths and the corners' angles, and becomes `circular` if that is not " +
        "convex. `circular` spaces the corners on a circle by length. `auto` is regular while that distorts " +
        "lengths and angles by under 20%, and otherwise the least distorted of the three.",
    }),
  },
  compute({ inputs: { ribbons }, settings, use, warn }) {
    const [loop, ...holes] = ribbons.loops;
    if (holes.length > 0 || loop.length < 3)
      throw new InputError(
        holes.length > 0
          ? "a polygon domain cannot take holes"
          : `a polygon domain needs at least 3 sides, and the input has ${loop.length}`,
        use(REGISTRY).alternatives(layoutOf(ribbons)),
      );
    const concave = loop.flatMap((_, side) => (startsConcave(loop, side) ? [side + 1] : []));
    if (concave.length > 0)
      warn(
        `the corner at the start of side ${concave.join(", ")} is concave, so a patch over a convex polygon ` +
          "folds there. A scheme with a curved domain, such as gbs, does not.",
      );
    return { domain: polygonDomain(SHAPES[settings.shape](proportionsInSpace(loop)), loop) };
  },
});
