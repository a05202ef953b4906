import { deepEqual } from "@ribbonflow/engine";
import type { DomainMesh, SideFields } from "@ribbonflow/geometry/domains";
import { InputError, scale, ZERO, type Vec3 } from "@ribbonflow/geometry";
import { controlNet, shifted, type ControlNet, type Shift } from "@ribbonflow/geometry/ribbons";
import { WeightedSum, type TermPoints } from "@ribbonflow/geometry/kernels";
import type { Blending } from "@ribbonflow/registry";
import { setCorners, sumEntry } from "../gbs/ribbon-weights";
import type { Template } from "./control-structure";
import { drawTemplate } from "./draw-template";
import { firstCoordinate, JET_SIZE, shareDeficiency, surfaceOfJets } from "./jets";
import { interiorTermsOf, ribbonTermsOf, type KeyedTerm } from "./terms";

/** The surface is linear in its points, so each of the latest edits adds one kept weight field to a kept surface. */
const LIVE_SHIFTS = 4;

type Positions = (key: string) => Vec3;

const pointsOf = (terms: readonly KeyedTerm[], positionOf: Positions): TermPoints[] =>
  terms.map(({ shares }) =>
    shares.flatMap((share) =>
      share ? [...scale(positionOf(share.key), share.factor), share.factor] : [0, 0, 0, 0],
    ),
  );

export function templateBlending(
  mesh: DomainMesh,
  fields: readonly SideFields[],
  template: Template,
): Blending {
  const count = mesh.uv.length / 2;
  const [outerTerms, innerTerms] = [ribbonTermsOf(template, fields), interiorTermsOf(template, fields)];
  const [outer, inner] = [outerTerms, innerTerms].map((terms) => new WeightedSum(count, terms));
  const keys = new Set(
    [...outerTerms, ...innerTerms].flatMap(({ shares }) => shares.map((share) => share?.key)),
  );

  const jetsOf = (positionOf: Positions): Float64Array => {
    const ribbonSums = outer.sums(pointsOf(outerTerms, positionOf));
    return shareDeficiency(
      ribbonSums,
      innerTerms.length > 0 ? inner.sums(pointsOf(innerTerms, positionOf)) : ribbonSums,
    );
  };
  const surfaceJets = remembering(1, (positions: Readonly<Record<string, Vec3>>) =>
    jetsOf((key) => positions[key] ?? missing(key)),
  );
  const weightJets = remembering(LIVE_SHIFTS, (shares: Readonly<Record<string, number>>) =>
    firstCoordinate(jetsOf((key) => [shares[key] ?? 0, 0, 0])),
  );

  return {
    evaluate(ribbons) {
      const { points: interior = [] } = ribbons.interior ?? {};
      const byKey = <T>(values: readonly T[]): Record<string, T> =>
        Object.fromEntries(interior.map(({ key }, i) => [key, values[i]]));
      const { base, live } = latestShifts(ribbons.interior);
      const rim = Object.fromEntries(
        controlNet({ loops: ribbons.loops }).points.map(({ key, position }) => [key, position]),
      );
      const surface = surfaceOfJets(
        surfaceJets({ ...rim, ...byKey(base) }),
        live.map(({ by, shares }) => ({ by, weights: weightJets(byKey(shares)) })),
      );
      setCorners(surface, mesh, ribbons);
      return surface;
    },
    weightOf: (key) =>
      keys.has(key)
        ? jetsOf((other) => [Number(other === key), 0, 0]).filter((_, i) => i % JET_SIZE === 0)
        : undefined,
    deficiency: () => sumEntry(outer.sums(pointsOf(outerTerms, () => ZERO)), 3).map((total) => 1 - total),
    drawing: drawTemplate(template.axis, template.depth),
    byteLength: 8 * (JET_SIZE + 3 * LIVE_SHIFTS) * count,
  };
}

/** The interior's positions before its latest edits, and those edits; none if its history does not lead to them. */
function latestShifts(net: ControlNet | undefined): { base: readonly Vec3[]; live: readonly Shift[] } {
  const positions = net?.points.map(({ position }) => position) ?? [];
  const { rest, shifts } = net?.history ?? { rest: [], shifts: [] };
  if (!deepEqual(shifted(rest, shifts), positions)) return { base: positions, live: [] };
  return { base: shifted(rest, shifts.slice(0, -LIVE_SHIFTS)), live: shifts.slice(-LIVE_SHIFTS) };
}

/** A pure function that keeps its results for the latest few arguments. */
function remembering<A, R>(count: number, compute: (argument: A) => R): (argument: A) => R {
  let known: { argument: A; result: R }[] = [];
  return (argument) => {
    const entry = known.find((other) => deepEqual(other.argument, argument)) ?? {
      argument,
      result: compute(argument),
    };
    known = [entry, ...known.filter((other) => other !== entry)].slice(0, count);
    return entry.result;
  };
}

function missing(key: string): never {
  throw new InputError(
    `the template has a control point ${key}, and the ribbons do not`,
    "Wire the surface to the ribbons that the template node gives.",
  );
}
