import { times } from "@ribbonflow/geometry/arrays";
import { ribbonContact } from "@ribbonflow/geometry/contact";
import { ribbonFrame } from "@ribbonflow/geometry/ribbon";
import type { Patch, Reached, SideOfPatch } from "@ribbonflow/registry";
import { measureJoint, type SamplePair } from "./joint";
import { rimSamples, splineSample, type RimSample } from "./rim";

/** Samples for each vertex of a side, or each row of the spline's control points where those are more. */
const SPLINE_DENSITY = 4;

/** With mixed row counts only the lowest continuity holds, on every side. */
const asksForG2 = ({ ribbons }: Patch): boolean => ribbons.loops.flat().every(({ rows }) => rows.length >= 3);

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
  return measureJoint(pairs, diagonal, {
    aim: patch.blend?.continuity ?? 2,
    wantsCurvature: asksForG2(patch),
  });
}
