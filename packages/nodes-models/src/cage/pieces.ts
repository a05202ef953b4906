/** Covers the quads of a subdivided cage with patches, level by level. */
import { groupBy, numbered } from "@ribbonflow/geometry";
import type { Cap, Hole, Region } from "../patchwork/patchwork";
import { capOutline, capRibbons, capSides, starOf } from "./caps";
import { bentSpline } from "./direct-holes";
import { NONE } from "./half-edges";
import type { Level } from "./levels";
import { growRectangle, rectangleSides, rectangleSpline } from "./rectangles";
import type { Sewing, Step } from "./sewing";
import { ridgeSpline, tipSpline } from "./sharp-regions";
import { cornerKind, type CornerKind } from "./sharpness";
import type { Grid } from "./stencils";

/** A piece before all of its neighbours are known. */
export interface Draft {
  readonly piece: Omit<Hole, "sides"> | Omit<Region, "sides"> | Omit<Cap, "sides">;
  readonly sides: readonly (readonly Step[])[];
}

export interface Cover {
  readonly sewing: Sewing;
  /** How many points the cage has: the junctions after them are the middles of its faces. */
  readonly pointCount: number;
  readonly caps: "limit" | "scheme";
  readonly fullness: boolean;
}

/** The steps of subdivision after which the quads at a singular vertex are small enough to approximate. */
const TIP_STEPS = 6;

export const stepsAlong = ({ mesh, junctions }: Level, paths: readonly (readonly number[])[]): Step[][] =>
  paths.map((path) =>
    path.map((h) => ({
      from: junctions[mesh.origin[h]],
      to: junctions[mesh.target(h)],
      continuity: mesh.isSharp(h) && mesh.twin[h] !== NONE ? 0 : 2,
    })),
  );

const quadSides = (level: Level, h: number): Step[][] =>
  stepsAlong(
    level,
    level.mesh.walk(h).map((g) => [g]),
  );

const placeOf = (junction: number, { pointCount }: Cover): string =>
  junction < pointCount
    ? `at ${numbered("vertex", [junction])}`
    : `in ${numbered("face", [junction - pointCount])}`;

function capOver(level: Level, sector: readonly number[], cover: Cover): Draft {
  const { mesh, junctions } = level;
  const name = `the cap ${placeOf(junctions[mesh.origin[sector[0]]], cover)}`;
  const isOpen = mesh.isSharp(sector[0]);
  // With two quads, or along an edge that must stay as it is, the limit surface has no central polynomial.
  const piece =
    cover.caps === "limit" && !isOpen && sector.length > 2
      ? { name, cap: { star: starOf(mesh, sector), rim: capRibbons(mesh, sector, false) } }
      : {
          name,
          ribbons: capRibbons(mesh, sector, cover.fullness),
          outline: capOutline(sector.length, isOpen, cover.fullness),
        };
  return { piece, sides: stepsAlong(level, capSides(mesh, sector)) };
}

/** Its sides are cut at its knots, so that the mesh has a line for each. */
function ridgeOver(level: Level, h: number, { sewing }: Cover): Draft {
  const { mesh, parents } = level;
  const sides = quadSides(level, h);
  const [[right], [left]] = [sides[1], sides[3]];
  for (let [step, a, b] = [0, right.to, left.from]; step < mesh.sharpness[h]; step++)
    [a, b] = [sewing.middle(right.from, a), sewing.middle(left.to, b)];
  const name = `a region of face ${parents[mesh.face[h]] + 1} beside a crease`;
  return { piece: { name, spline: ridgeSpline(mesh, h) }, sides };
}

function tipOver(level: Level, quad: number, h: number, cover: Cover): Draft {
  const { mesh, junctions } = level;
  const tip = junctions[mesh.origin[h]];
  const sides = quadSides(level, mesh.first[quad]).map(([step]): Step[] => [
    { ...step, continuity: step.continuity === 0 || step.from === tip || step.to === tip ? 0 : 1 },
  ]);
  // Two tips that share both of their edges at the vertex would otherwise share a diagonal too.
  if (mesh.fans[mesh.origin[h]].length === 2)
    for (const [{ from, to }] of sides) cover.sewing.middle(from, to);
  return { piece: { name: `the tip ${placeOf(tip, cover)}`, spline: tipSpline(mesh, quad) }, sides };
}

/** Splines over regular quads: as few as cover each face of the cage, so that an edit changes few. */
function regionsOver(level: Level, quads: readonly number[], bent: ReadonlyMap<number, Grid>): Draft[] {
  const { mesh, parents } = level;
  const drafts: Draft[] = [];
  for (const [parent, own] of groupBy(quads, (quad) => parents[quad])) {
    const name = `a regular region of face ${parent + 1}`;
    const free = new Set(own.filter((quad) => !mesh.around(quad).some((h) => bent.has(h))));
    for (const quad of own.filter((quad) => !free.has(quad)))
      drafts.push({
        piece: { name, spline: bentSpline(mesh, quad, bent) },
        sides: quadSides(level, mesh.first[quad]),
      });
    for (const seed of free) {
      const rectangle = growRectangle(mesh, seed, free);
      const sides = stepsAlong(level, rectangleSides(mesh, rectangle));
      drafts.push({ piece: { name, spline: rectangleSpline(mesh, rectangle) }, sides });
    }
  }
  return drafts;
}

/** The pieces that a level allows, and the quads that need another step. */
export function coverLevel(
  level: Level,
  cover: Cover,
  bent: ReadonlyMap<number, Grid> = new Map(),
): { caps: Draft[]; regions: Draft[]; left: number[] } {
  const { mesh, quads, steps } = level;
  const kinds = new Map(
    quads.flatMap((quad) => mesh.around(quad).map((h) => [h, cornerKind(mesh, h)] as const)),
  );
  /** The half-edges whose quads have these corners, from their own origin on. */
  const fits = (h: number, ...first: CornerKind[]): boolean =>
    mesh.walk(h).every((g, i) => kinds.get(g) === (first[i] ?? "regular"));
  const having = (...first: CornerKind[]): number[] =>
    [...kinds.keys()].filter((h) => kinds.get(h) === first[0] && fits(h, ...first));

  const sectors = having("extraordinary")
    .sort((a, b) => mesh.origin[a] - mesh.origin[b])
    .flatMap((h) => [mesh.sector(h)].filter(([first]) => first === h))
    .filter((sector) => sector.every((h) => fits(h, "extraordinary")));
  const ridges = having("ridge", "ridge").filter((h) => mesh.sharpness[h] > 0);
  const tips = steps >= TIP_STEPS ? having("singular") : [];
  const regular = quads.filter((quad) => fits(mesh.first[quad]));
  const covered = new Set([...regular, ...[...sectors.flat(), ...ridges, ...tips].map((h) => mesh.face[h])]);
  return {
    caps: sectors.map((sector) => capOver(level, sector, cover)),
    regions: [
      ...regionsOver(level, regular, bent),
      ...ridges.map((h) => ridgeOver(level, h, cover)),
      ...tips.map((h) => tipOver(level, mesh.face[h], h, cover)),
    ],
    left: quads.filter((quad) => !covered.has(quad)),
  };
}
