import {
  diagonal,
  dot,
  largest,
  leastBy,
  norm,
  scale,
  thinned,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector, facesHub, junctionOf, type Contact, type Ribbons } from "@ribbonflow/geometry/ribbons";
import type { Opening, OpeningSide, Part } from "@ribbonflow/registry";
import { isRim, planLoop, untwisted } from "./corners";
import { crossDerivatives } from "./cross-derivatives";
import { creasesOf, describeCrease, describeMiss } from "./opening-notes";
import { arcLengths, runsOf, type Asked, type Piece, type Run } from "./runs";
import { sideNormals, type SideNormals } from "./side-normals";
import { equalParts, partOf, ribbonAlong } from "./side-ribbons";

export interface OpeningSettings {
  askedOf(edge: number): Asked;
  /** As a fraction of the opening's diagonal, and in degrees. */
  readonly tolerance: number;
  readonly angle: number;
  readonly width: number;
  /** Whether a patch that follows no face tells its front by walking round the loop, and not by looking at it from one side. */
  readonly carriesNormals?: boolean;
}

/** For the third row, times the diagonal. */
const CURVATURE_TOLERANCE = 0.01;

/** The tangent plane of a G0 side is free, and is followed only to within these degrees. */
const G0_ANGLE = 2;

const OUTLINE_POINTS = 300;

const pointsOf = (pieces: readonly Piece[]): Vec3[] =>
  pieces.flatMap(({ samples }) => samples.map(({ point }) => point));

/** The same boundary, with the front and back of its faces swapped. */
const turnedOver = (pieces: readonly Piece[]): Piece[] =>
  pieces.toReversed().map((piece) => ({
    ...piece,
    samples: piece.samples.toReversed().map(({ point, tangent, normal, form }): Contact => ({
      point,
      tangent: scale(tangent, -1),
      normal: scale(normal, -1),
      form: [-form[0], form[1], -form[2]],
    })),
  }));

/** The pieces of each loop, the widest first. A hole on a separate shell may face the other way, and is turned. */
function orientedLoops(
  part: Part,
  numbers: readonly number[],
  askedOf: OpeningSettings["askedOf"],
): { number: number; pieces: Piece[]; area: Vec3 }[] {
  const [perimeter, ...holes] = numbers
    .map((number) => {
      const pieces = part.loops[number - 1].flatMap((edge) =>
        edge.pieces.map((samples) => ({ edge: edge.number, asked: askedOf(edge.number), samples })),
      );
      return { number, pieces, area: areaVector(pointsOf(pieces)) };
    })
    .sort((a, b) => Math.round(10 * Math.log(norm(b.area) / norm(a.area))) || 0);
  const junction = junctionOf(
    [perimeter, ...holes].map(({ pieces }) => {
      const contacts = thinned(
        pieces.flatMap(({ samples }) => samples.slice(1)),
        OUTLINE_POINTS,
      );
      return { points: contacts.map(({ point }) => point), normals: contacts.map(({ normal }) => normal) };
    }),
  );
  const fronts = junction?.mouths.map((mouth) => facesHub(mouth, junction.hub));
  const isTurned = (area: Vec3, loop: number): boolean =>
    fronts
      ? fronts[loop] !== fronts[0]
      : dot(unit(area), unit(perimeter.area)) > 0.7 && norm(area) < 0.8 * norm(perimeter.area);
  return [
    perimeter,
    ...holes.map((hole, i) =>
      isTurned(hole.area, i + 1) ? { ...hole, pieces: turnedOver(hole.pieces) } : hole,
    ),
  ];
}

function openingSide({ pieces }: Run, { continuity, released }: SideNormals): OpeningSide {
  const contacts = pieces.flatMap(({ edge, samples }) => samples.map((sample) => ({ ...sample, edge })));
  const lengths = arcLengths(contacts);
  const isReleased = (s: number): boolean => s < released[0] || 1 - s < released[1];
  return {
    continuity,
    contacts: contacts.map((contact, k) => ({
      ...contact,
      isReleased: isReleased(lengths[k] / lengths.at(-1)!),
    })),
  };
}

