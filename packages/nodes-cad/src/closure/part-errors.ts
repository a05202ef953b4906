// Measures patches against the part's own faces, at the dense samples that the kernel took of those.
import { clamp, distance, dot, largest, leastBy, pointAt, subtract, type Vec3 } from "@ribbonflow/geometry";
import { boundaryDiagonal, contactErrors, ribbonFrame, type Jet } from "@ribbonflow/geometry/ribbons";
import { curvePoint, projectOnSurface } from "@ribbonflow/geometry/splines";
import type {
  EdgeContact,
  Errors,
  MeasuredSurface,
  Opening,
  OpeningSide,
  Part,
  Patch,
  Surface,
} from "@ribbonflow/registry";
import { matchingSides } from "./matching-sides";

interface Finding extends Required<Errors> {
  readonly contact: EdgeContact;
  readonly continuity: OpeningSide["continuity"];
  readonly loop: number;
  readonly side: number;
}

const NEWTON_STEPS = 4;

/** The patch at the point of a side nearest to the target: its spline, or else the ribbon that it interpolates. */
function jetNear(patch: Patch, loop: number, side: number, guess: number, target: Vec3): Jet {
  const ribbon = patch.ribbons.loops[loop][side];
  let s = guess;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const { point, ds } = ribbonFrame(ribbon, s);
    s = clamp(s + dot(subtract(target, point), ds) / dot(ds, ds), 0, 1);
  }
  const [u, v] = curvePoint(patch.mesh.domain.loops[loop][side].curve, s);
  if (patch.spline) return projectOnSurface(patch.spline, target, [u, v]).jet;
  const { point, ds, dh, dss, dsh, dhh } = ribbonFrame(ribbon, s);
  return { point, du: ds, dv: dh, duu: dss, duv: dsh, dvv: dhh };
}

function findingsOf(patch: Patch, opening: Opening): Finding[] {
  const diagonal = boundaryDiagonal(patch.ribbons);
  const matches = matchingSides(patch, opening);
  const rim = patch.mesh.loops.flatMap((sides, loop) =>
    sides.flatMap(({ vertices, s }, side) =>
      Array.from(vertices, (vertex, k) => ({ loop, side, s: s[k], point: pointAt(patch.positions, vertex) })),
    ),
  );
  return opening.sides.flatMap((own) => {
    const along = rim.filter(({ loop, side }) => matches[loop][side] === own);
    return own.contacts.map((contact) => {
      const { loop, side, s } = leastBy(along.length > 0 ? along : rim, ({ point }) =>
        distance(point, contact.point),
      );
      const { gap, tangent, curvature } = contactErrors(
        contact,
        jetNear(patch, loop, side, s, contact.point),
      );
      return {
        contact,
        continuity: own.continuity,
        loop,
        side,
        gap: gap / diagonal,
        tangent,
        curvature: curvature * diagonal,
      };
    });
  });
}

function worstOf(findings: readonly Finding[]): Errors {
  const worst = (kind: keyof Errors): number =>
    largest(
      findings.map((finding) => finding[kind]),
      0,
    );
  const isCurved = findings.some(({ continuity }) => continuity === 2);
  return { gap: worst("gap"), tangent: worst("tangent"), ...(isCurved && { curvature: worst("curvature") }) };
}

function edgeDetails(
  part: Part,
  opening: Opening,
  findings: readonly Finding[],
  isFitted: boolean,
): object[] {
  return opening.loops.flatMap((loop) =>
    part.loops[loop - 1].map(({ number, face, pieces }) => {
      const own = findings.filter(({ contact }) => contact.edge === number);
      const held = own.filter(({ contact }) => !contact.isReleased);
      return {
        edge: number,
        loop,
        face,
        from: pieces[0][0].point,
        to: pieces.at(-1)!.at(-1)!.point,
        continuity: `G${Math.min(...new Set(own.map(({ continuity }) => continuity)))}`,
        ...(isFitted && worstOf(own)),
        ...(isFitted && held.length < own.length && { awayFromCreases: worstOf(held) }),
      };
    }),
  );
}

/**
 * The surface with its errors against the original faces. A side that has no spline yet, and whose ribbon
 * follows its face all along, is left to the report, which measures the mesh itself.
 */
export function measuredPart(surface: Surface): MeasuredSurface {
  const { part, openings } = surface.cad!;
  const { patches } = surface;
  const findings = patches.map((patch, i) => findingsOf(patch, openings[i]));
  const sides = patches.map(({ ribbons, spline }, i) =>
    ribbons.loops.map((loop, l) =>
      loop.map((_, side) => {
        const own = findings[i].filter((finding) => finding.loop === l && finding.side === side);
        const departs = own.some(({ continuity, contact }) => continuity === 0 || contact.isReleased);
        const continuity = own[0]?.continuity ?? 0;
        return spline || departs ? { continuity, ...worstOf(own) } : undefined;
      }),
    ),
  );
  const filled = openings.flatMap(({ loops }) => loops);
  const details = {
    ...surface.details,
    millimetresPerUnit: part.unit,
    openLoops: part.loops.map((_, i) => i + 1).filter((loop) => !filled.includes(loop)),
    creases: openings.flatMap(({ creases }) => creases),
    edges: openings.flatMap((opening, i) =>
      edgeDetails(part, opening, findings[i], Boolean(patches[i].spline)),
    ),
  };
  return { ...surface, details, written: { sides } };
}
