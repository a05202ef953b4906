import { contactOf, type Contact } from "@ribbonflow/geometry/contact";
import { curveDerivatives } from "@ribbonflow/geometry/curve";
import type { MeshSide } from "@ribbonflow/geometry/domain";
import { memoize } from "@ribbonflow/geometry/memoize";
import { angleBetween, combine, pointAt, subtract, type Vec3 } from "@ribbonflow/geometry/vectors";
import type { Patch, SideOfPatch } from "@ribbonflow/registry";
import { fitJet } from "../differential/fit-jet";
import { splineJet } from "../differential/patch-shape";

/** The result at one point of its boundary. */
export interface RimSample {
  readonly contact: Contact;
  /** How far the estimate of its normal, in radians, and of its curvature across may be from the truth. */
  readonly doubt: { readonly tangent: number; readonly curvature: number };
}

export const NO_DOUBT: RimSample["doubt"] = { tangent: 0, curvature: 0 };

/** Where a mesh barely resolves the surface both fits err alike, and their difference understates the error. */
const CAUTION = 3;

type Side = Omit<SideOfPatch, "patch">;

/** At the parameter s of a side of a patch that is a spline. */
export function splineSample({ spline, mesh }: Patch, { loop, side }: Side, s: number): RimSample {
  const [[u, v], velocity] = curveDerivatives(mesh.domain.loops[loop][side].curve, s, 1);
  const jet = splineJet(spline!, u, v);
  return { contact: contactOf(jet, combine([velocity[0], velocity[1]], [jet.du, jet.dv])), doubt: NO_DOUBT };
}

/**
 * From positions alone, since a scheme's normals can agree with the ribbons while its points do not.
 * As in an embedded Runge–Kutta pair, a fit of lower degree tells how far the better one can be trusted.
 */
function meshSample(patch: Patch, { vertices }: MeshSide, index: number): RimSample {
  const at = (i: number): Vec3 => pointAt(patch.positions, vertices[i] ?? vertices[index]);
  const direction = subtract(at(index + 1), at(index - 1));
  const contact = contactOf(fitJet(patch, vertices[index], 3), direction);
  const rough = contactOf(fitJet(patch, vertices[index], 2), direction);
  const tangent = CAUTION * angleBetween(contact.normal, rough.normal);
  return { contact, doubt: { tangent, curvature: CAUTION * Math.abs(contact.form[2] - rough.form[2]) } };
}

/** The samples this near a corner are fitted across it, where most patches have no curvature and no fit holds. */
const NEAR_CORNER = 2;

const UNKNOWN: RimSample["doubt"] = { tangent: Infinity, curvature: Infinity };

/** Two fits can agree by chance at one vertex, so each takes the largest doubt among its neighbours. */
function meshSamples(patch: Patch, side: MeshSide): RimSample[] {
  const samples = Array.from(side.s, (_, index) => meshSample(patch, side, index));
  const cornered = Math.min(NEAR_CORNER, (samples.length - 1) >> 1);
  return samples.map(({ contact, doubt }, index) => {
    if (index < cornered || index >= samples.length - cornered) return { contact, doubt: UNKNOWN };
    const [before, after] = [samples[index - 1]?.doubt ?? doubt, samples[index + 1]?.doubt ?? doubt];
    const tangent = Math.max(before.tangent, doubt.tangent, after.tangent);
    return {
      contact,
      doubt: { tangent, curvature: Math.max(before.curvature, doubt.curvature, after.curvature) },
    };
  });
}

/** By a patch's geometry and then by side, so that an edit to a model measures only the patches that it changed. */
const measured = memoize((_geometry: object) => new WeakMap<MeshSide, readonly RimSample[]>());

/** One sample for each vertex of the side. */
export function rimSamples(patch: Patch, place: Side): readonly RimSample[] {
  const side = patch.mesh.loops[place.loop][place.side];
  const known = measured(patch.spline ?? patch.positions);
  if (!known.has(side))
    known.set(
      side,
      patch.spline ? Array.from(side.s, (s) => splineSample(patch, place, s)) : meshSamples(patch, side),
    );
  return known.get(side)!;
}