/** The ribbons that close some of a part's loops with one patch, and what each of its sides is held to. */
export function openPatch(
  part: Part,
  numbers: readonly number[],
  settings: OpeningSettings,
  warn: (message: string) => void,
): { ribbons: Ribbons; opening: Opening } {
  const loops = orientedLoops(part, numbers, settings.askedOf);
  const outlines = loops.map(({ pieces }) => thinned(pointsOf(pieces), OUTLINE_POINTS));
  const size = diagonal(outlines.flat());
  const facing = unit(loops[0].area);
  const plans = loops.map(({ number, pieces }) => {
    const runs = runsOf(pieces);
    const isOuterRim =
      loops.length === 1 && runs.some(({ asked }) => asked === "auto") && isRim(runs, facing);
    if (isOuterRim)
      warn(
        `loop ${number} is an outer rim, whose faces lean away from it, so its patch is only G0; leave it open with openings.loops, or ask for G1`,
      );
    const plan = planLoop(runs, facing, isOuterRim);
    return settings.carriesNormals && loops.length === 1 ? untwisted(plan) : plan;
  });
  const rowCount = Math.max(2, 1 + largest(plans.flatMap(({ continuity }) => continuity)));
  const tolerances = {
    gap: settings.tolerance * size,
    angle: settings.angle,
    curvature: CURVATURE_TOLERANCE / size,
  };

  // With no face to follow at all, the planes that were guessed from the edges say more than hinges would.
  const followsAFace = plans.some(({ continuity }) => continuity.some((order) => order > 0));

  const built = plans.map((plan, loop) => {
    const others = outlines.toSpliced(loop, 1).flat();
    const fields = times(plan.runs.length, (i) => sideNormals(plan, i, facing, others));
    const derivatives = crossDerivatives(
      plan,
      fields.map(({ normals }) => normals),
      outlines.flat(),
      size,
    );
    const fitted = plan.runs.flatMap((run, i) => {
      const { continuity, normals } = fields[i];
      const samples = run.samples.map((sample, k) => ({
        ...sample,
        normal: normals[k],
        form: continuity > 0 ? sample.form : ([0, 0, 0] as const),
        across: scale(derivatives[i][k], settings.width),
      }));
      const held = {
        ...tolerances,
        ...(continuity < 2 && { curvature: Infinity }),
        ...(continuity < 1 && { angle: G0_ANGLE }),
      };
      const parts = equalParts(run, plan.runs.length === 1 ? 4 : 1);
      return parts.map(([from, to]) => {
        const { ribbon, miss } = ribbonAlong(
          partOf({ samples, joints: run.joints }, from, to),
          rowCount,
          held,
        );
        return { ribbon: followsAFace ? { ...ribbon, continuity } : ribbon, miss };
      });
    });
    const misses = fitted.flatMap(({ miss }) => miss ?? []);
    if (misses.length > 0)
      warn(
        describeMiss(
          loops[loop].number,
          leastBy(misses, ({ excess }) => -excess),
          tolerances,
        ),
      );
    const ribbons = fitted.map(({ ribbon }) => ribbon);
    const sides = plan.runs.map((run, i) => openingSide(run, fields[i]));
    return { ribbons, sides, creases: creasesOf(loops[loop].number, plan, fields) };
  });

  const creases = built.flatMap((loop) => loop.creases);
  creases.map(describeCrease).forEach(warn);
  return {
    ribbons: { loops: built.map(({ ribbons }) => ribbons), ...(!followsAFace && { isGuessed: true }) },
    opening: {
      loops: loops.map(({ number }) => number),
      replaces: [],
      made: "patch",
      note: "",
      sides: built.flatMap(({ sides }) => sides),
      creases,
    },
  };
}
