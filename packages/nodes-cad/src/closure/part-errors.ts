// Measures patches against the part's own faces, at the dense samples that the kernel took of those.
import {
  clamp,
  diagonal as diagonalOf,
  distance,
  dot,
  groupBy,
  largest,
  leastBy,
  listed,
  pointAt,
  subtract,
  sum,
  type Vec3,
} from "@ribbonflow/geometry";
import { boundaryDiagonal, contactErrors, ribbonFrame, type Jet } from "@ribbonflow/geometry/ribbons";
import { curvePoint, projectOnSurface } from "@ribbonflow/geometry/splines";
import type {
  EdgeContact,
  Errors,
  MeasuredSurface,
  OpenEdge,
  Opening,
  OpeningSide,
  Part,
  Patch,
  Surface,
} from "@ribbonflow/registry";
import { isExact, type ExactOpening } from "../openings/exact-opening";
import { isFilePart } from "../part/open-part";
import { enclosesSheet } from "../readings/exact-faces";
import { SMOOTH } from "../readings/readings";
import { rimsOf } from "../readings/rims";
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

const placeOf = ({ number, face, pieces }: OpenEdge, loop: number): object => ({
  edge: number,
  loop,
  face,
  from: pieces[0][0].point,
  to: pieces.at(-1)!.at(-1)!.point,
});

function edgeDetails(
  part: Part,
  opening: Opening,
  findings: readonly Finding[],
  isFitted: boolean,
): object[] {
  return opening.loops.flatMap((loop) =>
    part.loops[loop - 1].map((edge) => {
      const own = findings.filter(({ contact }) => contact.edge === edge.number);
      const held = own.filter(({ contact }) => !contact.isReleased);
      return {
        ...placeOf(edge, loop),
        continuity: `G${Math.min(...new Set(own.map(({ continuity }) => continuity)))}`,
        ...(isFitted && worstOf(own)),
        ...(isFitted && held.length < own.length && { awayFromCreases: worstOf(held) }),
      };
    }),
  );
}

function exactEdgeDetails(part: Part, { face: { reading } }: ExactOpening): Errors[] {
  const size = diagonalOf(reading.rims.flatMap(({ points }) => points));
  const joints = new Map(reading.joints.map((joint) => [joint.edge.number, joint]));
  return reading.rims.flatMap(({ number: loop }) =>
    part.loops[loop - 1].map((edge) => {
      const {
        gap,
        crease,
        bend,
        edge: { asked },
      } = joints.get(edge.number)!;
      const continuity = asked !== "auto" ? asked : crease <= SMOOTH ? "G1" : "G0";
      return {
        ...placeOf(edge, loop),
        continuity,
        gap: gap / size,
        tangent: crease,
        ...(asked === "G2" && { curvature: bend * size }),
      };
    }),
  );
}

function notesOnOpenLoops(part: Part, loops: readonly number[]): string[] {
  if (!isFilePart(part) || loops.length === 0) return [];
  const rims = rimsOf(part, () => "auto");
  return [...groupBy(loops, (loop) => enclosesSheet(rims[loop - 1]))].map(
    ([isOuter, own]) =>
      `loop${own.length > 1 ? "s" : ""} ${listed(own)}: left open${isOuter ? ", as the outer rim of a sheet" : ""}. Name a loop in --loops to close it.`,
  );
}

/**
 * The surface with its errors against the original faces. A side that has no spline yet, and whose ribbon
 * follows its face all along, is left to the report, which measures the mesh itself.
 */
export function measuredPart(surface: Surface): MeasuredSurface {
  const { part, openings } = surface.cad!;
  const exact = surface.cad!.exact.filter(isExact);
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
  const all = [...openings, ...exact].sort((a, b) => a.loops[0] - b.loops[0]);
  const filled = new Set(all.flatMap(({ loops }) => loops));
  const openLoops = part.loops.map((_, i) => i + 1).filter((loop) => !filled.has(loop));
  const exactEdges = exact.flatMap((opening) => exactEdgeDetails(part, opening));
  const details = {
    ...surface.details,
    millimetresPerUnit: part.unit,
    notes: [...all.map(({ note }) => note).filter(Boolean), ...notesOnOpenLoops(part, openLoops)],
    openings: all.map(({ loops, made, replaces }) => ({ loops, made, replaces })),
    openLoops,
    creases: openings.flatMap(({ creases }) => creases),
    edges: [
      ...openings.flatMap((opening, i) =>
        edgeDetails(part, opening, findings[i], Boolean(patches[i].spline)),
      ),
      ...exactEdges,
    ],
  };
  const gap = largest(
    exactEdges.map((edge) => edge.gap),
    0,
  );
  return {
    ...surface,
    details,
    written: { sides, gap, intersections: sum(exact.map(({ face }) => face.cuts)) },
  };
}
