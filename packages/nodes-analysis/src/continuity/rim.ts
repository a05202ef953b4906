import { angleBetween, combine, largest, memoize, pointAt, subtract } from "@ribbonflow/geometry";
import { contactOf, type Contact } from "@ribbonflow/geometry/ribbons";
import { curveDerivatives } from "@ribbonflow/geometry/splines";
import type { MeshSide } from "@ribbonflow/geometry/domains";
import type { Patch, SideOfPatch } from "@ribbonflow/registry";
import { fitJet, FITS, type Fit } from "../differential/fit-jet";
import { splineJet } from "../differential/patch-shape";
import { facetNormal, facetSpread } from "./facets";

/** How far an estimate of the normal, in radians, and of the curvature across may be from the truth. */
export interface Doubt {
  readonly tangent: number;
  readonly curvature: number;
}

/** A surface at one point of its boundary. */
export interface RimSample {
  readonly contact: Contact;
  /** Absent where it is exact. It takes further fits, so it is asked for only where an error needs explaining. */
  readonly doubt?: () => Doubt;
  /** Set where no fit holds. The normal is then the triangles' own, and the curvature is not known. */
  readonly isRough?: boolean;
}

/** Where a mesh barely resolves the surface both fits err alike, and their difference understates the error. */
const CAUTION = 3;

/** The samples this near a corner are fitted across it, where most patches have no curvature and no fit holds. */
const NEAR_CORNER = 2;

/** No doubt excuses more than this many times the angle through which the triangles nearby turn. */
const WIDEST_DOUBT = 2;

/** In radians: a fit this near to the triangles' own normal needs no closer look. */
const NEGLIGIBLE = 0.005;

/** In radians: a fit this far from the true normal has not resolved the surface. */
const ASTRAY = 0.03;

type Side = Omit<SideOfPatch, "patch">;

/** At the parameter s of a side of a patch that is a spline. */
export function splineSample({ spline, mesh }: Patch, { loop, side }: Side, s: number): RimSample {
  const [[u, v], velocity] = curveDerivatives(mesh.domain.loops[loop][side].curve, s, 1);
  const jet = splineJet(spline!, u, v);
  return { contact: contactOf(jet, combine([velocity[0], velocity[1]], [jet.du, jet.dv])) };
}

/** From positions alone, since a scheme's normals can agree with the ribbons while its points do not. */
function meshSamples(patch: Patch, { vertices }: MeshSide): RimSample[] {
  const last = vertices.length - 1;
  const fit = (index: number, kind: Fit): Contact => {
    const before = pointAt(patch.positions, vertices[Math.max(0, index - 1)]);
    const after = pointAt(patch.positions, vertices[Math.min(last, index + 1)]);
    return contactOf(fitJet(patch, vertices[index], kind), subtract(after, before));
  };
  const contacts = Array.from(vertices, (_, index) => fit(index, FITS.close));
  const rough: Contact[] = [];

  const facets = Array.from(vertices, (vertex) => facetNormal(patch, vertex));

  // As in an embedded Runge–Kutta pair, a fit of lower degree tells how far the better one can be trusted.
  // The two can agree by chance at one vertex, so its neighbours count too.
  const doubtAt = (index: number, isRough: boolean): Doubt => {
    const most = WIDEST_DOUBT * facetSpread(patch, vertices[index], facets[index]);
    if (isRough || Math.min(index, last - index) < Math.min(NEAR_CORNER, last >> 1))
      return { tangent: most, curvature: Infinity };
    const pairs = [index - 1, index, index + 1]
      .filter((i) => contacts[i])
      .map((i) => [contacts[i], (rough[i] ??= fit(i, FITS.rough))]);
    return {
      tangent: Math.min(most, CAUTION * largest(pairs.map(([a, b]) => angleBetween(a.normal, b.normal)))),
      curvature: CAUTION * largest(pairs.map(([a, b]) => Math.abs(a.form[2] - b.form[2]))),
    };
  };
  return contacts.map((fitted, index) => {
    if (patch.hasExactNormals) {
      // Only the curvature is then an estimate, and a fit that misses the normal has missed that too.
      const normal = pointAt(patch.normals, vertices[index]);
      const isRough = !(angleBetween(fitted.normal, normal) < ASTRAY);
      return {
        contact: { ...fitted, normal },
        isRough,
        doubt: () => ({ ...doubtAt(index, isRough), tangent: 0 }),
      };
    }
    // Where a patch is only a vertex or two wide, a polynomial can lean any way.
    const astray = angleBetween(fitted.normal, facets[index]);
    const isRough = !(
      astray < NEGLIGIBLE || astray <= facetSpread(patch, vertices[index], facets[index], astray)
    );
    const contact = isRough ? { ...fitted, normal: facets[index] } : fitted;
    return { contact, isRough, doubt: () => doubtAt(index, isRough) };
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
