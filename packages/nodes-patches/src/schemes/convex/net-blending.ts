/** What the two schemes on spiderweb nets share. Both are linear in the control points. */
import { setting, type StoredSettings } from "@ribbonflow/engine";
import {
  cyclic,
  diagonal,
  largest,
  modulo,
  norm,
  subtract,
  times,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { CENTER_KEY, ribbonPointKey, type Layout } from "@ribbonflow/geometry/ribbons";
import type { Blending } from "@ribbonflow/registry";
import { netPoint, spiderwebOf, type Spiderweb } from "../../elevation/spiderweb";
import { BezierPatch } from "./bezier-patch";
import { sumOverMesh, withCorners, type Formula, type Parameterized, type Points } from "./surface-sum";

export const BEZIER_LOOP = { holes: false, splines: false };

export const twistsSetting = setting.choice({
  options: ["rational", "shared"],
  default: "rational",
  help:
    "Where neighbouring ribbons disagree on a point of the net, rational twists give each side its own tangent " +
    "planes. `shared` takes one point for both, as the paper's nets have, and so misses those planes.",
});

export const TWISTS_MIGRATIONS = { 1: (stored: StoredSettings) => ({ ...stored, twists: "rational" }) };

export type Twists = typeof twistsSetting.default;

/** Differences below this share of the net's size are rounding error. */
const NEGLIGIBLE = 1e-14;

/**
 * By how much the first rows of a side differ from the net's shared points, as a patch in (s, d); nothing if
 * they do not. Adding it with a weight that is level at 1 on that side and at 0 on its neighbours gives every
 * side its own ribbon, as Gregory's rational twists do.
 */
export function disagreementOf(net: Spiderweb, side: number, rowCount: number): BezierPatch | undefined {
  const least = NEGLIGIBLE * diagonal(net.sides.flat(2));
  const differences = net.sides[side]
    .slice(0, rowCount)
    .map((row, k) =>
      row
        .map((point, j) => subtract(point, netPoint(net, side, j, k)))
        .map((step) => (norm(step) > least ? step : ZERO)),
    );
  return largest(differences.flat().map(norm)) > 0 ? new BezierPatch(net.degree, differences) : undefined;
}

type NetDomain = Parameterized & { readonly layout: Layout };

/** The surface of a net whose centre is the origin. */
type NetFormula = (net: Spiderweb) => Formula;

function netSurface(domain: NetDomain, formulaOf: NetFormula, { degree, sides, center }: Spiderweb): Points {
  const offsets = sides.map((rows) => rows.map((row) => row.map((point) => subtract(point, center))));
  return sumOverMesh(domain, formulaOf({ degree, sides: offsets, center: ZERO }), center);
}

/** The keys of one point. Neighbours share their corner and, where their degrees all agree, the block around it. */
function twinsOf([sides]: Layout, key: string): string[] {
  const pairs = sides.flatMap((own, side) => {
    const [before, other] = [modulo(side - 1, sides.length), cyclic(sides, side - 1)];
    const isNet = [own.crossDegree, other.degree, other.crossDegree].every((degree) => degree === own.degree);
    return times(isNet ? own.rowCount : 1, (k) =>
      times(isNet ? other.rowCount : 1, (j) => [
        ribbonPointKey(0, side, k, j),
        ribbonPointKey(0, before, j, other.degree - k),
      ]),
    ).flat();
  });
  return pairs.find((pair) => pair.includes(key)) ?? [key];
}

/** The net of ribbons that are zero, but for a 1 in the x of these points. */
function unitNet([sides]: Layout, keys: readonly string[] = [], center = ZERO): Spiderweb {
  const loop = sides.map(({ rowCount, columnCount, ...shape }, side) => ({
    ...shape,
    rows: times(rowCount, (k) =>
      times(columnCount, (j): Vec3 => [Number(keys.includes(ribbonPointKey(0, side, k, j))), 0, 0]),
    ),
  }));
  return spiderwebOf({ loops: [loop], center });
}

const xOf = ({ positions }: Points): Float64Array => positions.filter((_, i) => i % 3 === 0);

/** The blend function of the net's own centre, whether that was given or derived. */
export const centerWeight = (domain: NetDomain, formulaOf: NetFormula): Float64Array =>
  xOf(netSurface(domain, formulaOf, { ...unitNet(domain.layout), center: [1, 0, 0] }));

export const netBlending = (domain: NetDomain, formulaOf: NetFormula): Blending => ({
  evaluate: (ribbons) => withCorners(netSurface(domain, formulaOf, spiderwebOf(ribbons)), domain, ribbons),
  weightOf(key) {
    if (key === CENTER_KEY) return xOf(netSurface(domain, formulaOf, unitNet(domain.layout, [], [1, 0, 0])));
    const net = unitNet(domain.layout, twinsOf(domain.layout, key));
    return net.sides.flat(2).some(([x]) => x !== 0) ? xOf(netSurface(domain, formulaOf, net)) : undefined;
  },
});
