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
  const tangent = angleBetween(contact.normal, rough.normal);
  return { contact, doubt: { tangent, curvature: Math.abs(contact.form[2] - rough.form[2]) } };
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
      Array.from(side.s, (s, index) =>
        patch.spline ? splineSample(patch, place, s) : meshSample(patch, side, index),
      ),
    );
  return known.get(side)!;
}
