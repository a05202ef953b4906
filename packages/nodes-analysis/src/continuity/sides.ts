import { times } from "@ribbonflow/geometry";
import { ribbonContact, ribbonFrame, type Continuity } from "@ribbonflow/geometry/ribbons";
import type { Patch, Reached, SideOfPatch } from "@ribbonflow/registry";
import { measureJoint, type SamplePair } from "./joint";
import { rimSamples, splineSample, type RimSample } from "./rim";

/** Samples for each vertex of a side, or each row of the spline's control points where those are more. */
const SPLINE_DENSITY = 4;

/** What a side is meant to reach. Unless its scheme says, mixed row counts give the lowest continuity on every side. */
export const aimOf = ({ blend, ribbons }: Patch, { loop, side }: SideOfPatch): Continuity =>
  blend?.held?.[loop][side] ?? (ribbons.loops.flat().every(({ rows }) => rows.length >= 3) ? 2 : 1);

/** The result against its ribbon. */
export function measureSide(patch: Patch, place: SideOfPatch, diagonal: number): Reached {
  const ribbon = patch.ribbons.loops[place.loop][place.side];
  const { s } = patch.mesh.loops[place.loop][place.side];
  const against = (sample: RimSample, at: number): SamplePair => [
    sample,
    { contact: ribbonContact(ribbonFrame(ribbon, at)) },
  ];
  const net = patch.spline?.points;
  const steps = net && SPLINE_DENSITY * Math.max(s.length, net.length, net[0].length);
  const pairs = steps
    ? times(steps + 1, (i) => against(splineSample(patch, place, i / steps), i / steps))
    : rimSamples(patch, place).map((sample, i) => against(sample, s[i]));
  const aim = aimOf(patch, place);
  return measureJoint(pairs, diagonal, {
    aim: Math.min(aim, patch.blend?.continuity ?? 2),
    wantsCurvature: aim === 2,
  });
}
